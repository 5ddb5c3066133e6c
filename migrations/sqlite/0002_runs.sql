-- A run names its network rather than referring to it, so that history outlives the network. Times are UTC.
CREATE TABLE Run
(
    RunId INTEGER NOT NULL CONSTRAINT PK_Run PRIMARY KEY AUTOINCREMENT,
    Analysis TEXT COLLATE NOCASE NOT NULL,
    Network TEXT COLLATE NOCASE NOT NULL,
    Options TEXT NOT NULL,
    Status TEXT COLLATE NOCASE NOT NULL CONSTRAINT CK_Run_Status CHECK (Status IN ('Queued', 'Running', 'Succeeded', 'Failed', 'Cancelled', 'Skipped')),
    Progress REAL NOT NULL DEFAULT 0,
    IsProven INTEGER,
    Warnings TEXT,
    ErrorNumber INTEGER,
    Error TEXT,
    RequestedBy TEXT NOT NULL,
    RequestedAt TEXT NOT NULL,
    StartedAt TEXT,
    FinishedAt TEXT,
    ProductVersion TEXT,
    QuestionHash TEXT,
    InputHash TEXT
) STRICT;

CREATE INDEX IX_Run_Question ON Run (QuestionHash, Status, RunId);
