-- Networks, and all that can be given with them. A NULL capacity, cost of interdiction, supply or demand is unlimited.

CREATE TABLE flow.Setting
(
    Name nvarchar(128) NOT NULL CONSTRAINT PK_Setting PRIMARY KEY,
    Value bigint NOT NULL CONSTRAINT CK_Setting_Value CHECK (Value >= 0)
);

INSERT INTO flow.Setting (Name, Value) VALUES (N'MaxHostedRows', 2000000), (N'FunctionTimeLimit', 60);

CREATE TABLE flow.Network
(
    NetworkId bigint IDENTITY NOT NULL CONSTRAINT PK_Network PRIMARY KEY,
    Name nvarchar(128) NOT NULL CONSTRAINT UQ_Network_Name UNIQUE CONSTRAINT CK_Network_Name CHECK (LEN(Name) > 0)
);

CREATE TABLE flow.Arc
(
    NetworkId bigint NOT NULL CONSTRAINT FK_Arc_Network REFERENCES flow.Network (NetworkId) ON DELETE CASCADE,
    ArcId bigint NOT NULL,
    FromNode nvarchar(128) NOT NULL,
    ToNode nvarchar(128) NOT NULL,
    Name nvarchar(400) NULL,
    Capacity decimal(24, 6) NULL CONSTRAINT CK_Arc_Capacity CHECK (Capacity >= 0),
    IsUndirected bit NOT NULL CONSTRAINT DF_Arc_IsUndirected DEFAULT 0,
    Cost decimal(24, 6) NOT NULL CONSTRAINT DF_Arc_Cost DEFAULT 0,
    Length decimal(24, 6) NOT NULL CONSTRAINT DF_Arc_Length DEFAULT 1 CONSTRAINT CK_Arc_Length CHECK (Length >= 0),
    InterdictionCost decimal(24, 6) NULL CONSTRAINT DF_Arc_InterdictionCost DEFAULT 1 CONSTRAINT CK_Arc_InterdictionCost CHECK (InterdictionCost >= 0),
    Reliability float NOT NULL CONSTRAINT DF_Arc_Reliability DEFAULT 1 CONSTRAINT CK_Arc_Reliability CHECK (Reliability BETWEEN 0 AND 1),
    Deviation decimal(24, 6) NOT NULL CONSTRAINT DF_Arc_Deviation DEFAULT 0 CONSTRAINT CK_Arc_Deviation CHECK (Deviation >= 0),
    UpgradeCost decimal(24, 6) NOT NULL CONSTRAINT DF_Arc_UpgradeCost DEFAULT 1 CONSTRAINT CK_Arc_UpgradeCost CHECK (UpgradeCost >= 0),
    MaxUpgrade decimal(24, 6) NOT NULL CONSTRAINT DF_Arc_MaxUpgrade DEFAULT 0 CONSTRAINT CK_Arc_MaxUpgrade CHECK (MaxUpgrade >= 0),
    CONSTRAINT PK_Arc PRIMARY KEY (NetworkId, ArcId)
);

CREATE TABLE flow.Node
(
    NetworkId bigint NOT NULL CONSTRAINT FK_Node_Network REFERENCES flow.Network (NetworkId) ON DELETE CASCADE,
    NodeKey nvarchar(128) NOT NULL,
    Name nvarchar(400) NULL,
    Capacity decimal(24, 6) NULL CONSTRAINT CK_Node_Capacity CHECK (Capacity >= 0),
    InterdictionCost decimal(24, 6) NULL CONSTRAINT CK_Node_InterdictionCost CHECK (InterdictionCost >= 0),
    Reliability float NOT NULL CONSTRAINT DF_Node_Reliability DEFAULT 1 CONSTRAINT CK_Node_Reliability CHECK (Reliability BETWEEN 0 AND 1),
    Supply decimal(24, 6) NULL CONSTRAINT CK_Node_Supply CHECK (Supply >= 0),
    Demand decimal(24, 6) NULL CONSTRAINT CK_Node_Demand CHECK (Demand >= 0),
    IsThrough bit NOT NULL CONSTRAINT DF_Node_IsThrough DEFAULT 1,
    X float NULL,
    Y float NULL,
    CONSTRAINT PK_Node PRIMARY KEY (NetworkId, NodeKey)
);

CREATE TABLE flow.NodeSet
(
    NetworkId bigint NOT NULL CONSTRAINT FK_NodeSet_Network REFERENCES flow.Network (NetworkId) ON DELETE CASCADE,
    Name nvarchar(128) NOT NULL,
    NodeKey nvarchar(128) NOT NULL,
    CONSTRAINT PK_NodeSet PRIMARY KEY (NetworkId, Name, NodeKey)
);

CREATE TABLE flow.Scenario
(
    NetworkId bigint NOT NULL CONSTRAINT FK_Scenario_Network REFERENCES flow.Network (NetworkId) ON DELETE CASCADE,
    Name nvarchar(128) NOT NULL,
    Probability float NULL CONSTRAINT CK_Scenario_Probability CHECK (Probability >= 0),
    CONSTRAINT PK_Scenario PRIMARY KEY (NetworkId, Name)
);

-- Scenarios and changes have no key into flow.Arc: the arcs may be in the user's own table. Each run checks them.
CREATE TABLE flow.ScenarioArc
(
    NetworkId bigint NOT NULL,
    Scenario nvarchar(128) NOT NULL,
    ArcId bigint NOT NULL,
    Capacity decimal(24, 6) NULL CONSTRAINT CK_ScenarioArc_Capacity CHECK (Capacity >= 0),
    CONSTRAINT PK_ScenarioArc PRIMARY KEY (NetworkId, Scenario, ArcId),
    CONSTRAINT FK_ScenarioArc_Scenario FOREIGN KEY (NetworkId, Scenario) REFERENCES flow.Scenario (NetworkId, Name) ON DELETE CASCADE
);

CREATE TABLE flow.ScenarioNode
(
    NetworkId bigint NOT NULL,
    Scenario nvarchar(128) NOT NULL,
    NodeKey nvarchar(128) NOT NULL,
    Capacity decimal(24, 6) NULL CONSTRAINT CK_ScenarioNode_Capacity CHECK (Capacity >= 0),
    CONSTRAINT PK_ScenarioNode PRIMARY KEY (NetworkId, Scenario, NodeKey),
    CONSTRAINT FK_ScenarioNode_Scenario FOREIGN KEY (NetworkId, Scenario) REFERENCES flow.Scenario (NetworkId, Name) ON DELETE CASCADE
);

CREATE TABLE flow.Change
(
    ChangeId bigint IDENTITY NOT NULL CONSTRAINT PK_Change PRIMARY KEY,
    NetworkId bigint NOT NULL CONSTRAINT FK_Change_Network REFERENCES flow.Network (NetworkId) ON DELETE CASCADE,
    StepNo bigint NOT NULL,
    ArcId bigint NULL,
    NodeKey nvarchar(128) NULL,
    Capacity decimal(24, 6) NULL CONSTRAINT CK_Change_Capacity CHECK (Capacity >= 0),
    CONSTRAINT CK_Change_Element CHECK ((ArcId IS NULL AND NodeKey IS NOT NULL) OR (ArcId IS NOT NULL AND NodeKey IS NULL))
);

CREATE INDEX IX_Change_Step ON flow.Change (NetworkId, StepNo);

CREATE TABLE flow.OrderLine
(
    OrderLineId bigint IDENTITY NOT NULL CONSTRAINT PK_OrderLine PRIMARY KEY,
    NetworkId bigint NOT NULL CONSTRAINT FK_OrderLine_Network REFERENCES flow.Network (NetworkId) ON DELETE CASCADE,
    OrderKey nvarchar(128) NOT NULL,
    ProductKey nvarchar(128) NOT NULL,
    Value decimal(24, 6) NOT NULL
);

CREATE INDEX IX_OrderLine_Network ON flow.OrderLine (NetworkId);

CREATE TABLE flow.Product
(
    NetworkId bigint NOT NULL CONSTRAINT FK_Product_Network REFERENCES flow.Network (NetworkId) ON DELETE CASCADE,
    ProductKey nvarchar(128) NOT NULL,
    Name nvarchar(400) NULL,
    Weight decimal(24, 6) NOT NULL CONSTRAINT DF_Product_Weight DEFAULT 1 CONSTRAINT CK_Product_Weight CHECK (Weight >= 0),
    CONSTRAINT PK_Product PRIMARY KEY (NetworkId, ProductKey)
);
