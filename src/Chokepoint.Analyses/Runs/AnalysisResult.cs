using Chokepoint.Analyses.Declarations;

namespace Chokepoint.Analyses.Runs;

/// <summary>A run's summary and result tables, in memory.</summary>
public sealed class AnalysisResult
{
    private readonly List<ResultTable> tables = [];

    public AnalysisResult(Analysis analysis)
    {
        Summary = new ResultTable(analysis.Summary);
        foreach (Table table in analysis.Tables)
            tables.Add(new ResultTable(table));
    }

    public ResultTable Summary { get; }

    /// <summary>Stored with the run, for the views to join to.</summary>
    public ResultTable Places { get; } = new(Runs.Places.Table);

    public IReadOnlyList<ResultTable> Tables => tables;

    public IReadOnlyList<ResultTable> AllTables => [Summary, .. tables];

    /// <summary>False when a search stopped, or was a heuristic, before it could prove its answer.</summary>
    public bool IsProven { get; set; } = true;

    public List<string> Warnings { get; } = [];

    public string? WarningLines => Warnings.Count == 0 ? null : string.Join("\n", Warnings);

    public ResultTable this[string table] =>
        tables.Find(candidate => candidate.Table.Name == table) ?? throw new ArgumentException($"The result has no table {table}.");

    public ResultTable this[Table table] => this[table.Name];
}
