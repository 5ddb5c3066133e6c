-- The result tables and columns of each analysis.
CREATE VIEW flow.AnalysisColumn
AS
{{AnalysisColumns}};
