namespace Chokepoint.Analyses.Declarations;

/// <summary>A result table in schema flow. Its stored rows also have the key RunId, RowNo.</summary>
public sealed class Table(string name, string description, IReadOnlyList<Column> columns)
{
    public string Name { get; } = name;

    public string Description { get; } = description;

    public IReadOnlyList<Column> Columns { get; } = columns;

    /// <returns>-1 if there is no such column.</returns>
    public int IndexOf(string column)
    {
        int index = Columns.Count - 1;
        while (index >= 0 && Columns[index].Name != column)
            index--;
        return index;
    }
}
