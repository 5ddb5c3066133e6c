-- The analyses.
CREATE VIEW flow.Analysis
AS
{{Analyses}};
