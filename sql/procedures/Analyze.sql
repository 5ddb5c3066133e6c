-- Runs an analysis, and returns when its results are stored under @RunId. Pass options by name; flow.Help lists them.
CREATE PROCEDURE flow.Analyze
    @Analysis nvarchar(4000),
    @Network nvarchar(4000),
    {{OptionParameters}},
    @RunId bigint = NULL OUTPUT,
    @SkipIfUnchanged bit = 0
AS
BEGIN
    SET NOCOUNT ON;
    DECLARE @Options nvarchar(max) = {{OptionsAsJson}};
    EXEC flow.RunToCompletion @Analysis, @Network, @Options, @SkipIfUnchanged, @RunId OUTPUT;
END;
