-- Results of interdiction, frontier and near-min-cuts, and what removing an element uses of each resource.

CREATE TABLE InterdictionSummary
(
    RunId INTEGER NOT NULL CONSTRAINT FK_InterdictionSummary_Run REFERENCES Run (RunId) ON DELETE CASCADE,
    RowNo INTEGER NOT NULL,
    MaxFlow ANY,
    RemainingFlow ANY NOT NULL,
    LowerBound ANY NOT NULL,
    Cost ANY NOT NULL,
    RemovalCount INTEGER NOT NULL,
    CONSTRAINT PK_InterdictionSummary PRIMARY KEY (RunId, RowNo)
) STRICT, WITHOUT ROWID;

CREATE TABLE FrontierSummary
(
    RunId INTEGER NOT NULL CONSTRAINT FK_FrontierSummary_Run REFERENCES Run (RunId) ON DELETE CASCADE,
    RowNo INTEGER NOT NULL,
    MaxFlow ANY,
    LeastFlow ANY NOT NULL,
    PointCount INTEGER NOT NULL,
    CONSTRAINT PK_FrontierSummary PRIMARY KEY (RunId, RowNo)
) STRICT, WITHOUT ROWID;

CREATE TABLE FrontierPoint
(
    RunId INTEGER NOT NULL CONSTRAINT FK_FrontierPoint_Run REFERENCES Run (RunId) ON DELETE CASCADE,
    RowNo INTEGER NOT NULL,
    PointNo INTEGER NOT NULL,
    Cost ANY NOT NULL,
    RemainingFlow ANY NOT NULL,
    LowerBound ANY NOT NULL,
    RemovalCount INTEGER NOT NULL,
    CONSTRAINT PK_FrontierPoint PRIMARY KEY (RunId, RowNo)
) STRICT, WITHOUT ROWID;

CREATE TABLE Removal
(
    RunId INTEGER NOT NULL CONSTRAINT FK_Removal_Run REFERENCES Run (RunId) ON DELETE CASCADE,
    RowNo INTEGER NOT NULL,
    PointNo INTEGER NOT NULL,
    ArcId INTEGER,
    ArcKey TEXT COLLATE NOCASE,
    NodeKey TEXT COLLATE NOCASE,
    Name TEXT,
    FromNode TEXT COLLATE NOCASE,
    ToNode TEXT COLLATE NOCASE,
    Capacity ANY,
    InterdictionCost ANY NOT NULL,
    CONSTRAINT PK_Removal PRIMARY KEY (RunId, RowNo)
) STRICT, WITHOUT ROWID;

CREATE TABLE NearMinCutsSummary
(
    RunId INTEGER NOT NULL CONSTRAINT FK_NearMinCutsSummary_Run REFERENCES Run (RunId) ON DELETE CASCADE,
    RowNo INTEGER NOT NULL,
    MaxFlow ANY NOT NULL,
    CutCount INTEGER NOT NULL,
    CONSTRAINT PK_NearMinCutsSummary PRIMARY KEY (RunId, RowNo)
) STRICT, WITHOUT ROWID;

CREATE TABLE Cut
(
    RunId INTEGER NOT NULL CONSTRAINT FK_Cut_Run REFERENCES Run (RunId) ON DELETE CASCADE,
    RowNo INTEGER NOT NULL,
    CutNo INTEGER NOT NULL,
    Capacity ANY NOT NULL,
    CutSize INTEGER NOT NULL,
    CONSTRAINT PK_Cut PRIMARY KEY (RunId, RowNo)
) STRICT, WITHOUT ROWID;

CREATE TABLE ResourceUse
(
    ResourceUseId INTEGER NOT NULL CONSTRAINT PK_ResourceUse PRIMARY KEY,
    NetworkId INTEGER NOT NULL CONSTRAINT FK_ResourceUse_Network REFERENCES Network (NetworkId) ON DELETE CASCADE,
    Resource TEXT COLLATE NOCASE NOT NULL,
    ArcId INTEGER,
    NodeKey TEXT COLLATE NOCASE,
    Amount ANY NOT NULL CONSTRAINT CK_ResourceUse_Amount CHECK (Amount + 0 >= 0),
    CONSTRAINT CK_ResourceUse_Element CHECK ((ArcId IS NULL) <> (NodeKey IS NULL))
) STRICT;

CREATE INDEX IX_ResourceUse_Network ON ResourceUse (NetworkId);
