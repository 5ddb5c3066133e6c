-- The most that can flow from the source to the sink.
CREATE FUNCTION flow.MaxFlowValue (@Network nvarchar(4000), @Source nvarchar(max), @Sink nvarchar(max))
RETURNS decimal(24, 6)
AS EXTERNAL NAME Chokepoint.[Chokepoint.SqlClr.MaxFlowFunctions].MaxFlowValue;
