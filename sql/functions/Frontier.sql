-- The least flow for every budget: one row for each removal of each point, or one row of NULLs for none.
CREATE FUNCTION flow.Frontier (@Network nvarchar(4000), @Source nvarchar(max), @Sink nvarchar(max))
RETURNS TABLE
(
    PointNo bigint,
    Cost decimal(24, 6),
    RemainingFlow decimal(24, 6),
    LowerBound decimal(24, 6),
    IsProven bit,
    ArcId bigint,
    ArcKey nvarchar(128),
    NodeKey nvarchar(128),
    Name nvarchar(400),
    FromNode nvarchar(128),
    ToNode nvarchar(128),
    Capacity decimal(24, 6),
    InterdictionCost decimal(24, 6)
)
AS EXTERNAL NAME Chokepoint.[Chokepoint.SqlClr.InterdictionFunctions].Frontier;
