-- Internal: throws unless the caller may read every column of an object. Dynamic SQL runs with the caller's own rights.
CREATE PROCEDURE flow.RequireReadable
    @SchemaName nvarchar(128),
    @ObjectName nvarchar(128)
AS
BEGIN
    SET NOCOUNT, XACT_ABORT ON;
    DECLARE @Quoted nvarchar(600) = QUOTENAME(@SchemaName, '"') + N'.' + QUOTENAME(@ObjectName, '"');

    -- INTO uses all the columns, and sends the caller no result set.
    DECLARE @Sql nvarchar(max) = N'SELECT TOP (0) * INTO #Probe FROM ' + @Quoted + N'; DROP TABLE #Probe;';
    BEGIN TRY
        EXEC (@Sql);
    END TRY
    BEGIN CATCH
        DECLARE @Message nvarchar(max) = N'You may not read ' + @Quoted + N', or it does not exist. ' + ERROR_MESSAGE();
        EXEC flow.Fail 51040, @Message;
    END CATCH;
END;
