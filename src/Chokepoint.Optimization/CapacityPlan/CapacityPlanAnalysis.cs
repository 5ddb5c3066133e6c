using Chokepoint.Analyses.Declarations;
using Chokepoint.Analyses.Input;
using Chokepoint.Analyses.MaxFlow;
using Chokepoint.Analyses.Reliability;
using Chokepoint.Analyses.Runs;
using Chokepoint.Analyses.Storage;
using Chokepoint.Analyses.Text;
using Chokepoint.Solvers;
using Chokepoint.Solvers.Networks;
using Chokepoint.Solvers.Reliability;

namespace Chokepoint.Optimization.CapacityPlan;

public sealed class CapacityPlanAnalysis : Analysis
{
    private static readonly AnalysisOption Budget = new("budget", OptionType.Number, "The most to spend, at UpgradeCost for each unit of capacity.") { IsRequired = true };

    private static readonly AnalysisOption Tolerance = new("tolerance", OptionType.Number, "The share of the bound by which the plan may miss it.")
    {
        Default = "0.000001",
        Maximum = 0.99m,
    };

    private static readonly AnalysisOption Samples = new("samples", OptionType.Whole, "How many states to draw from Reliability, where there are no scenarios.")
    {
        Default = "500",
        Minimum = 1,
        Maximum = 1_000_000,
    };

    private static readonly Table Investment = new("Investment", "The arcs to upgrade, the dearest first.",
    [
        .. Columns.Arc,
        new("Capacity", ColumnType.Quantity, "Before the upgrade.", IsNullable: true),
        new("AddedCapacity", ColumnType.Quantity, "What to add."),
        new("Cost", ColumnType.Quantity, "What that costs, rounded down."),
    ]);

    public override string Name => "capacity-plan";

    public override int Position => 130;

    public override string Question => "Where should capacity be added, within a budget, for the best expected flow?";

    public override IReadOnlyList<AnalysisOption> Options => [.. AnalysisOption.ForFlows, Budget, Tolerance, Samples, ReliabilityAnalysis.Seed];

    public override Table Summary { get; } = new("CapacityPlanSummary", "What the plan achieves.",
    [
        new("ExpectedFlowBefore", ColumnType.Quantity, "Over the same scenarios, with nothing added."),
        new("ExpectedFlow", ColumnType.Quantity, "With the plan."),
        new("UpperBound", ColumnType.Quantity, "No plan within the budget does better over these scenarios."),
        new("Spent", ColumnType.Quantity, "What the plan costs."),
        new("MarginalValue", ColumnType.Real, "The expected flow that one more unit of budget would buy, at the present rate."),
        new("ScenarioCount", ColumnType.Whole, "How many different scenarios or states the plan was made for."),
        new("FreshExpectedFlow", ColumnType.Quantity, "Where states were drawn: the plan's expected flow on states that it was not made for.", IsNullable: true),
        new("FreshStandardError", ColumnType.Real, "The standard error of that.", IsNullable: true),
    ]);

    public override IReadOnlyList<Table> Tables => [Investment];

    public override IReadOnlyDictionary<string, string> Example => ExampleWith("budget", "150");

    public override bool IsSearch => true;

    public override Computation Load(NetworkReader reader, OptionValues options)
    {
        NamedNetwork named = reader.ReadNetwork(options, Inputs.UpgradeCost, Inputs.MaxUpgrade, Inputs.Reliability);
        FlowProblem flows = Terminals.Resolve(reader, named, options);
        var stored = ScenarioSet.Read(reader, named);
        WeightedScenario[] given = stored.Names.Count == 0 ? [] : [.. stored.Scenarios.Zip(stored.Probabilities(), (changes, weight) => new WeightedScenario(changes, weight))];
        (double[] reliability, long seed) = (named.Reals(Inputs.Reliability), options.Whole(ReliabilityAnalysis.Seed)!.Value);
        return (host, result) =>
        {
            var problem = new PlanProblem(flows, named.Amounts(Inputs.UpgradeCost), named.Amounts(Inputs.MaxUpgrade),
                given.Length > 0 ? given : DrawStates(reliability, (int)options.Whole(Samples)!.Value, seed, host), options.Amount(Budget)!.Value);
            CapacityPlanResult plan = CapacityPlanner.Solve(problem, options.Real(Tolerance)!.Value, host);
            bool mayFail = reliability.Any(chance => chance < 1);
            if (given.Length > 0 && mayFail)
                result.Warnings.Add("The plan is for the stored scenarios, so Reliability was not used.");
            if (!problem.MaxUpgrade.Any(amount => amount > 0))
                result.Warnings.Add("No arc has a MaxUpgrade, so nothing can be added.");

            decimal spent = AddInvestments(result[Investment], named, plan.Added);
            Estimate? fresh = given.Length == 0 && mayFail ? OnFreshStates(flows, plan.Added, reliability, seed, host) : null;
            result.IsProven = plan.IsProven;
            result.Summary.Add(
            [
                Amount(plan.FlowBefore), Amount(plan.ExpectedFlow), Amount(plan.UpperBound), spent, StoredValue.Tidy(plan.MarginalValue), problem.Scenarios.Count,
                fresh is null ? null : Amount(fresh.Value), fresh is null ? null : StoredValue.Tidy(fresh.StandardError / Quantity.One),
            ]);
        };
    }

    public override string Describe(AnalysisResult result)
    {
        ResultTable summary = result.Summary;
        string finding = result[Investment].Rows.Count == 0
            ? $"No upgrade was found within the budget that raises the expected flow of {Prose.Number(summary[0, "ExpectedFlow"])}."
            : $"Spending {Prose.Number(summary[0, "Spent"])} on {Prose.Elements(result[Investment])} raises the expected flow from "
                + $"{Prose.Number(summary[0, "ExpectedFlowBefore"])} to {Prose.Number(summary[0, "ExpectedFlow"])}.";
        return finding + (result.IsProven ? "" : $" This is unproven: a better plan could reach {Prose.Number(summary[0, "UpperBound"])}.");
    }

    private static decimal Amount(double units) => Quantity.ToDecimal((long)Math.Round(units));

    // States that are alike become one scenario.
    private static WeightedScenario[] DrawStates(double[] reliability, int count, long seed, SolverHost host)
    {
        int[] uncertain = [.. Enumerable.Range(0, reliability.Length).Where(element => 1 - reliability[element] is > 0 and < 1)];
        int[] dead = [.. Enumerable.Range(0, reliability.Length).Where(element => 1 - reliability[element] == 1)];
        var sampler = new FailureSampler([.. uncertain.Select(element => 1 - reliability[element])]);
        List<int> Draw(int number)
        {
            host.Checkpoint();
            var failed = new List<int>();
            sampler.Draw(new SeededRandom(seed, number), failed);
            return failed;
        }

        return [.. Enumerable.Range(0, count).Select(Draw).GroupBy(failed => string.Join(',', failed)).Select(alike =>
        {
            var changes = new ChangeSet();
            foreach (int element in alike.First().Select(item => uncertain[item]).Concat(dead))
                changes.Add(element, 0);
            return new WeightedScenario(changes, (double)alike.Count() / count);
        })];
    }

    private static Estimate OnFreshStates(FlowProblem flows, long[] added, double[] reliability, long seed, SolverHost host)
    {
        foreach ((int arc, long amount) in added.Index())
            flows.Network.Capacity[arc] = Quantity.Add(flows.Network.Capacity[arc], amount);
        return FlowReliability.Solve(flows, reliability, new ReliabilityOptions { Seed = ~seed }, host).ExpectedFlow;
    }

    private static decimal AddInvestments(ResultTable table, NamedNetwork named, long[] added)
    {
        long Cost(int arc) => (long)((Int128)added[arc] * named.Amounts(Inputs.UpgradeCost)[arc] / Quantity.One);
        int[] arcs = [.. Enumerable.Range(0, added.Length).Where(arc => added[arc] > 0).OrderByDescending(Cost)];
        foreach (int arc in arcs)
            table.Add([.. named.ArcCells(arc), FlowTables.Finite(named.Network.Capacity[arc]), Quantity.ToDecimal(added[arc]), Quantity.ToDecimal(Cost(arc))]);
        return Quantity.ToDecimal(arcs.Sum(Cost));
    }
}
