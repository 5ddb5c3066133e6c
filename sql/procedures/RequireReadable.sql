-- Internal: throws unless the caller may read all of an object. Dynamic SQL runs with the caller's own rights.
CREATE PROCEDURE flow.RequireReadable
    @SchemaName nvarchar(128),
    @ObjectName nvarchar(128)
AS
BEGIN
    SET NOCOUNT, XACT_ABORT ON;
    DECLARE @Quoted nvarchar(600) = QUOTENAME(@SchemaName, '"') + N'.' + QUOTENAME(@ObjectName, '"');
    DECLARE @Sql nvarchar(max) = N'DECLARE @Count int = (SELECT COUNT(*) FROM (SELECT TOP (0) * FROM ' + @Quoted + N') AS probe);';

    -- Unused columns are not checked in a derived table, so the right to the whole object is asked for as well.
    IF ISNULL(HAS_PERMS_BY_NAME(@Quoted, 'OBJECT', 'SELECT'), 0) = 0
    BEGIN
        DECLARE @Message nvarchar(max) = N'You may not read ' + @Quoted + N', or it does not exist.';
        EXEC flow.Fail 51040, @Message;
    END;

    EXEC (@Sql);
END;
