namespace Chokepoint.Analyses.Declarations;

/// <summary>
/// Columns that many result tables share. Rows carry their own names and ends, so a run still reads well after its
/// network has changed.
/// </summary>
public static class Columns
{
    public static readonly Column MaxFlow = new("MaxFlow", ColumnType.Quantity, "The most that can flow from the sources to the sinks.");

    public static readonly IReadOnlyList<Column> Arc =
    [
        new("ArcId", ColumnType.Whole, "The arc."),
        new("ArcKey", ColumnType.Key, "The arc's own key, where a linked table's keys are not whole numbers.", IsNullable: true),
        new("Name", ColumnType.Text, "The arc's name.", IsNullable: true),
        new("FromNode", ColumnType.Key, "Where the arc starts."),
        new("ToNode", ColumnType.Key, "Where the arc ends."),
    ];

    public static readonly IReadOnlyList<Column> Node =
    [
        new("NodeKey", ColumnType.Key, "The node."),
        new("Name", ColumnType.Text, "The node's name.", IsNullable: true),
    ];

    /// <summary>For a row that names either an arc or a node.</summary>
    public static readonly IReadOnlyList<Column> Element =
    [
        new("ArcId", ColumnType.Whole, "The arc; NULL in a row about a node.", IsNullable: true),
        Arc[1],
        new("NodeKey", ColumnType.Key, "The node; NULL in a row about an arc.", IsNullable: true),
        new("Name", ColumnType.Text, "The name of the arc or node.", IsNullable: true),
        Arc[3] with { IsNullable = true },
        Arc[4] with { IsNullable = true },
    ];
}
