using System.Globalization;
using Chokepoint.Analyses.Runs;

namespace Chokepoint.Analyses.Text;

/// <summary>Results put into words for a reader, who wants fewer digits and names than the tables hold.</summary>
public static class Prose
{
    public static string Number(object? value)
    {
        if (value is null)
            return "an unlimited amount";
        double number = Convert.ToDouble(value, CultureInfo.InvariantCulture);
        return number.ToString(Math.Abs(number) >= 1 ? "#,0.##" : "0.######", CultureInfo.InvariantCulture);
    }

    public static string Percent(double share) => (100 * share).ToString("0.#", CultureInfo.InvariantCulture) + "%";

    public static string Chance(double probability) => probability is 0 or >= 0.001
        ? (100 * probability).ToString("G3", CultureInfo.InvariantCulture) + "%"
        : "1 in " + (1 / probability).ToString(probability < 1e-15 ? "0.#e0" : "#,0", CultureInfo.InvariantCulture);

    /// <summary>Names the arcs or nodes in the first few rows, and counts the rest.</summary>
    /// <param name="rows">By default, all of them in their own order.</param>
    public static string Elements(ResultTable table, int[]? rows = null, int mostNames = 4)
    {
        rows ??= Solvers.Filled.WithIndexes(table.Rows.Count);
        List<string> names = [.. rows.Take(mostNames).Select(row => Element(table, row))];
        if (rows.Length > mostNames)
            names.Add(Number(rows.Length - mostNames) + " more");
        return names.Count <= 1 ? string.Concat(names) : string.Join(", ", names.GetRange(0, names.Count - 1)) + " and " + names[names.Count - 1];
    }

    public static string Element(ResultTable table, int row)
    {
        string? kind = Cell(table, row, "Kind");
        string name = Cell(table, row, "Name") ?? Cell(table, row, "NodeKey") ?? $"{Cell(table, row, "FromNode")} → {Cell(table, row, "ToNode")}";
        return kind is "Supply" or "Demand" ? $"the {kind.ToLowerInvariant()} of {name}" : name;
    }

    private static string? Cell(ResultTable table, int row, string column) => table.Table.IndexOf(column) < 0 ? null : (string?)table[row, column];
}
