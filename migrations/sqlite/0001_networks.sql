-- Networks, and all that can be given with them. A NULL capacity, cost of interdiction, supply or demand is unlimited.
-- Quantities are ANY, which keeps a value as given: one too long for a REAL is stored as exact text.

CREATE TABLE Setting
(
    Name TEXT COLLATE NOCASE NOT NULL CONSTRAINT PK_Setting PRIMARY KEY,
    Value INTEGER NOT NULL CONSTRAINT CK_Setting_Value CHECK (Value >= 0)
) STRICT;

INSERT INTO Setting (Name, Value) VALUES ('MaxHostedRows', 2000000), ('FunctionTimeLimit', 60);

CREATE TABLE Network
(
    NetworkId INTEGER NOT NULL CONSTRAINT PK_Network PRIMARY KEY AUTOINCREMENT,
    Name TEXT COLLATE NOCASE NOT NULL CONSTRAINT UQ_Network_Name UNIQUE CONSTRAINT CK_Network_Name CHECK (length(Name) > 0)
) STRICT;

CREATE TABLE Arc
(
    NetworkId INTEGER NOT NULL CONSTRAINT FK_Arc_Network REFERENCES Network (NetworkId) ON DELETE CASCADE,
    ArcId INTEGER NOT NULL,
    FromNode TEXT COLLATE NOCASE NOT NULL,
    ToNode TEXT COLLATE NOCASE NOT NULL,
    Name TEXT,
    Capacity ANY CONSTRAINT CK_Arc_Capacity CHECK (Capacity + 0 >= 0),
    IsUndirected INTEGER NOT NULL DEFAULT 0,
    Cost ANY NOT NULL DEFAULT 0,
    Length ANY NOT NULL DEFAULT 1 CONSTRAINT CK_Arc_Length CHECK (Length + 0 >= 0),
    InterdictionCost ANY DEFAULT 1 CONSTRAINT CK_Arc_InterdictionCost CHECK (InterdictionCost + 0 >= 0),
    Reliability REAL NOT NULL DEFAULT 1 CONSTRAINT CK_Arc_Reliability CHECK (Reliability BETWEEN 0 AND 1),
    Deviation ANY NOT NULL DEFAULT 0 CONSTRAINT CK_Arc_Deviation CHECK (Deviation + 0 >= 0),
    UpgradeCost ANY NOT NULL DEFAULT 1 CONSTRAINT CK_Arc_UpgradeCost CHECK (UpgradeCost + 0 >= 0),
    MaxUpgrade ANY NOT NULL DEFAULT 0 CONSTRAINT CK_Arc_MaxUpgrade CHECK (MaxUpgrade + 0 >= 0),
    CONSTRAINT PK_Arc PRIMARY KEY (NetworkId, ArcId)
) STRICT, WITHOUT ROWID;

CREATE TABLE Node
(
    NetworkId INTEGER NOT NULL CONSTRAINT FK_Node_Network REFERENCES Network (NetworkId) ON DELETE CASCADE,
    NodeKey TEXT COLLATE NOCASE NOT NULL,
    Name TEXT,
    Capacity ANY CONSTRAINT CK_Node_Capacity CHECK (Capacity + 0 >= 0),
    InterdictionCost ANY CONSTRAINT CK_Node_InterdictionCost CHECK (InterdictionCost + 0 >= 0),
    Reliability REAL NOT NULL DEFAULT 1 CONSTRAINT CK_Node_Reliability CHECK (Reliability BETWEEN 0 AND 1),
    Supply ANY CONSTRAINT CK_Node_Supply CHECK (Supply + 0 >= 0),
    Demand ANY CONSTRAINT CK_Node_Demand CHECK (Demand + 0 >= 0),
    IsThrough INTEGER NOT NULL DEFAULT 1,
    X REAL,
    Y REAL,
    CONSTRAINT PK_Node PRIMARY KEY (NetworkId, NodeKey)
) STRICT, WITHOUT ROWID;

CREATE TABLE NodeSet
(
    NetworkId INTEGER NOT NULL CONSTRAINT FK_NodeSet_Network REFERENCES Network (NetworkId) ON DELETE CASCADE,
    Name TEXT COLLATE NOCASE NOT NULL,
    NodeKey TEXT COLLATE NOCASE NOT NULL,
    CONSTRAINT PK_NodeSet PRIMARY KEY (NetworkId, Name, NodeKey)
) STRICT, WITHOUT ROWID;

CREATE TABLE Scenario
(
    NetworkId INTEGER NOT NULL CONSTRAINT FK_Scenario_Network REFERENCES Network (NetworkId) ON DELETE CASCADE,
    Name TEXT COLLATE NOCASE NOT NULL,
    Probability REAL CONSTRAINT CK_Scenario_Probability CHECK (Probability >= 0),
    CONSTRAINT PK_Scenario PRIMARY KEY (NetworkId, Name)
) STRICT, WITHOUT ROWID;

-- Scenarios and changes have no key into Arc: the arcs may be in the user's own table. Each run checks them.
CREATE TABLE ScenarioArc
(
    NetworkId INTEGER NOT NULL,
    Scenario TEXT COLLATE NOCASE NOT NULL,
    ArcId INTEGER NOT NULL,
    Capacity ANY CONSTRAINT CK_ScenarioArc_Capacity CHECK (Capacity + 0 >= 0),
    CONSTRAINT PK_ScenarioArc PRIMARY KEY (NetworkId, Scenario, ArcId),
    CONSTRAINT FK_ScenarioArc_Scenario FOREIGN KEY (NetworkId, Scenario) REFERENCES Scenario (NetworkId, Name) ON DELETE CASCADE
) STRICT, WITHOUT ROWID;

CREATE TABLE ScenarioNode
(
    NetworkId INTEGER NOT NULL,
    Scenario TEXT COLLATE NOCASE NOT NULL,
    NodeKey TEXT COLLATE NOCASE NOT NULL,
    Capacity ANY CONSTRAINT CK_ScenarioNode_Capacity CHECK (Capacity + 0 >= 0),
    CONSTRAINT PK_ScenarioNode PRIMARY KEY (NetworkId, Scenario, NodeKey),
    CONSTRAINT FK_ScenarioNode_Scenario FOREIGN KEY (NetworkId, Scenario) REFERENCES Scenario (NetworkId, Name) ON DELETE CASCADE
) STRICT, WITHOUT ROWID;

CREATE TABLE Change
(
    ChangeId INTEGER NOT NULL CONSTRAINT PK_Change PRIMARY KEY,
    NetworkId INTEGER NOT NULL CONSTRAINT FK_Change_Network REFERENCES Network (NetworkId) ON DELETE CASCADE,
    StepNo INTEGER NOT NULL,
    ArcId INTEGER,
    NodeKey TEXT COLLATE NOCASE,
    Capacity ANY CONSTRAINT CK_Change_Capacity CHECK (Capacity + 0 >= 0),
    CONSTRAINT CK_Change_Element CHECK ((ArcId IS NULL) <> (NodeKey IS NULL))
) STRICT;

CREATE INDEX IX_Change_Step ON Change (NetworkId, StepNo);

CREATE TABLE OrderLine
(
    OrderLineId INTEGER NOT NULL CONSTRAINT PK_OrderLine PRIMARY KEY,
    NetworkId INTEGER NOT NULL CONSTRAINT FK_OrderLine_Network REFERENCES Network (NetworkId) ON DELETE CASCADE,
    OrderKey TEXT COLLATE NOCASE NOT NULL,
    ProductKey TEXT COLLATE NOCASE NOT NULL,
    Value ANY NOT NULL
) STRICT;

CREATE INDEX IX_OrderLine_Network ON OrderLine (NetworkId);

CREATE TABLE Product
(
    NetworkId INTEGER NOT NULL CONSTRAINT FK_Product_Network REFERENCES Network (NetworkId) ON DELETE CASCADE,
    ProductKey TEXT COLLATE NOCASE NOT NULL,
    Name TEXT,
    Weight ANY NOT NULL DEFAULT 1 CONSTRAINT CK_Product_Weight CHECK (Weight + 0 >= 0),
    CONSTRAINT PK_Product PRIMARY KEY (NetworkId, ProductKey)
) STRICT, WITHOUT ROWID;
