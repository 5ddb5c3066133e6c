using System.Globalization;
using Chokepoint.Analyses.Runs;
using Chokepoint.Analyses.Text;

namespace Chokepoint.Cli.Report;

/// <summary>A result row, read by column name. A column that its table lacks is null.</summary>
internal readonly record struct Row(ResultTable Table, int Index)
{
    public string Name => Prose.Element(Table, Index);

    public object? this[string column] => Table.Table.IndexOf(column) is >= 0 and var position ? Table.Rows[Index][position] : null;

    /// <summary>Empty if the result has no such table.</summary>
    public static Row[] AllOf(AnalysisResult result, string table) => [.. result.Tables.Where(own => own.Table.Name == table).SelectMany(AllOf)];

    public static IEnumerable<Row> AllOf(ResultTable table) => Enumerable.Range(0, table.Rows.Count).Select(index => new Row(table, index));

    public double Number(string column) => Convert.ToDouble(this[column], CultureInfo.InvariantCulture);

    public string Shown(string column) => Prose.Number(this[column]);
}
