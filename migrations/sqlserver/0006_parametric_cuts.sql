-- Results of robust-cut and selection.

CREATE TABLE flow.RobustCutSummary
(
    RunId bigint NOT NULL CONSTRAINT FK_RobustCutSummary_Run REFERENCES flow.Run (RunId) ON DELETE CASCADE,
    RowNo bigint NOT NULL,
    MaxFlow decimal(24, 6) NOT NULL,
    Gamma decimal(24, 6) NOT NULL,
    RobustCapacity decimal(24, 6) NOT NULL,
    CONSTRAINT PK_RobustCutSummary PRIMARY KEY (RunId, RowNo)
);

CREATE TABLE flow.RobustPoint
(
    RunId bigint NOT NULL CONSTRAINT FK_RobustPoint_Run REFERENCES flow.Run (RunId) ON DELETE CASCADE,
    RowNo bigint NOT NULL,
    Gamma decimal(24, 6) NOT NULL,
    Capacity decimal(24, 6) NOT NULL,
    CutNo bigint NOT NULL,
    CONSTRAINT PK_RobustPoint PRIMARY KEY (RunId, RowNo)
);

CREATE TABLE flow.SelectionSummary
(
    RunId bigint NOT NULL CONSTRAINT FK_SelectionSummary_Run REFERENCES flow.Run (RunId) ON DELETE CASCADE,
    RowNo bigint NOT NULL,
    OrderCount bigint NOT NULL,
    TotalValue decimal(24, 6) NOT NULL,
    ProductCount bigint NOT NULL,
    CoveredValue decimal(24, 6) NOT NULL,
    CoveredShare float NOT NULL,
    UpperBound decimal(24, 6) NOT NULL,
    CONSTRAINT PK_SelectionSummary PRIMARY KEY (RunId, RowNo)
);

CREATE TABLE flow.SelectionStep
(
    RunId bigint NOT NULL CONSTRAINT FK_SelectionStep_Run REFERENCES flow.Run (RunId) ON DELETE CASCADE,
    RowNo bigint NOT NULL,
    StepNo bigint NOT NULL,
    Lambda float NULL,
    ProductCount bigint NOT NULL,
    Weight decimal(24, 6) NOT NULL,
    CoveredValue decimal(24, 6) NOT NULL,
    CoveredShare float NOT NULL,
    CONSTRAINT PK_SelectionStep PRIMARY KEY (RunId, RowNo)
);

CREATE TABLE flow.SelectedProduct
(
    RunId bigint NOT NULL CONSTRAINT FK_SelectedProduct_Run REFERENCES flow.Run (RunId) ON DELETE CASCADE,
    RowNo bigint NOT NULL,
    StepNo bigint NOT NULL,
    ProductKey nvarchar(128) NOT NULL,
    Name nvarchar(400) NULL,
    CONSTRAINT PK_SelectedProduct PRIMARY KEY (RunId, RowNo)
);

ALTER TABLE flow.CutArc ADD Deviation decimal(24, 6) NULL;
ALTER TABLE flow.CutArc ADD AppliedDeviation decimal(24, 6) NULL;
