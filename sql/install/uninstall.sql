-- Removes Chokepoint from the current database, with every stored network and run. Linked tables are not touched.
-- It happens whole or not at all: an object of your own in schema flow, or a key that refers to one of ours, stops it.
-- Stop the workers and delete the Agent jobs first. The server's trust in the assembly is left for other databases.
{{Begin}}

{{RefuseNewer}}

{{DropRoutines}}

{{DropTables}}

-- A role cannot be dropped while it has members.
DECLARE @Leave nvarchar(max);
WHILE 1 = 1
BEGIN
    SET @Leave = (
        SELECT TOP (1) N'ALTER ROLE ' + QUOTENAME(r.name) + N' DROP MEMBER ' + QUOTENAME(m.name)
        FROM sys.database_role_members AS link
        JOIN sys.database_principals AS r ON r.principal_id = link.role_principal_id
        JOIN sys.database_principals AS m ON m.principal_id = link.member_principal_id
        WHERE r.name IN ({{RoleNames}}));
    IF @Leave IS NULL
        BREAK;
    EXEC (@Leave);
END;

DROP SCHEMA flow;
{{DropRoles}}
COMMIT;
PRINT N'Chokepoint is removed.';
