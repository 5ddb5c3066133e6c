-- Results of max-flow. Other analyses fill ArcFlow and CutArc too.

CREATE TABLE flow.MaxFlowSummary
(
    RunId bigint NOT NULL CONSTRAINT FK_MaxFlowSummary_Run REFERENCES flow.Run (RunId) ON DELETE CASCADE,
    RowNo bigint NOT NULL,
    MaxFlow decimal(24, 6) NOT NULL,
    CutSize bigint NOT NULL,
    CONSTRAINT PK_MaxFlowSummary PRIMARY KEY (RunId, RowNo)
);

CREATE TABLE flow.CutArc
(
    RunId bigint NOT NULL CONSTRAINT FK_CutArc_Run REFERENCES flow.Run (RunId) ON DELETE CASCADE,
    RowNo bigint NOT NULL,
    CutNo bigint NOT NULL,
    Kind nvarchar(128) NOT NULL,
    ArcId bigint NULL,
    ArcKey nvarchar(128) NULL,
    NodeKey nvarchar(128) NULL,
    Name nvarchar(400) NULL,
    FromNode nvarchar(128) NULL,
    ToNode nvarchar(128) NULL,
    Capacity decimal(24, 6) NOT NULL,
    CONSTRAINT PK_CutArc PRIMARY KEY (RunId, RowNo)
);

CREATE TABLE flow.ArcFlow
(
    RunId bigint NOT NULL CONSTRAINT FK_ArcFlow_Run REFERENCES flow.Run (RunId) ON DELETE CASCADE,
    RowNo bigint NOT NULL,
    ArcId bigint NOT NULL,
    ArcKey nvarchar(128) NULL,
    Name nvarchar(400) NULL,
    FromNode nvarchar(128) NOT NULL,
    ToNode nvarchar(128) NOT NULL,
    Flow decimal(24, 6) NOT NULL,
    Capacity decimal(24, 6) NULL,
    IsInSomeMinCut bit NULL,
    IsInEveryMinCut bit NULL,
    CONSTRAINT PK_ArcFlow PRIMARY KEY (RunId, RowNo)
);

CREATE TABLE flow.NodeSide
(
    RunId bigint NOT NULL CONSTRAINT FK_NodeSide_Run REFERENCES flow.Run (RunId) ON DELETE CASCADE,
    RowNo bigint NOT NULL,
    NodeKey nvarchar(128) NOT NULL,
    Name nvarchar(400) NULL,
    Side nvarchar(128) NOT NULL,
    IsInSomeMinCut bit NOT NULL,
    IsInEveryMinCut bit NOT NULL,
    CONSTRAINT PK_NodeSide PRIMARY KEY (RunId, RowNo)
);
