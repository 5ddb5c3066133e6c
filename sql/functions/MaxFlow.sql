-- A maximum flow without cycles: one row for each arc that carries any.
CREATE FUNCTION flow.MaxFlow (@Network nvarchar(4000), @Source nvarchar(max), @Sink nvarchar(max))
RETURNS TABLE
(
    ArcId bigint,
    ArcKey nvarchar(128),
    Name nvarchar(400),
    FromNode nvarchar(128),
    ToNode nvarchar(128),
    Flow decimal(24, 6),
    Capacity decimal(24, 6),
    IsInSomeMinCut bit,
    IsInEveryMinCut bit
)
AS EXTERNAL NAME Chokepoint.[Chokepoint.SqlClr.MaxFlowFunctions].MaxFlow;
