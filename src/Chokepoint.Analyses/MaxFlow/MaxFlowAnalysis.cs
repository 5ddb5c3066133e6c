using Chokepoint.Analyses.Declarations;
using Chokepoint.Analyses.Input;
using Chokepoint.Analyses.Runs;
using Chokepoint.Analyses.Text;
using Chokepoint.Solvers;
using Chokepoint.Solvers.MaxFlow;
using Chokepoint.Solvers.Networks;

namespace Chokepoint.Analyses.MaxFlow;

public sealed class MaxFlowAnalysis : Analysis
{
    private static readonly Table NodeSide = new("NodeSide", "Where each node lies with respect to the minimum cut nearest the source.",
    [
        .. Columns.Node,
        new("Side", ColumnType.Key, "Source, Sink, or Cut where the node's own capacity is in the cut."),
        FlowTables.IsInSomeMinCut,
        FlowTables.IsInEveryMinCut,
    ]);

    public override string Name => "max-flow";

    public override int Position => 20;

    public override string Question => "How much can get through, and where does it choke?";

    public override Table Summary { get; } = new("MaxFlowSummary", "The maximum flow.",
        [Columns.MaxFlow, new("CutSize", ColumnType.Whole, "How many arcs and node limits make up the cut.")]);

    public override IReadOnlyList<Table> Tables => [FlowTables.CutArc, FlowTables.ArcFlow, NodeSide];

    public override Computation Load(NetworkReader reader, OptionValues options)
    {
        NamedNetwork named = reader.ReadNetwork(options);
        FlowProblem problem = Terminals.Resolve(reader, named, options);
        return (host, result) =>
        {
            MaxFlowResult flow = MaximumFlow.Solve(problem, host);
            result.Summary.Add([Quantity.ToDecimal(flow.Value), flow.Cut.Count]);
            FlowTables.AddCut(result, named, 1, flow.Cut);
            FlowTables.AddFlows(result, named, flow.ArcFlow, flow.Membership);
            result[NodeSide].Derive(flow.Position.Length, node => SideRow(named, flow, node));
        };
    }

    public override string Describe(AnalysisResult result)
    {
        ResultTable cut = result[FlowTables.CutArc];
        int[] largestFirst = Ranking.HighestFirst(cut.Rows.Count, row => (decimal)cut[row, "Capacity"]!);
        return cut.Rows.Count == 0
            ? "No path leads from the source to the sink, so nothing gets through."
            : $"At most {Prose.Number(result.Summary[0, "MaxFlow"])} gets through. It chokes at {Prose.Elements(cut, largestFirst)}.";
    }

    private static object?[] SideRow(NamedNetwork named, MaxFlowResult flow, int node)
    {
        string side = flow.Position[node] switch { NodePosition.SourceSide => "Source", NodePosition.InCut => "Cut", _ => "Sink" };
        CutMembership membership = flow.Membership[named.Network.ElementOfNode(node)];
        return [.. named.NodeCells(node), side, membership != CutMembership.None, membership == CutMembership.Every];
    }
}
