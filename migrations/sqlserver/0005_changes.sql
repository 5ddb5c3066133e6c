-- Results of what-if, scenarios, criticality and reliability.

CREATE TABLE flow.WhatIfSummary
(
    RunId bigint NOT NULL CONSTRAINT FK_WhatIfSummary_Run REFERENCES flow.Run (RunId) ON DELETE CASCADE,
    RowNo bigint NOT NULL,
    MaxFlow decimal(24, 6) NOT NULL,
    FinalFlow decimal(24, 6) NOT NULL,
    StepCount bigint NOT NULL,
    CONSTRAINT PK_WhatIfSummary PRIMARY KEY (RunId, RowNo)
);

CREATE TABLE flow.StepFlow
(
    RunId bigint NOT NULL CONSTRAINT FK_StepFlow_Run REFERENCES flow.Run (RunId) ON DELETE CASCADE,
    RowNo bigint NOT NULL,
    StepNo bigint NOT NULL,
    MaxFlow decimal(24, 6) NOT NULL,
    FlowChange decimal(24, 6) NOT NULL,
    CONSTRAINT PK_StepFlow PRIMARY KEY (RunId, RowNo)
);

CREATE TABLE flow.ScenariosSummary
(
    RunId bigint NOT NULL CONSTRAINT FK_ScenariosSummary_Run REFERENCES flow.Run (RunId) ON DELETE CASCADE,
    RowNo bigint NOT NULL,
    MaxFlow decimal(24, 6) NOT NULL,
    ExpectedFlow decimal(24, 6) NOT NULL,
    WorstFlow decimal(24, 6) NOT NULL,
    WorstScenario nvarchar(128) NOT NULL,
    ScenarioCount bigint NOT NULL,
    CONSTRAINT PK_ScenariosSummary PRIMARY KEY (RunId, RowNo)
);

CREATE TABLE flow.ScenarioFlow
(
    RunId bigint NOT NULL CONSTRAINT FK_ScenarioFlow_Run REFERENCES flow.Run (RunId) ON DELETE CASCADE,
    RowNo bigint NOT NULL,
    Scenario nvarchar(128) NOT NULL,
    Probability float NOT NULL,
    MaxFlow decimal(24, 6) NOT NULL,
    CutNo bigint NOT NULL,
    CONSTRAINT PK_ScenarioFlow PRIMARY KEY (RunId, RowNo)
);

CREATE TABLE flow.CriticalitySummary
(
    RunId bigint NOT NULL CONSTRAINT FK_CriticalitySummary_Run REFERENCES flow.Run (RunId) ON DELETE CASCADE,
    RowNo bigint NOT NULL,
    MaxFlow decimal(24, 6) NOT NULL,
    CriticalArcCount bigint NOT NULL,
    CONSTRAINT PK_CriticalitySummary PRIMARY KEY (RunId, RowNo)
);

CREATE TABLE flow.ArcCriticality
(
    RunId bigint NOT NULL CONSTRAINT FK_ArcCriticality_Run REFERENCES flow.Run (RunId) ON DELETE CASCADE,
    RowNo bigint NOT NULL,
    ArcId bigint NOT NULL,
    ArcKey nvarchar(128) NULL,
    Name nvarchar(400) NULL,
    FromNode nvarchar(128) NOT NULL,
    ToNode nvarchar(128) NOT NULL,
    Capacity decimal(24, 6) NULL,
    FlowLoss decimal(24, 6) NOT NULL,
    FlowGain decimal(24, 6) NULL,
    CONSTRAINT PK_ArcCriticality PRIMARY KEY (RunId, RowNo)
);

CREATE TABLE flow.NodeCriticality
(
    RunId bigint NOT NULL CONSTRAINT FK_NodeCriticality_Run REFERENCES flow.Run (RunId) ON DELETE CASCADE,
    RowNo bigint NOT NULL,
    NodeKey nvarchar(128) NOT NULL,
    Name nvarchar(400) NULL,
    FlowLoss decimal(24, 6) NOT NULL,
    CONSTRAINT PK_NodeCriticality PRIMARY KEY (RunId, RowNo)
);

CREATE TABLE flow.ReliabilitySummary
(
    RunId bigint NOT NULL CONSTRAINT FK_ReliabilitySummary_Run REFERENCES flow.Run (RunId) ON DELETE CASCADE,
    RowNo bigint NOT NULL,
    MaxFlow decimal(24, 6) NOT NULL,
    ExpectedFlow decimal(24, 6) NOT NULL,
    StandardError float NOT NULL,
    ExpectedFlowLow decimal(24, 6) NOT NULL,
    ExpectedFlowHigh decimal(24, 6) NOT NULL,
    Method nvarchar(128) NOT NULL,
    SampleCount bigint NOT NULL,
    Demand decimal(24, 6) NULL,
    ShortfallProbability float NULL,
    ShortfallLow float NULL,
    ShortfallHigh float NULL,
    ShortfallMethod nvarchar(128) NULL,
    CONSTRAINT PK_ReliabilitySummary PRIMARY KEY (RunId, RowNo)
);

CREATE TABLE flow.FlowQuantile
(
    RunId bigint NOT NULL CONSTRAINT FK_FlowQuantile_Run REFERENCES flow.Run (RunId) ON DELETE CASCADE,
    RowNo bigint NOT NULL,
    Probability float NOT NULL,
    Flow decimal(24, 6) NOT NULL,
    CONSTRAINT PK_FlowQuantile PRIMARY KEY (RunId, RowNo)
);

CREATE TABLE flow.ArcRisk
(
    RunId bigint NOT NULL CONSTRAINT FK_ArcRisk_Run REFERENCES flow.Run (RunId) ON DELETE CASCADE,
    RowNo bigint NOT NULL,
    Kind nvarchar(128) NOT NULL,
    ArcId bigint NULL,
    ArcKey nvarchar(128) NULL,
    NodeKey nvarchar(128) NULL,
    Name nvarchar(400) NULL,
    FromNode nvarchar(128) NULL,
    ToNode nvarchar(128) NULL,
    BottleneckProbability float NOT NULL,
    CONSTRAINT PK_ArcRisk PRIMARY KEY (RunId, RowNo)
);
