-- The minimum cut nearest the source: one row for each arc or node limit that crosses it.
CREATE FUNCTION flow.MinCut (@Network nvarchar(4000), @Source nvarchar(max), @Sink nvarchar(max))
RETURNS TABLE
(
    Kind nvarchar(128),
    ArcId bigint,
    ArcKey nvarchar(128),
    NodeKey nvarchar(128),
    Name nvarchar(400),
    FromNode nvarchar(128),
    ToNode nvarchar(128),
    Capacity decimal(24, 6)
)
AS EXTERNAL NAME Chokepoint.[Chokepoint.SqlClr.MaxFlowFunctions].MinCut;
