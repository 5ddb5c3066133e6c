-- Results of min-cost-flow, min-max-path and capacity-plan.

CREATE TABLE flow.MinCostFlowSummary
(
    RunId bigint NOT NULL CONSTRAINT FK_MinCostFlowSummary_Run REFERENCES flow.Run (RunId) ON DELETE CASCADE,
    RowNo bigint NOT NULL,
    Flow decimal(24, 6) NOT NULL,
    TotalCost decimal(24, 6) NOT NULL,
    CONSTRAINT PK_MinCostFlowSummary PRIMARY KEY (RunId, RowNo)
);

CREATE TABLE flow.MinMaxPathSummary
(
    RunId bigint NOT NULL CONSTRAINT FK_MinMaxPathSummary_Run REFERENCES flow.Run (RunId) ON DELETE CASCADE,
    RowNo bigint NOT NULL,
    LongestPath decimal(24, 6) NOT NULL,
    LowerBound decimal(24, 6) NULL,
    Flow decimal(24, 6) NOT NULL,
    TotalCost decimal(24, 6) NOT NULL,
    CONSTRAINT PK_MinMaxPathSummary PRIMARY KEY (RunId, RowNo)
);

CREATE TABLE flow.Path
(
    RunId bigint NOT NULL CONSTRAINT FK_Path_Run REFERENCES flow.Run (RunId) ON DELETE CASCADE,
    RowNo bigint NOT NULL,
    PathNo bigint NOT NULL,
    SourceNode nvarchar(128) NOT NULL,
    SinkNode nvarchar(128) NOT NULL,
    Flow decimal(24, 6) NOT NULL,
    Length decimal(24, 6) NOT NULL,
    Cost decimal(24, 6) NOT NULL,
    IsCycle bit NOT NULL,
    CONSTRAINT PK_Path PRIMARY KEY (RunId, RowNo)
);

CREATE TABLE flow.PathArc
(
    RunId bigint NOT NULL CONSTRAINT FK_PathArc_Run REFERENCES flow.Run (RunId) ON DELETE CASCADE,
    RowNo bigint NOT NULL,
    PathNo bigint NOT NULL,
    Position bigint NOT NULL,
    ArcId bigint NOT NULL,
    ArcKey nvarchar(128) NULL,
    Name nvarchar(400) NULL,
    FromNode nvarchar(128) NOT NULL,
    ToNode nvarchar(128) NOT NULL,
    IsReversed bit NOT NULL,
    CONSTRAINT PK_PathArc PRIMARY KEY (RunId, RowNo)
);

CREATE TABLE flow.CapacityPlanSummary
(
    RunId bigint NOT NULL CONSTRAINT FK_CapacityPlanSummary_Run REFERENCES flow.Run (RunId) ON DELETE CASCADE,
    RowNo bigint NOT NULL,
    ExpectedFlowBefore decimal(24, 6) NOT NULL,
    ExpectedFlow decimal(24, 6) NOT NULL,
    UpperBound decimal(24, 6) NOT NULL,
    Spent decimal(24, 6) NOT NULL,
    MarginalValue float NOT NULL,
    ScenarioCount bigint NOT NULL,
    FreshExpectedFlow decimal(24, 6) NULL,
    FreshStandardError float NULL,
    CONSTRAINT PK_CapacityPlanSummary PRIMARY KEY (RunId, RowNo)
);

CREATE TABLE flow.Investment
(
    RunId bigint NOT NULL CONSTRAINT FK_Investment_Run REFERENCES flow.Run (RunId) ON DELETE CASCADE,
    RowNo bigint NOT NULL,
    ArcId bigint NOT NULL,
    ArcKey nvarchar(128) NULL,
    Name nvarchar(400) NULL,
    FromNode nvarchar(128) NOT NULL,
    ToNode nvarchar(128) NOT NULL,
    Capacity decimal(24, 6) NULL,
    AddedCapacity decimal(24, 6) NOT NULL,
    Cost decimal(24, 6) NOT NULL,
    CONSTRAINT PK_Investment PRIMARY KEY (RunId, RowNo)
);
