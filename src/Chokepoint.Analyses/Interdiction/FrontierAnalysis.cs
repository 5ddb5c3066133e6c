using Chokepoint.Analyses.Declarations;
using Chokepoint.Analyses.Input;
using Chokepoint.Analyses.MaxFlow;
using Chokepoint.Analyses.Runs;
using Chokepoint.Analyses.Text;
using Chokepoint.Solvers;
using Chokepoint.Solvers.Interdiction;
using Chokepoint.Solvers.Networks;

namespace Chokepoint.Analyses.Interdiction;

public sealed class FrontierAnalysis : Analysis
{
    public static readonly AnalysisOption MaxBudget = new("max-budget", OptionType.Number, "Stop the frontier at this cost.");

    public static readonly Table FrontierPoint = new("FrontierPoint", "The undominated plans, in order of cost.",
        [InterdictionTables.PointNo, InterdictionTables.Cost, InterdictionTables.RemainingFlow, InterdictionTables.LowerBound, InterdictionTables.RemovalCount]);

    public override string Name => "frontier";

    public override int Position => 60;

    public override string Question => "How does the worst damage grow with each further loss?";

    public override IReadOnlyList<AnalysisOption> Options => [.. AnalysisOption.ForFlows, InterdictionTables.Tolerance, MaxBudget];

    public override Table Summary { get; } = new("FrontierSummary", "The ends of the frontier.",
    [
        InterdictionTables.MaxFlow,
        new("LeastFlow", ColumnType.Quantity, "The flow at the last point."),
        new("PointCount", ColumnType.Whole, "How many points there are."),
    ]);

    public override IReadOnlyList<Table> Tables => [FrontierPoint, InterdictionTables.Removal];

    public override bool IsSearch => true;

    public override Computation Load(NetworkReader reader, OptionValues options)
    {
        NamedNetwork named = reader.ReadNetwork(options, Inputs.InterdictionCost);
        FlowProblem flows = Terminals.Resolve(reader, named, options);
        return (host, result) =>
        {
            InterdictionResult found = Interdictor.Frontier(
                new InterdictionProblem(flows, named.Amounts(Inputs.InterdictionCost), host),
                options.Amount(MaxBudget) ?? Quantity.Unlimited,
                options.Real(InterdictionTables.Tolerance)!.Value);
            result.IsProven = found.IsProven;
            result.Summary.Add([FlowTables.Finite(found.MaxFlow), Quantity.ToDecimal(found.Plans[found.Plans.Count - 1].RemainingFlow), found.Plans.Count]);
            for (int i = 0; i < found.Plans.Count; i++)
            {
                InterdictionPlan plan = found.Plans[i];
                result[FrontierPoint].Add(
                    [i + 1, Quantity.ToDecimal(plan.Cost), Quantity.ToDecimal(plan.RemainingFlow), Quantity.ToDecimal(plan.LowerBound), plan.Removed.Count]);
                InterdictionTables.AddRemovals(result, named, i + 1, plan);
            }
        };
    }

    public override string Describe(AnalysisResult result)
    {
        ResultTable points = result[FrontierPoint];
        int last = points.Rows.Count - 1, halved = 0;
        decimal? before = (decimal?)result.Summary[0, "MaxFlow"];
        while (halved < last && (decimal)points[halved, "RemainingFlow"]! > before / 2)
            halved++;
        string midway = halved < last && before is not null ? $", and losses that cost {Prose.Number(points[halved, "Cost"])} halve it" : "";
        return $"Losses that cost {Prose.Number(points[last, "Cost"])} bring the flow from {Prose.Number(before)} down to "
            + $"{Prose.Number(points[last, "RemainingFlow"])}{midway}.{(result.IsProven ? "" : " Some points are unproven.")}";
    }
}
