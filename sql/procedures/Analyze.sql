-- Runs an analysis, and returns when its results are stored under @RunId. Pass options by name; flow.Help lists them.
CREATE PROCEDURE flow.Analyze
    @Analysis nvarchar(4000),
    @Network nvarchar(4000),
    {{OptionParameters}},
    @RunId bigint = NULL OUTPUT
AS
BEGIN
    SET NOCOUNT, XACT_ABORT ON;
    DECLARE @ErrorNumber int, @Message nvarchar(4000);
    DECLARE @Options nvarchar(max) = {{OptionsAsJson}};

    IF OBJECT_ID(N'flow.AnalyzeInServer') IS NULL
        THROW 51022, N'Chokepoint was installed here without its assembly. Use "chokepoint run" instead.', 1;

    EXEC flow.AnalyzeInServer @Analysis, @Network, @Options, @RunId OUTPUT, @ErrorNumber OUTPUT, @Message OUTPUT;
    IF @ErrorNumber IS NOT NULL
        EXEC flow.Fail @ErrorNumber, @Message;

    SET @Message = (SELECT Warnings FROM flow.Run WHERE RunId = @RunId);
    IF @Message IS NOT NULL
        PRINT @Message;
END;
