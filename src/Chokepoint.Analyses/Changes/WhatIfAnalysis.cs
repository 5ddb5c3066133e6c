using Chokepoint.Analyses.Declarations;
using Chokepoint.Analyses.Input;
using Chokepoint.Analyses.Runs;
using Chokepoint.Analyses.Text;
using Chokepoint.Solvers;
using Chokepoint.Solvers.Changes;
using Chokepoint.Solvers.Networks;

namespace Chokepoint.Analyses.Changes;

public sealed class WhatIfAnalysis : Analysis
{
    public static readonly Column BaseFlow = Columns.MaxFlow with { Description = "The maximum flow of the unchanged network." };

    public static readonly Table StepFlow = new("StepFlow", "The flow after each step.",
    [
        new("StepNo", ColumnType.Whole, "The step, as numbered in flow.Change."),
        Columns.MaxFlow with { Description = "The maximum flow after this step and all before it." },
        new("FlowChange", ColumnType.Quantity, "What this step added; negative for a loss."),
    ]);

    public override string Name => "what-if";

    public override int Position => 70;

    public override string Question => "What gets through after each step of a programme of changes?";

    public override Table Summary { get; } = new("WhatIfSummary", "The flow before and after the whole sequence.",
    [
        BaseFlow,
        new("FinalFlow", ColumnType.Quantity, "The flow after the last step."),
        new("StepCount", ColumnType.Whole, "How many steps there are."),
    ]);

    public override IReadOnlyList<Table> Tables => [StepFlow];

    public override Computation Load(NetworkReader reader, OptionValues options)
    {
        NamedNetwork named = reader.ReadNetwork(options);
        FlowProblem problem = Terminals.Resolve(reader, named, options);
        SortedDictionary<long, ChangeReader> byNumber = ReadSteps(reader, named);
        List<long> numbers = [.. byNumber.Keys];
        List<ChangeSet> steps = numbers.ConvertAll(number => byNumber[number].ToChangeSet());
        return (host, result) =>
        {
            SequenceResult sequence;
            try
            {
                sequence = ChangedFlows.InSequence(problem, steps, host);
            }
            catch (UnboundedFlowException unbounded) when (unbounded.ChangeSet is { } step)
            {
                throw named.Explain(unbounded, $"after step {Phrase.Plain(numbers[step])}, ");
            }

            long before = sequence.BaseFlow;
            for (int i = 0; i < steps.Count; before = sequence.Flows[i++])
                result[StepFlow].Add([numbers[i], Quantity.ToDecimal(sequence.Flows[i]), Quantity.ToDecimal(sequence.Flows[i] - before)]);
            result.Summary.Add([Quantity.ToDecimal(sequence.BaseFlow), Quantity.ToDecimal(before), steps.Count]);
        };
    }

    public override string Describe(AnalysisResult result)
    {
        ResultTable steps = result[StepFlow];
        int lowest = Ranking.HighestFirst(steps.Rows.Count, row => -(decimal)steps[row, "MaxFlow"]!)[0];
        return $"Over {Phrase.Count(steps.Rows.Count, "step")} the flow goes from {Prose.Number(result.Summary[0, "MaxFlow"])} to {Prose.Number(result.Summary[0, "FinalFlow"])}. "
            + $"It is lowest, at {Prose.Number(steps[lowest, "MaxFlow"])}, after step {Phrase.Plain(steps[lowest, "StepNo"])}.";
    }

    private static SortedDictionary<long, ChangeReader> ReadSteps(NetworkReader reader, NamedNetwork named)
    {
        var steps = new SortedDictionary<long, ChangeReader>();
        foreach (object?[] row in reader.Rows(Inputs.Changes, Inputs.Changes.Columns))
        {
            long number = (long)row[0]!;
            if (!steps.TryGetValue(number, out ChangeReader? step))
                steps.Add(number, step = new ChangeReader(named, "step " + Phrase.Plain(number)));
            step.Add(row[1], row[2], row[3]);
        }

        return steps.Count > 0 ? steps : throw reader.Error(ErrorCode.MissingInput, "there are no changes. Import some with --changes.");
    }
}
