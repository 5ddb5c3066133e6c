using Chokepoint.Analyses.Declarations;
using Chokepoint.Analyses.Input;
using Chokepoint.Analyses.MaxFlow;
using Chokepoint.Analyses.Runs;
using Chokepoint.Analyses.Storage;
using Chokepoint.Analyses.Text;
using Chokepoint.Solvers;
using Chokepoint.Solvers.Changes;
using Chokepoint.Solvers.Networks;

namespace Chokepoint.Analyses.Changes;

public sealed class ScenariosAnalysis : Analysis
{
    public static readonly Table ScenarioFlow = new("ScenarioFlow", "The flow in each scenario.",
    [
        new("Scenario", ColumnType.Key, "The scenario's name."),
        new("Probability", ColumnType.Real, "Its weight, scaled so that all sum to 1."),
        Columns.MaxFlow with { Description = "The maximum flow in the scenario." },
        FlowTables.CutNo with { Description = "Its bottleneck, in CutArc." },
    ]);

    public override string Name => "scenarios";

    public override int Position => 80;

    public override string Question => "What gets through in each scenario, on average and at worst?";

    public override Table Summary { get; } = new("ScenariosSummary", "The average and the worst of the scenarios.",
    [
        WhatIfAnalysis.BaseFlow,
        new("ExpectedFlow", ColumnType.Quantity, "The scenarios' flows, weighted by their probabilities."),
        new("WorstFlow", ColumnType.Quantity, "The least flow in any scenario."),
        new("WorstScenario", ColumnType.Key, "The first scenario with that flow."),
        new("ScenarioCount", ColumnType.Whole, "How many scenarios there are."),
    ]);

    public override IReadOnlyList<Table> Tables => [ScenarioFlow, FlowTables.CutArc];

    public override Computation Load(NetworkReader reader, OptionValues options)
    {
        NamedNetwork named = reader.ReadNetwork(options);
        FlowProblem problem = Terminals.Resolve(reader, named, options);
        var set = ScenarioSet.Read(reader, named);
        if (set.Names.Count == 0)
            throw reader.Error(ErrorCode.MissingInput, "there are no scenarios. Import some with --scenarios.");
        double[] probabilities = set.Probabilities();
        return (host, result) =>
        {
            ScenarioResult solved;
            try
            {
                solved = ChangedFlows.InScenarios(problem, set.Scenarios, host);
            }
            catch (UnboundedFlowException unbounded) when (unbounded.ChangeSet is { } scenario)
            {
                throw named.Explain(unbounded, $"under {ChangeReader.OwnerOf(set.Names[scenario])}, ");
            }

            // Summed as changes from the base flow, which keeps the digits that the probabilities lack.
            double change = 0;
            int worst = 0;
            for (int i = 0; i < probabilities.Length; i++)
            {
                change += probabilities[i] * (solved.Flows[i] - solved.BaseFlow);
                worst = solved.Flows[i] < solved.Flows[worst] ? i : worst;
                result[ScenarioFlow].Add([set.Names[i], StoredValue.Tidy(probabilities[i]), Quantity.ToDecimal(solved.Flows[i]), i + 1]);
                FlowTables.AddCut(result, named, i + 1, solved.Cuts[i]);
            }

            long expected = Math.Max(solved.Flows[worst], solved.BaseFlow + (long)Math.Round(change));
            result.Summary.Add(
                [Quantity.ToDecimal(solved.BaseFlow), Quantity.ToDecimal(expected), Quantity.ToDecimal(solved.Flows[worst]), set.Names[worst], probabilities.Length]);
        };
    }

    public override string Describe(AnalysisResult result) =>
        $"Over {Phrase.Count(result[ScenarioFlow].Rows.Count, "scenario")} the expected flow is {Prose.Number(result.Summary[0, "ExpectedFlow"])}. "
        + $"The worst is {result.Summary[0, "WorstScenario"]}, with {Prose.Number(result.Summary[0, "WorstFlow"])}.";
}
