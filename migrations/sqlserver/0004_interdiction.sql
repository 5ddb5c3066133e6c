-- Results of interdiction, frontier and near-min-cuts, and what removing an element uses of each resource.

CREATE TABLE flow.InterdictionSummary
(
    RunId bigint NOT NULL CONSTRAINT FK_InterdictionSummary_Run REFERENCES flow.Run (RunId) ON DELETE CASCADE,
    RowNo bigint NOT NULL,
    MaxFlow decimal(24, 6) NULL,
    RemainingFlow decimal(24, 6) NOT NULL,
    LowerBound decimal(24, 6) NOT NULL,
    Cost decimal(24, 6) NOT NULL,
    RemovalCount bigint NOT NULL,
    CONSTRAINT PK_InterdictionSummary PRIMARY KEY (RunId, RowNo)
);

CREATE TABLE flow.FrontierSummary
(
    RunId bigint NOT NULL CONSTRAINT FK_FrontierSummary_Run REFERENCES flow.Run (RunId) ON DELETE CASCADE,
    RowNo bigint NOT NULL,
    MaxFlow decimal(24, 6) NULL,
    LeastFlow decimal(24, 6) NOT NULL,
    PointCount bigint NOT NULL,
    CONSTRAINT PK_FrontierSummary PRIMARY KEY (RunId, RowNo)
);

CREATE TABLE flow.FrontierPoint
(
    RunId bigint NOT NULL CONSTRAINT FK_FrontierPoint_Run REFERENCES flow.Run (RunId) ON DELETE CASCADE,
    RowNo bigint NOT NULL,
    PointNo bigint NOT NULL,
    Cost decimal(24, 6) NOT NULL,
    RemainingFlow decimal(24, 6) NOT NULL,
    LowerBound decimal(24, 6) NOT NULL,
    RemovalCount bigint NOT NULL,
    CONSTRAINT PK_FrontierPoint PRIMARY KEY (RunId, RowNo)
);

CREATE TABLE flow.Removal
(
    RunId bigint NOT NULL CONSTRAINT FK_Removal_Run REFERENCES flow.Run (RunId) ON DELETE CASCADE,
    RowNo bigint NOT NULL,
    PointNo bigint NOT NULL,
    ArcId bigint NULL,
    ArcKey nvarchar(128) NULL,
    NodeKey nvarchar(128) NULL,
    Name nvarchar(400) NULL,
    FromNode nvarchar(128) NULL,
    ToNode nvarchar(128) NULL,
    Capacity decimal(24, 6) NULL,
    InterdictionCost decimal(24, 6) NOT NULL,
    CONSTRAINT PK_Removal PRIMARY KEY (RunId, RowNo)
);

CREATE TABLE flow.NearMinCutsSummary
(
    RunId bigint NOT NULL CONSTRAINT FK_NearMinCutsSummary_Run REFERENCES flow.Run (RunId) ON DELETE CASCADE,
    RowNo bigint NOT NULL,
    MaxFlow decimal(24, 6) NOT NULL,
    CutCount bigint NOT NULL,
    CONSTRAINT PK_NearMinCutsSummary PRIMARY KEY (RunId, RowNo)
);

CREATE TABLE flow.Cut
(
    RunId bigint NOT NULL CONSTRAINT FK_Cut_Run REFERENCES flow.Run (RunId) ON DELETE CASCADE,
    RowNo bigint NOT NULL,
    CutNo bigint NOT NULL,
    Capacity decimal(24, 6) NOT NULL,
    CutSize bigint NOT NULL,
    CONSTRAINT PK_Cut PRIMARY KEY (RunId, RowNo)
);

CREATE TABLE flow.ResourceUse
(
    ResourceUseId bigint IDENTITY NOT NULL CONSTRAINT PK_ResourceUse PRIMARY KEY,
    NetworkId bigint NOT NULL CONSTRAINT FK_ResourceUse_Network REFERENCES flow.Network (NetworkId) ON DELETE CASCADE,
    Resource nvarchar(128) NOT NULL,
    ArcId bigint NULL,
    NodeKey nvarchar(128) NULL,
    Amount decimal(24, 6) NOT NULL CONSTRAINT CK_ResourceUse_Amount CHECK (Amount >= 0),
    CONSTRAINT CK_ResourceUse_Element CHECK ((ArcId IS NULL AND NodeKey IS NOT NULL) OR (ArcId IS NOT NULL AND NodeKey IS NULL))
);

CREATE INDEX IX_ResourceUse_Network ON flow.ResourceUse (NetworkId);
