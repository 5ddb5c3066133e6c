-- The @Top smallest minimal cuts: one row for each arc or node limit of each. IsProven is 0 if time ran out first.
CREATE FUNCTION flow.NearMinCuts (@Network nvarchar(4000), @Source nvarchar(max), @Sink nvarchar(max), @Top bigint)
RETURNS TABLE
(
    CutNo bigint,
    CutCapacity decimal(24, 6),
    IsProven bit,
    Kind nvarchar(128),
    ArcId bigint,
    ArcKey nvarchar(128),
    NodeKey nvarchar(128),
    Name nvarchar(400),
    FromNode nvarchar(128),
    ToNode nvarchar(128),
    Capacity decimal(24, 6)
)
AS EXTERNAL NAME Chokepoint.[Chokepoint.SqlClr.NearMinCutsFunctions].NearMinCuts;
