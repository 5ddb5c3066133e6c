using System.Globalization;
using Chokepoint.Analyses.Declarations;
using Chokepoint.Analyses.Input;
using Chokepoint.Analyses.MaxFlow;
using Chokepoint.Analyses.Runs;
using Chokepoint.Analyses.Storage;
using Chokepoint.Analyses.Text;
using Chokepoint.Solvers;
using Chokepoint.Solvers.Networks;
using Chokepoint.Solvers.Reliability;

namespace Chokepoint.Analyses.Reliability;

public sealed class ReliabilityAnalysis : Analysis
{
    public static readonly AnalysisOption Demand = new("demand", OptionType.Number, "Also give the probability that the flow falls below this.");

    public static readonly AnalysisOption Samples = new("samples", OptionType.Whole,
        "The most states to sample. Without it: all states if there are few, else 10,000, or as many as precision needs.")
    {
        Minimum = 2,
    };

    public static readonly AnalysisOption Seed = new("seed", OptionType.Whole, "The same seed gives the same rows.") { Default = "1" };

    private static readonly AnalysisOption Precision = new("precision", OptionType.Number,
        "Stop once the standard error is this share of the expected flow: 0.001 is 0.1%.")
    {
        Maximum = 1,
    };

    private static readonly AnalysisOption ShortfallPrecision = new("shortfall-precision", OptionType.Number, "The same, for the probability of a rare shortfall.")
    {
        Default = "0.1",
        Maximum = 1,
    };

    private static readonly Table FlowQuantile = new("FlowQuantile", "The distribution of the flow.",
    [
        new("Probability", ColumnType.Real, "From 0.001 to 0.99."),
        new("Flow", ColumnType.Quantity, "With that probability, the flow is this or less."),
    ]);

    private static readonly Table ArcRisk = new("ArcRisk", "All that is ever in the bottleneck, the most often first.",
    [
        FlowTables.Kind,
        .. Columns.Element,
        new("BottleneckProbability", ColumnType.Real, "How often it crosses the minimum cut nearest the source, whether full or failed."),
    ]);

    public override string Name => "reliability";

    public override int Position => 90;

    public override string Question => "When links fail at random, how much gets through, and how likely is a shortfall?";

    public override IReadOnlyList<AnalysisOption> Options => [.. AnalysisOption.ForFlows, Demand, Samples, Precision, ShortfallPrecision, Seed];

    public override Table Summary { get; } = new("ReliabilitySummary", "The estimates, with 95% confidence intervals.",
    [
        Columns.MaxFlow with { Description = "The flow when nothing fails that can work." },
        new("ExpectedFlow", ColumnType.Quantity, "The mean flow."),
        new("StandardError", ColumnType.Real, "Of ExpectedFlow; 0 when it is exact."),
        new("ExpectedFlowLow", ColumnType.Quantity, "The interval's lower end."),
        new("ExpectedFlowHigh", ColumnType.Quantity, "Its upper end."),
        new("Method", ColumnType.Key, "Exact or Sampling."),
        new("SampleCount", ColumnType.Whole, "How many states were sampled or, when exact, solved."),
        new("Demand", ColumnType.Quantity, "As given. Without it, the next columns are NULL too.", IsNullable: true),
        new("ShortfallProbability", ColumnType.Real, "That the flow is below Demand.", IsNullable: true),
        new("ShortfallLow", ColumnType.Real, "The interval's lower end.", IsNullable: true),
        new("ShortfallHigh", ColumnType.Real, "Its upper end.", IsNullable: true),
        new("ShortfallMethod", ColumnType.Key, "Exact, Sampling or Splitting.", IsNullable: true),
    ]);

    public override IReadOnlyList<Table> Tables => [FlowQuantile, ArcRisk];

    public override IReadOnlyDictionary<string, string> Example => ExampleWith("demand", "900");

    public override bool IsSearch => true;

    public override Computation Load(NetworkReader reader, OptionValues options)
    {
        NamedNetwork named = reader.ReadNetwork(options, Inputs.Reliability);
        FlowProblem problem = Terminals.Resolve(reader, named, options);
        var settings = new ReliabilityOptions
        {
            Demand = options.Amount(Demand),
            Samples = options.Whole(Samples),
            Precision = options.Real(Precision),
            ShortfallPrecision = options.Real(ShortfallPrecision)!.Value,
            Seed = options.Whole(Seed)!.Value,
        };
        return (host, result) =>
        {
            ReliabilityResult found = FlowReliability.Solve(problem, named.Reals(Inputs.Reliability), settings, host);
            result.IsProven = found.IsComplete;
            AddSummary(result.Summary, found, settings.Demand);
            foreach (FlowQuantile quantile in found.Quantiles)
                result[FlowQuantile].Add([quantile.Probability, Quantity.ToDecimal(quantile.Flow)]);
            foreach (int index in Ranking.HighestFirst(found.Risks.Count, index => StoredValue.Tidy(found.Risks[index].Probability)))
            {
                BottleneckRisk risk = found.Risks[index];
                result[ArcRisk].Add([risk.Limit.Kind.ToString(), .. named.ElementCells(named.ElementOf(risk.Limit)), StoredValue.Tidy(risk.Probability)]);
            }
        };
    }

    public override string Describe(AnalysisResult result)
    {
        ResultTable summary = result.Summary;
        double error = (double)summary[0, "StandardError"]!;
        string mean = $"On average {Prose.Number(summary[0, "ExpectedFlow"])} of {Prose.Number(summary[0, "MaxFlow"])} gets through"
            + (error == 0 ? "." : $", with a standard error of {error.ToString("G2", CultureInfo.InvariantCulture)}.");
        if (summary[0, "ShortfallProbability"] is not double probability)
            return mean;
        string chance = summary[0, "ShortfallMethod"] is "Exact" ? Prose.Chance(probability)
            : $"{Prose.Chance(probability)} (between {Prose.Chance((double)summary[0, "ShortfallLow"]!)} and {Prose.Chance((double)summary[0, "ShortfallHigh"]!)})";
        return $"{mean} The chance of less than {Prose.Number(summary[0, "Demand"])} is {chance}.";
    }

    private static void AddSummary(ResultTable summary, ReliabilityResult found, long? demand)
    {
        Estimate mean = found.ExpectedFlow;
        decimal Amount(double units) => Quantity.ToDecimal(Math.Max(0, Math.Min(found.MaxFlow, (long)Math.Round(units))));
        object?[] shortfall = found.Shortfall is { } chance
            ? [Quantity.ToDecimal(demand!.Value), StoredValue.Tidy(chance.Value), StoredValue.Tidy(chance.Low), StoredValue.Tidy(chance.High), chance.Method.ToString()]
            : new object?[5];
        summary.Add(
        [
            Quantity.ToDecimal(found.MaxFlow), Amount(mean.Value), StoredValue.Tidy(mean.StandardError / Quantity.One), Amount(mean.Low), Amount(mean.High),
            mean.Method.ToString(), mean.Solves, .. shortfall,
        ]);
    }
}
