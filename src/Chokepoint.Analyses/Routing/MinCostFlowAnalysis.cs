using Chokepoint.Analyses.Declarations;
using Chokepoint.Analyses.Input;
using Chokepoint.Analyses.Runs;
using Chokepoint.Analyses.Text;
using Chokepoint.Solvers.Networks;
using Chokepoint.Solvers.Routing;

namespace Chokepoint.Analyses.Routing;

public sealed class MinCostFlowAnalysis : Analysis
{
    public override string Name => "min-cost-flow";

    public override int Position => 110;

    public override string Question => "What is the cheapest way to deliver?";

    public override IReadOnlyList<AnalysisOption> Options => [.. AnalysisOption.ForFlows, RouteTables.Demand];

    public override Table Summary { get; } = new("MinCostFlowSummary", "What is delivered, and at what cost.", [RouteTables.Flow, RouteTables.TotalCost]);

    public override IReadOnlyList<Table> Tables => RouteTables.All;

    public override IReadOnlyDictionary<string, string> Example => ExampleWith("demand", "900");

    public override Computation Load(NetworkReader reader, OptionValues options)
    {
        NamedNetwork named = reader.ReadNetwork(options, Inputs.Cost, Inputs.Length);
        FlowProblem problem = Terminals.Resolve(reader, named, options);
        long[] cost = named.Amounts(Inputs.Cost);
        for (int arc = 0; arc < named.Network.ArcCount; arc++)
        {
            if (cost[arc] < 0 && named.Network.IsUndirected[arc])
                throw reader.Error(ErrorCode.NegativeCycle, $"{named.Mention(arc)} is undirected and costs {Phrase.Amount(cost[arc])}, so flow would gain by going to and fro. Make it directed.");
        }

        return (host, result) => result.Summary.Add(RouteTables.Explained<object?[]>(named, options, () =>
        {
            List<Route> routes = MinCostFlow.Solve(problem, cost, options.Amount(RouteTables.Demand), host);
            RouteTables.WarnOfClosedArcs(result, named, Inputs.Cost);
            return [RouteTables.Delivered(routes), RouteTables.AddRoutes(result, named, routes)];
        }));
    }

    public override string Describe(AnalysisResult result) =>
        $"Delivering {Prose.Number(result.Summary[0, "Flow"])} costs at least {Prose.Number(result.Summary[0, "TotalCost"])}, "
        + $"along {Phrase.Count(result[RouteTables.Path].Rows.Count, "path")}.";
}
