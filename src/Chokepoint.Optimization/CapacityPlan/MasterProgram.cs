using Chokepoint.Solvers;
using Google.OrTools.LinearSolver;

namespace Chokepoint.Optimization.CapacityPlan;

/// <summary>The linear program over plans, in which each scenario's flow is limited by the cuts found for it so far.</summary>
internal sealed class MasterProgram : IDisposable
{
    private const double LeastViolation = 1e-8;

    private readonly MathProgram program;
    private readonly Variable[] added, flows;
    private readonly Constraint budget;
    private readonly double[] prices, weights;
    private readonly HashSet<(int Scenario, long Fixed, string Upgrades)> known = [];

    // The program counts flow in this many quantity units, and money in this many, so that its numbers are near 1.
    private readonly double flowScale, moneyScale;
    private double[] promised;

    /// <param name="costs">By upgrade.</param>
    /// <param name="most">By upgrade.</param>
    /// <param name="mostFlows">By scenario: the flow with every upgrade at its most.</param>
    public MasterProgram(long[] costs, long[] most, double[] probabilities, long[] mostFlows, SolverHost host)
    {
        flowScale = Math.Max(1, mostFlows.Max() / 100.0);
        moneyScale = Math.Max(1, costs.DefaultIfEmpty().Max()) * flowScale / Quantity.One;
        prices = [.. costs.Select(cost => cost * flowScale / Quantity.One / moneyScale)];
        weights = [.. probabilities.Select(probability => probability * probabilities.Length)];
        Plan = new double[costs.Length];
        promised = Filled.With(double.PositiveInfinity, weights.Length);

        program = MathProgram.Incremental(host, isDual: true);
        added = [.. most.Select(amount => program.Solver.MakeNumVar(0, Math.Min(amount, mostFlows.Max()) / flowScale, ""))];
        flows = [.. mostFlows.Select(amount => program.Solver.MakeNumVar(0, amount / flowScale, ""))];
        budget = program.Solver.MakeConstraint(double.NegativeInfinity, 0);
        foreach ((Variable amount, double price) in added.Zip(prices))
            budget.SetCoefficient(amount, price);
        foreach ((Variable flow, double weight) in flows.Zip(weights))
            program.Solver.Objective().SetCoefficient(flow, weight);
        program.Solver.Objective().SetMaximization();
    }

    /// <summary>The last solution's amounts, by upgrade.</summary>
    public double[] Plan { get; private set; }

    /// <summary>The expected flow that the last solution promises.</summary>
    public double Promise { get; private set; }

    /// <summary>From the last solution: the expected flow for each further unit of budget.</summary>
    public double BudgetPrice { get; private set; }

    public void SetBudget(double amount) => budget.SetUb(amount / moneyScale);

    /// <summary>From now on, spends the least that promises the given expected flow. Free upgrades are kept small too.</summary>
    public void MinimiseSpending(double expectedFlow)
    {
        Constraint enough = program.Solver.MakeConstraint(expectedFlow / flowScale * weights.Length * (1 - 1e-11), double.PositiveInfinity);
        foreach ((Variable flow, double weight) in flows.Zip(weights))
        {
            enough.SetCoefficient(flow, weight);
            program.Solver.Objective().SetCoefficient(flow, 0);
        }

        foreach ((Variable amount, double price) in added.Zip(prices))
            program.Solver.Objective().SetCoefficient(amount, -Math.Max(price, 1e-6));
    }

    /// <summary>Adds the cuts that the last solution violates.</summary>
    /// <returns>Whether there were any.</returns>
    public bool Add(BendersCut[] cuts)
    {
        int before = known.Count;
        foreach ((int scenario, BendersCut cut) in cuts.Index())
        {
            double allowed = (cut.Fixed + cut.Upgrades.Sum(upgrade => Plan[upgrade])) / flowScale;
            if (promised[scenario] <= allowed + LeastViolation || !known.Add((scenario, cut.Fixed, string.Join(',', cut.Upgrades))))
                continue;
            Constraint row = program.Solver.MakeConstraint(double.NegativeInfinity, cut.Fixed / flowScale);
            row.SetCoefficient(flows[scenario], 1);
            Array.ForEach(cut.Upgrades, upgrade => row.SetCoefficient(added[upgrade], -1));
        }

        return known.Count > before;
    }

    /// <returns>False if time ran out.</returns>
    public bool Solve()
    {
        if (!program.SolveToOptimality())
            return false;
        Plan = [.. added.Select(amount => amount.SolutionValue() * flowScale)];
        promised = [.. flows.Select(flow => flow.SolutionValue())];
        Promise = promised.Zip(weights, (flow, weight) => flow * weight).Sum() * flowScale / weights.Length;
        BudgetPrice = Math.Max(0, budget.DualValue()) * flowScale / weights.Length / moneyScale;
        return true;
    }

    public void Dispose() => program.Dispose();
}
