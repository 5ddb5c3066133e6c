using System.Globalization;
using Chokepoint.Analyses.Runs;
using Chokepoint.Analyses.Text;

namespace Chokepoint.Cli.Output;

/// <summary>Headers and rows, ready to print.</summary>
internal sealed record Grid(IReadOnlyList<string> Headers, IReadOnlyList<object?[]> Rows)
{
    public static Grid Of(ResultTable table) => new([.. table.Table.Columns.Select(column => column.Name)], table.Rows);

    /// <summary>The columns that hold anything. People are shown no others.</summary>
    public int[] FilledColumns() => [.. Enumerable.Range(0, Headers.Count).Where(column => Rows.Any(row => row[column] is not null))];

    public bool IsNumeric(int column) => Rows.Any(row => row[column] is long or decimal or double);

    public Grid Top(int rowCount) => this with { Rows = [.. Rows.Take(rowCount)] };

    public static string Text(object? cell) => cell switch
    {
        bool flag => flag ? "true" : "false",
        DateTime time => time.ToString("yyyy-MM-dd HH:mm:ss'Z'", CultureInfo.InvariantCulture),
        _ => Phrase.Plain(cell),
    };

    /// <summary>For people, who want fewer digits than programs do.</summary>
    public static string Readable(object? cell) => cell switch
    {
        bool flag => flag ? "yes" : "no",
        double real => real.ToString("G6", CultureInfo.InvariantCulture),
        _ => Text(cell),
    };
}
