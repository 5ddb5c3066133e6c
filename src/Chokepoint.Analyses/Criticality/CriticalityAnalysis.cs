using Chokepoint.Analyses.Declarations;
using Chokepoint.Analyses.Input;
using Chokepoint.Analyses.MaxFlow;
using Chokepoint.Analyses.Runs;
using Chokepoint.Analyses.Text;
using Chokepoint.Solvers;
using Chokepoint.Solvers.Criticality;
using Chokepoint.Solvers.Networks;

namespace Chokepoint.Analyses.Criticality;

public sealed class CriticalityAnalysis : Analysis
{
    private static readonly Column FlowLoss = new("FlowLoss", ColumnType.Quantity, "The flow lost if it alone fails.");

    public static readonly Table ArcCriticality = new("ArcCriticality", "Every arc, the greatest loss first.",
    [
        .. Columns.Arc,
        new("Capacity", ColumnType.Quantity, "NULL if unlimited.", IsNullable: true),
        FlowLoss,
        new("FlowGain", ColumnType.Quantity, "The most that widening it alone can gain; NULL if there is no end to that.", IsNullable: true),
    ]);

    public static readonly Table NodeCriticality = new("NodeCriticality", "Every node, the greatest loss first.", [.. Columns.Node, FlowLoss]);

    public override string Name => "criticality";

    public override int Position => 40;

    public override string Question => "Which single failure costs most, and which single upgrade gains most?";

    public override Table Summary { get; } = new("CriticalitySummary", "The flow that is at stake.",
        [Columns.MaxFlow, new("CriticalArcCount", ColumnType.Whole, "How many arcs cost anything when they fail alone.")]);

    public override IReadOnlyList<Table> Tables => [ArcCriticality, NodeCriticality];

    public override Computation Load(NetworkReader reader, OptionValues options)
    {
        NamedNetwork named = reader.ReadNetwork(options);
        FlowProblem problem = Terminals.Resolve(reader, named, options);
        return (host, result) =>
        {
            Network network = named.Network;
            CriticalityResult found = SingleFailures.Find(problem, host);
            long NodeLoss(int node) => found.Loss[network.ElementOfNode(node)];
            int[] arcs = Ranking.HighestFirst(network.ArcCount, arc => found.Loss[arc]), nodes = Ranking.HighestFirst(network.NodeCount, NodeLoss);
            result[ArcCriticality].Derive(arcs.Length, row =>
            {
                int arc = arcs[row];
                return [.. named.ArcCells(arc), FlowTables.Finite(network.Capacity[arc]), Quantity.ToDecimal(found.Loss[arc]), FlowTables.Finite(found.Gain[arc])];
            });
            result[NodeCriticality].Derive(nodes.Length, row => [.. named.NodeCells(nodes[row]), Quantity.ToDecimal(NodeLoss(nodes[row]))]);
            result.Summary.Add([Quantity.ToDecimal(found.MaxFlow), arcs.Count(arc => found.Loss[arc] > 0)]);
        };
    }

    public override string Describe(AnalysisResult result)
    {
        ResultTable arcs = result[ArcCriticality];
        int widest = Ranking.HighestFirst(arcs.Rows.Count, row => (decimal?)arcs[row, "FlowGain"] ?? decimal.MaxValue)[0];
        string loss = arcs[0, "FlowLoss"] is 0m
            ? "No single arc's failure lowers the flow."
            : $"The arc whose failure costs most is {Prose.Element(arcs, 0)}: {Prose.Number(arcs[0, "FlowLoss"])} of {Prose.Number(result.Summary[0, "MaxFlow"])}.";
        return loss + (arcs[widest, "FlowGain"] is 0m
            ? " Widening any one arc gains nothing."
            : $" Widening {Prose.Element(arcs, widest)} gains most: {Prose.Number(arcs[widest, "FlowGain"])}.");
    }
}
