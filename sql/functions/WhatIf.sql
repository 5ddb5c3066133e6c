-- The maximum flow after each step of the network's changes.
CREATE FUNCTION flow.WhatIf (@Network nvarchar(4000), @Source nvarchar(max), @Sink nvarchar(max))
RETURNS TABLE
(
    StepNo bigint,
    MaxFlow decimal(24, 6),
    FlowChange decimal(24, 6)
)
AS EXTERNAL NAME Chokepoint.[Chokepoint.SqlClr.ChangeFunctions].WhatIf;
