-- The cheapest cut's capacity for each whole number of deviating arcs, until it stops rising.
CREATE FUNCTION flow.RobustCurve (@Network nvarchar(4000), @Source nvarchar(max), @Sink nvarchar(max))
RETURNS TABLE
(
    Gamma decimal(24, 6),
    Capacity decimal(24, 6),
    CutNo bigint
)
AS EXTERNAL NAME Chokepoint.[Chokepoint.SqlClr.RobustCutFunctions].RobustCurve;
