-- A run names its network rather than referring to it, so that history outlives the network. Times are UTC.
CREATE TABLE flow.Run
(
    RunId bigint IDENTITY NOT NULL CONSTRAINT PK_Run PRIMARY KEY,
    Analysis nvarchar(128) NOT NULL,
    Network nvarchar(128) NOT NULL,
    Options nvarchar(max) NOT NULL,
    Status nvarchar(16) NOT NULL CONSTRAINT CK_Run_Status CHECK (Status IN (N'Queued', N'Running', N'Succeeded', N'Failed', N'Cancelled', N'Skipped')),
    Progress float NOT NULL CONSTRAINT DF_Run_Progress DEFAULT 0,
    IsProven bit NULL,
    Warnings nvarchar(max) NULL,
    ErrorNumber bigint NULL,
    Error nvarchar(max) NULL,
    RequestedBy nvarchar(128) NOT NULL,
    RequestedAt datetime2(3) NOT NULL,
    StartedAt datetime2(3) NULL,
    FinishedAt datetime2(3) NULL,
    ProductVersion nvarchar(32) NULL,
    QuestionHash nvarchar(32) NULL,
    InputHash nvarchar(32) NULL
);

CREATE INDEX IX_Run_Question ON flow.Run (QuestionHash, Status, RunId);
