using Chokepoint.Analyses.Declarations;
using Chokepoint.Analyses.Input;

namespace Chokepoint.Analyses.Runs;

/// <summary>
/// The names and coordinates of the nodes that a run's rows mention. They are stored with the run, because a view can
/// join neither to a linked table nor to a network that has since changed.
/// </summary>
public static class Places
{
    public static readonly Table Table = new("RunNode", "The nodes that a run mentions, where they have a name or coordinates.",
        [.. Columns.Node, new("X", ColumnType.Real, "East.", IsNullable: true), new("Y", ColumnType.Real, "North.", IsNullable: true)]);

    internal static void Add(AnalysisResult result, NamedNetwork named)
    {
        if (!named.HasPlaces)
            return;
        var isMentioned = new bool[named.Nodes.Count];
        foreach (ResultTable table in result.Tables)
        {
            int[] keyColumns = [.. ((string[])["NodeKey", "FromNode", "ToNode"]).Select(table.Table.IndexOf)];
            foreach (object?[] row in table.Rows)
            {
                foreach (int column in keyColumns)
                {
                    if (column >= 0 && row[column] is string key && named.Nodes.TryFind(key, out int node))
                        isMentioned[node] = true;
                }
            }
        }

        for (int node = 0; node < isMentioned.Length; node++)
        {
            if (isMentioned[node] && named.IsPlace(node))
                result.Places.Add([.. named.NodeCells(node), double.IsNaN(named.X[node]) ? null : named.X[node], double.IsNaN(named.Y[node]) ? null : named.Y[node]]);
        }
    }
}
