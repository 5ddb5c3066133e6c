using Chokepoint.Analyses.Declarations;
using Chokepoint.Analyses.Input;
using Chokepoint.Analyses.MaxFlow;
using Chokepoint.Analyses.Runs;
using Chokepoint.Analyses.Text;
using Chokepoint.Solvers;
using Chokepoint.Solvers.NearMinCuts;
using Chokepoint.Solvers.Networks;

namespace Chokepoint.Analyses.NearMinCuts;

public sealed class NearMinCutsAnalysis : Analysis
{
    private const int UsualCount = 10, CountWithin = 10_000;

    public static readonly AnalysisOption Top = new("top", OptionType.Whole, "How many cuts to list. Without it: 10, or up to 10,000 when within is given.")
    {
        Minimum = 1,
        Maximum = 1_000_000,
    };

    public static readonly AnalysisOption Within = new("within", OptionType.Number, "List only cuts at most this share above the minimum: 0.05 is 5%, and 0 lists the ties.");

    public static readonly Table Cut = new("Cut", "Minimal cuts, the smallest first.",
    [
        FlowTables.CutNo,
        new("Capacity", ColumnType.Quantity, "The cut's total capacity."),
        new("CutSize", ColumnType.Whole, "How many arcs and node limits make up the cut."),
    ]);

    public override string Name => "near-min-cuts";

    public override int Position => 30;

    public override string Question => "Once the bottleneck is widened, where are the next ones?";

    public override IReadOnlyList<AnalysisOption> Options => [.. AnalysisOption.ForFlows, Top, Within];

    public override Table Summary { get; } = new("NearMinCutsSummary", "The minimum, and the length of the list.",
        [Columns.MaxFlow, new("CutCount", ColumnType.Whole, "How many cuts are listed.")]);

    public override IReadOnlyList<Table> Tables => [Cut, FlowTables.CutArc];

    public override IReadOnlyDictionary<string, string> Example => ExampleWith("top", "5");

    public override bool IsSearch => true;

    public override Computation Load(NetworkReader reader, OptionValues options)
    {
        NamedNetwork named = reader.ReadNetwork(options);
        FlowProblem problem = Terminals.Resolve(reader, named, options);
        decimal? within = options.Number(Within);
        int count = (int)(options.Whole(Top) ?? (within is null ? UsualCount : CountWithin));
        return (host, result) =>
        {
            RankedCuts ranked = CutRanking.Find(problem, count, within, host);
            result.IsProven = ranked.IsComplete;
            if (options.Whole(Top) is null && ranked.Cuts.Count == CountWithin)
                result.Warnings.Add($"The list stops at {Phrase.Count(CountWithin, "cut")}, and there may be more. Give top to see them.");
            result.Summary.Add([Quantity.ToDecimal(ranked.Cuts[0].Capacity), ranked.Cuts.Count]);
            for (int i = 0; i < ranked.Cuts.Count; i++)
            {
                result[Cut].Add([i + 1, Quantity.ToDecimal(ranked.Cuts[i].Capacity), ranked.Cuts[i].Limits.Count]);
                FlowTables.AddCut(result, named, i + 1, ranked.Cuts[i].Limits);
            }
        };
    }

    public override string Describe(AnalysisResult result)
    {
        ResultTable cuts = result[Cut];
        string least = Prose.Number(cuts[0, "Capacity"]), most = Prose.Number(cuts[cuts.Rows.Count - 1, "Capacity"]);
        string finding = cuts.Rows.Count == 1
            ? $"The one cut listed has a capacity of {least}."
            : $"The {Prose.Number(cuts.Rows.Count)} tightest cuts {(least == most ? "all have a capacity of" : $"range from {least} to")} {most}.";
        return finding + (result.IsProven ? "" : " Time ran out before the list was complete.");
    }
}
