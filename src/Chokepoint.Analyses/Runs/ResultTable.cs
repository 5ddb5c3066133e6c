using Chokepoint.Analyses.Declarations;

namespace Chokepoint.Analyses.Runs;

/// <summary>The rows that one run has in one table. Cells have the .NET types that <see cref="ColumnType"/> names.</summary>
public sealed class ResultTable(Table table)
{
    private readonly List<object?[]> rows = [];

    public Table Table { get; } = table;

    public IReadOnlyList<object?[]> Rows => rows;

    public object? this[int row, string column] => rows[row][Table.IndexOf(column)];

    /// <param name="cells">One for each column, in order.</param>
    public void Add(object?[] cells)
    {
        if (cells.Length != Table.Columns.Count)
            throw new ArgumentException($"{Table.Name} has {Table.Columns.Count} columns, not {cells.Length}.", nameof(cells));
        for (int i = 0; i < cells.Length; i++)
        {
            Column column = Table.Columns[i];
            if (cells[i] is int small)
                cells[i] = (long)small;
            if (!Fits(cells[i], column))
                throw new ArgumentException($"{Table.Name}.{column.Name} cannot hold '{cells[i]}'.", nameof(cells));
        }

        rows.Add(cells);
    }

    private static bool Fits(object? cell, Column column) => cell switch
    {
        null => column.IsNullable,
        long => column.Type == ColumnType.Whole,
        decimal => column.Type == ColumnType.Quantity,
        double real => column.Type == ColumnType.Real && !double.IsNaN(real) && !double.IsInfinity(real),
        bool => column.Type == ColumnType.Flag,
        _ => cell is string && column.Type is ColumnType.Key or ColumnType.Text,
    };
}
