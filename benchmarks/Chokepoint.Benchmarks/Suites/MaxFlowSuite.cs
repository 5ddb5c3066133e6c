using Chokepoint.Benchmarks.Instances;
using Chokepoint.Benchmarks.Peers;
using Chokepoint.Solvers.Kernel;
using Chokepoint.Solvers.Networks;

namespace Chokepoint.Benchmarks.Suites;

internal static class MaxFlowSuite
{
    public static void Run(Roads roads)
    {
        Report.Table("Maximum flow, from arrays to arc flows", "instance", "arcs", "ms", "bytes an arc", "OR-Tools ms", "ratio");
        var ratios = new List<double>();
        foreach ((string name, FlowGraph graph) in Instances(roads))
        {
            Timing<long> ours = Measure.Median(() => Solve(graph));
            FlowGraph finite = OrToolsFlow.Finite(graph);
            Timing<long> peer = Measure.Median(() => OrToolsFlow.Solve(finite));
            Measure.RequireEqual(ours.Answer, peer.Answer);
            ratios.Add(ours.Milliseconds / peer.Milliseconds);
            Report.Row(name, graph.EdgeCount, ours.Milliseconds, BytesAnArc(graph), peer.Milliseconds, ratios[^1]);
        }

        Report.Note($"Geometric mean of the ratios to OR-Tools: {Measure.GeometricMean(ratios):F2}.");
    }

    public static long Solve(FlowGraph graph)
    {
        var solver = new MaxFlowSolver(graph);
        solver.Flows();
        return solver.Solve();
    }

    /// <summary>All that one solve allocates, its result included.</summary>
    public static long BytesAnArc(FlowGraph graph)
    {
        long before = GC.GetAllocatedBytesForCurrentThread();
        Solve(graph);
        return (GC.GetAllocatedBytesForCurrentThread() - before) / graph.EdgeCount;
    }

    private static IEnumerable<(string Name, FlowGraph Graph)> Instances(Roads roads)
    {
        yield return ("grid 250×500", FlowFamilies.Grid(250, 500).ToGraph());
        yield return ("dense, 1,000 nodes", FlowFamilies.Dense(1000, 0.7).ToGraph());
        yield return ("layered 250×500", FlowFamilies.Layered(250, 500, 4).ToGraph());
        yield return ("RMF long, 20×20×250", FlowFamilies.Rmf(20, 250).ToGraph());
        yield return ("RMF wide, 100×100×10", FlowFamilies.Rmf(100, 10).ToGraph());
        yield return ("AK 4,096", FlowFamilies.Ak(4096).ToGraph());
        yield return ("bipartite, 2×70,000", FlowFamilies.Bipartite(70_000, 5).ToGraph());
        foreach (Road road in roads.Load("Sydney", "Philadelphia"))
            yield return (road.Name, new FlowModel(road.Problem).Graph);
    }
}
