-- Links to users' own tables, the queue, and what the BI views and the network check need.

CREATE TABLE flow.RunNode
(
    RunId bigint NOT NULL CONSTRAINT FK_RunNode_Run REFERENCES flow.Run (RunId) ON DELETE CASCADE,
    RowNo bigint NOT NULL,
    NodeKey nvarchar(128) NOT NULL,
    Name nvarchar(400) NULL,
    X float NULL,
    Y float NULL,
    CONSTRAINT PK_RunNode PRIMARY KEY (RunId, RowNo)
);

CREATE TABLE flow.CheckSummary
(
    RunId bigint NOT NULL CONSTRAINT FK_CheckSummary_Run REFERENCES flow.Run (RunId) ON DELETE CASCADE,
    RowNo bigint NOT NULL,
    ArcCount bigint NOT NULL,
    NodeCount bigint NOT NULL,
    FindingCount bigint NOT NULL,
    CONSTRAINT PK_CheckSummary PRIMARY KEY (RunId, RowNo)
);

CREATE TABLE flow.Finding
(
    RunId bigint NOT NULL CONSTRAINT FK_Finding_Run REFERENCES flow.Run (RunId) ON DELETE CASCADE,
    RowNo bigint NOT NULL,
    Problem nvarchar(128) NOT NULL,
    NodeKey nvarchar(128) NOT NULL,
    Name nvarchar(400) NULL,
    Detail nvarchar(400) NOT NULL,
    CONSTRAINT PK_Finding PRIMARY KEY (RunId, RowNo)
);

CREATE INDEX IX_RunNode_Key ON flow.RunNode (RunId, NodeKey);

CREATE TABLE flow.NetworkLink
(
    NetworkId bigint NOT NULL CONSTRAINT FK_NetworkLink_Network REFERENCES flow.Network (NetworkId) ON DELETE CASCADE,
    Part nvarchar(128) NOT NULL,
    SchemaName nvarchar(128) NOT NULL,
    ObjectName nvarchar(128) NOT NULL,
    ColumnMap nvarchar(max) NULL,
    CONSTRAINT PK_NetworkLink PRIMARY KEY (NetworkId, Part)
);

CREATE TABLE flow.Worker
(
    Name nvarchar(128) NOT NULL CONSTRAINT PK_Worker PRIMARY KEY,
    AliveUntil datetime2(3) NOT NULL
);

-- CheckedLinks lists the linked objects that the requester was shown to be able to read. A worker reads no others.
ALTER TABLE flow.Run ADD ProgressNote nvarchar(400) NULL;
ALTER TABLE flow.Run ADD SkipIfUnchanged bit NOT NULL CONSTRAINT DF_Run_SkipIfUnchanged DEFAULT 0;
ALTER TABLE flow.Run ADD SameAsRunId bigint NULL;
ALTER TABLE flow.Run ADD CheckedLinks nvarchar(max) NULL;
ALTER TABLE flow.Run ADD Attempts bigint NOT NULL CONSTRAINT DF_Run_Attempts DEFAULT 0;
ALTER TABLE flow.Run ADD Worker nvarchar(128) NULL;
ALTER TABLE flow.Run ADD LeaseToken nvarchar(32) NULL;
ALTER TABLE flow.Run ADD LeaseExpiresAt datetime2(3) NULL;

CREATE INDEX IX_Run_Status ON flow.Run (Status, RunId);
