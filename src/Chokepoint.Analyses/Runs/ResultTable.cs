using Chokepoint.Analyses.Declarations;

namespace Chokepoint.Analyses.Runs;

/// <summary>The rows that one run has in one table. Cells have the .NET types that <see cref="ColumnType"/> names.</summary>
public sealed class ResultTable(Table table)
{
    private readonly Column[] columns = [.. table.Columns];
    private readonly List<object?[]> added = [];
    private DerivedRows? derived;

    public Table Table { get; } = table;

    public IReadOnlyList<object?[]> Rows => derived ?? (IReadOnlyList<object?[]>)added;

    public object? this[int row, string column] => Rows[row][Table.IndexOf(column)];

    /// <param name="cells">One for each column, in order.</param>
    public void Add(object?[] cells)
    {
        if (derived is not null)
            throw new InvalidOperationException($"{Table.Name} already has all its rows.");
        added.Add(Checked(cells));
    }

    /// <summary>Gives all the rows at once, to be made as they are read. Kept, a row for each arc would outweigh the network.</summary>
    public void Derive(int count, Func<int, object?[]> rowAt)
    {
        if (Rows.Count > 0)
            throw new InvalidOperationException($"{Table.Name} already has rows.");
        derived = new DerivedRows(count, row => Checked(rowAt(row)));
    }

    private static bool Fits(object? cell, Column column) => cell switch
    {
        null => column.IsNullable,
        string => column.Type is ColumnType.Key or ColumnType.Text,
        long => column.Type == ColumnType.Whole,
        decimal => column.Type == ColumnType.Quantity,
        double real => column.Type == ColumnType.Real && !double.IsNaN(real) && !double.IsInfinity(real),
        _ => cell is bool && column.Type == ColumnType.Flag,
    };

    private object?[] Checked(object?[] cells)
    {
        if (cells.Length != columns.Length)
            throw new ArgumentException($"{Table.Name} has {columns.Length} columns, not {cells.Length}.", nameof(cells));
        for (int i = 0; i < cells.Length; i++)
        {
            if (cells[i] is int small)
                cells[i] = (long)small;
            if (!Fits(cells[i], columns[i]))
                throw new ArgumentException($"{Table.Name}.{columns[i].Name} cannot hold '{cells[i]}'.", nameof(cells));
        }

        return cells;
    }
}
