-- Lists the analyses or, given one, its options and result columns.
CREATE PROCEDURE flow.Help
    @Analysis nvarchar(4000) = NULL
AS
BEGIN
    SET NOCOUNT ON;
    IF @Analysis IS NULL
    BEGIN
        SELECT Analysis, Question, Example, flow.Version() AS Version FROM flow.Analysis ORDER BY Analysis;
        RETURN;
    END;

    EXEC flow.RequireAnalysis @Analysis;

    SELECT Parameter, Allowed, DefaultValue, IsRequired, Help
    FROM flow.AnalysisOption
    WHERE Analysis = LOWER(@Analysis)
    ORDER BY Position;

    SELECT TableName, ColumnName, Description
    FROM flow.AnalysisColumn
    WHERE Analysis = LOWER(@Analysis)
    ORDER BY Position;
END;
