-- The maximum flow in each scenario. flow.Analyze stores each one's bottleneck too.
CREATE FUNCTION flow.ScenarioFlows (@Network nvarchar(4000), @Source nvarchar(max), @Sink nvarchar(max))
RETURNS TABLE
(
    Scenario nvarchar(128),
    Probability float,
    MaxFlow decimal(24, 6)
)
AS EXTERNAL NAME Chokepoint.[Chokepoint.SqlClr.ChangeFunctions].ScenarioFlows;
