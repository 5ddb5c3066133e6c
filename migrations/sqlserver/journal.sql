-- What the installer keeps about itself. This runs first on every install.
IF SCHEMA_ID(N'flow') IS NULL
    EXEC (N'CREATE SCHEMA flow AUTHORIZATION dbo');

IF OBJECT_ID(N'flow.Migration') IS NULL
    CREATE TABLE flow.Migration
    (
        Name nvarchar(128) NOT NULL CONSTRAINT PK_Migration PRIMARY KEY,
        AppliedAt datetime2(3) NOT NULL CONSTRAINT DF_Migration_AppliedAt DEFAULT SYSUTCDATETIME()
    );

IF OBJECT_ID(N'flow.Installation') IS NULL
    CREATE TABLE flow.Installation
    (
        ProductVersion nvarchar(32) NOT NULL CONSTRAINT PK_Installation PRIMARY KEY,
        ScriptsHash nvarchar(64) NOT NULL,
        AssemblyHash nvarchar(128) NULL
    );
