-- The options of each analysis.
CREATE VIEW flow.AnalysisOption
AS
{{AnalysisOptions}};
