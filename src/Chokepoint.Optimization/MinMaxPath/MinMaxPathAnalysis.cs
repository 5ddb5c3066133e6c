using Chokepoint.Analyses.Declarations;
using Chokepoint.Analyses.Input;
using Chokepoint.Analyses.Routing;
using Chokepoint.Analyses.Runs;
using Chokepoint.Analyses.Text;
using Chokepoint.Solvers;
using Chokepoint.Solvers.Networks;

namespace Chokepoint.Optimization.MinMaxPath;

public sealed class MinMaxPathAnalysis : Analysis
{
    private static readonly AnalysisOption MaxLength = new("max-length", OptionType.Number, "Instead, deliver as much as can arrive along paths no longer than this.");

    public override string Name => "min-max-path";

    public override int Position => 120;

    public override string Question => "How can it all be delivered so that the slowest unit arrives soonest?";

    public override IReadOnlyList<AnalysisOption> Options => [.. AnalysisOption.ForFlows, RouteTables.Demand, MaxLength];

    public override Table Summary { get; } = new("MinMaxPathSummary", "The routing's longest path, and its cost.",
    [
        new("LongestPath", ColumnType.Quantity, "The length of the longest path that carries flow."),
        new("LowerBound", ColumnType.Quantity, "No routing of the demand has a shorter one. NULL with max-length.", IsNullable: true),
        RouteTables.Flow,
        RouteTables.TotalCost,
    ]);

    public override IReadOnlyList<Table> Tables => RouteTables.All;

    public override IReadOnlyDictionary<string, string> Example => ExampleWith("demand", "900");

    public override bool IsSearch => true;

    public override Computation Load(NetworkReader reader, OptionValues options)
    {
        NamedNetwork named = reader.ReadNetwork(options, Inputs.Cost, Inputs.Length);
        FlowProblem problem = Terminals.Resolve(reader, named, options);
        return (host, result) => result.Summary.Add(RouteTables.Explained<object?[]>(named, options, () =>
        {
            MinMaxRouting routing = MinMaxRouter.Solve(
                problem, named.Amounts(Inputs.Length), named.Amounts(Inputs.Cost), options.Amount(RouteTables.Demand), options.Amount(MaxLength), host);
            result.IsProven = routing.IsProven;
            RouteTables.WarnOfClosedArcs(result, named, Inputs.Length);
            RouteTables.WarnOfClosedArcs(result, named, Inputs.Cost);
            if (routing.HasNegativeCycle)
                result.Warnings.Add("A cycle has negative cost, so negative costs counted as 0 in choosing among the best routings.");
            return
            [
                Quantity.ToDecimal(routing.LongestPath), routing.LowerBound is { } bound ? Quantity.ToDecimal(bound) : null,
                RouteTables.Delivered(routing.Routes), RouteTables.AddRoutes(result, named, routing.Routes),
            ];
        }));
    }

    public override string Describe(AnalysisResult result) =>
        $"{Prose.Number(result.Summary[0, "Flow"])} can be delivered with no path longer than {Prose.Number(result.Summary[0, "LongestPath"])}, "
        + $"at a cost of {Prose.Number(result.Summary[0, "TotalCost"])}.{(result.IsProven ? "" : " This is unproven.")}";
}
