-- Internal: throws unless the caller may read every column of an object. Dynamic SQL runs with the caller's own rights.
CREATE PROCEDURE flow.RequireReadable
    @SchemaName nvarchar(128),
    @ObjectName nvarchar(128)
AS
BEGIN
    SET NOCOUNT, XACT_ABORT ON;
    DECLARE @Quoted nvarchar(600) = flow.Identifier(@SchemaName) + N'.' + flow.Identifier(@ObjectName);
    DECLARE @Message nvarchar(max) = N'You may not read ' + @Quoted + N', or it does not exist.';
    IF NOT EXISTS (SELECT 1 FROM sys.objects AS o WHERE o.schema_id = SCHEMA_ID(@SchemaName) AND o.name = @ObjectName)
        OR (OBJECT_ID(@Quoted) IS NOT NULL AND ISNULL(HAS_PERMS_BY_NAME(@Quoted, 'OBJECT', 'SELECT'), 0) = 0)
        EXEC flow.Fail 51040, @Message;

    -- Only reading finds a denied column. INTO uses all of them, and sends the caller no result set.
    DECLARE @Sql nvarchar(max) = N'SELECT TOP (0) * INTO #Probe FROM ' + @Quoted + N'; DROP TABLE #Probe;';
    BEGIN TRY
        EXEC (@Sql);
    END TRY
    BEGIN CATCH
        SET @Message += N' ' + ERROR_MESSAGE();
        EXEC flow.Fail 51040, @Message;
    END CATCH;
END;
