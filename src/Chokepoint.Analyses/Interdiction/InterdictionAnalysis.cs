using Chokepoint.Analyses.Declarations;
using Chokepoint.Analyses.Input;
using Chokepoint.Analyses.MaxFlow;
using Chokepoint.Analyses.Runs;
using Chokepoint.Analyses.Text;
using Chokepoint.Solvers;
using Chokepoint.Solvers.Interdiction;
using Chokepoint.Solvers.Networks;

namespace Chokepoint.Analyses.Interdiction;

public class InterdictionAnalysis : Analysis
{
    public static readonly AnalysisOption Budget = new("budget", OptionType.Number,
        "The most InterdictionCost to spend. With no costs given, it is the number of arcs to remove. Needed unless resource-budgets is given.");

    public static readonly AnalysisOption Method = new("method", OptionType.Text, "The exact search, a quick heuristic, or an integer program outside the server.")
    {
        Choices = ["exact", "local-search", "mip"],
        Default = "exact",
    };

    public static readonly AnalysisOption ResourceBudgets = new("resource-budgets", OptionType.Text,
        "For method mip: a budget for each resource in flow.ResourceUse, as crews=2,money=150 or as a JSON object.");

    public override string Name => "interdiction";

    public override int Position => 50;

    public override string Question => "Which losses, within one budget, hurt most?";

    public override IReadOnlyList<AnalysisOption> Options => [.. AnalysisOption.ForFlows, Budget, Method, InterdictionTables.Tolerance, ResourceBudgets];

    public override Table Summary { get; } = new("InterdictionSummary", "The best plan.",
        [InterdictionTables.MaxFlow, InterdictionTables.RemainingFlow, InterdictionTables.LowerBound, InterdictionTables.Cost, InterdictionTables.RemovalCount]);

    public override IReadOnlyList<Table> Tables => [InterdictionTables.Removal];

    public override IReadOnlyDictionary<string, string> Example => ExampleWith("budget", "8");

    public override bool IsSearch => true;

    public override Computation Load(NetworkReader reader, OptionValues options)
    {
        string method = options.Text(Method)!;
        if (options.Text(ResourceBudgets) is not null && method != "mip")
            throw new InputException(ErrorCode.BadOption, $"resource-budgets needs method mip, not {method}.");
        if (options.Text(ResourceBudgets) is null && options.Amount(Budget) is null)
            throw new InputException(ErrorCode.BadOption, $"interdiction needs budget: {Budget.Allowed}.");

        long budget = options.Amount(Budget) ?? Quantity.Unlimited;
        double tolerance = options.Real(InterdictionTables.Tolerance)!.Value;
        NamedNetwork named = reader.ReadNetwork(options, Inputs.InterdictionCost);
        FlowProblem flows = Terminals.Resolve(reader, named, options);
        Func<InterdictionProblem, InterdictionResult> solve = method switch
        {
            "mip" => LoadMip(reader, named, options),
            "local-search" => problem => Interdictor.LocalSearch(problem, budget, tolerance),
            _ => problem => Interdictor.BestPlan(problem, budget, tolerance),
        };
        return (host, result) =>
        {
            InterdictionResult found = solve(new InterdictionProblem(flows, named.Amounts(Inputs.InterdictionCost), host));
            InterdictionPlan plan = found.Plans[0];
            result.IsProven = found.IsProven;
            result.Summary.Add(
                [FlowTables.Finite(found.MaxFlow), Quantity.ToDecimal(plan.RemainingFlow), Quantity.ToDecimal(plan.LowerBound), Quantity.ToDecimal(plan.Cost), plan.Removed.Count]);
            InterdictionTables.AddRemovals(result, named, 1, plan);
        };
    }

    public override string Describe(AnalysisResult result)
    {
        ResultTable summary = result.Summary, removals = result[InterdictionTables.Removal];
        string finding = removals.Rows.Count == 0
            ? $"No loss was found within the budget that lowers the flow of {Prose.Number(summary[0, "MaxFlow"])}."
            : $"Losing {Prose.Elements(removals)} cuts the flow from {Prose.Number(summary[0, "MaxFlow"])} to {Prose.Number(summary[0, "RemainingFlow"])}.";
        return finding + (result.IsProven ? "" : $" This is unproven: a worse loss could leave as little as {Prose.Number(summary[0, "LowerBound"])}.");
    }

    /// <summary>A host that has an integer-program solver overrides this.</summary>
    protected virtual Func<InterdictionProblem, InterdictionResult> LoadMip(NetworkReader reader, NamedNetwork named, OptionValues options) =>
        throw new InputException(ErrorCode.NeedsWorker, "Method mip uses native code, which cannot run inside SQL Server.");
}
