using Chokepoint.Analyses.Input;

namespace Chokepoint.Data.Files;

/// <param name="Line">0 for a row that comes from no line of a file.</param>
public readonly record struct InputRow(int Line, object?[] Cells);

/// <summary>The checked rows of one part of a network, with just the columns that were given.</summary>
/// <param name="Origin">Where the rows came from, for messages.</param>
public sealed record InputPart(InputTable Table, string Origin, IReadOnlyList<InputColumn> Columns, List<InputRow> Rows)
{
    /// <returns>-1 if the column was not given.</returns>
    public int IndexOf(InputColumn column) => Columns.Select(own => own.Name).ToList().IndexOf(column.Name);

    /// <summary>Reads one column of any row, given or not.</summary>
    public Func<InputRow, object?> Reader(InputColumn column)
    {
        int index = IndexOf(column);
        object? absent = Table.Find(column.Name)?.Default;
        return row => index < 0 ? absent : row.Cells[index];
    }
}
