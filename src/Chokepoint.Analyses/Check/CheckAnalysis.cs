using Chokepoint.Analyses.Declarations;
using Chokepoint.Analyses.Input;
using Chokepoint.Analyses.Runs;
using Chokepoint.Analyses.Text;
using Chokepoint.Solvers.Networks;

namespace Chokepoint.Analyses.Check;

public sealed class CheckAnalysis : Analysis
{
    private static readonly Table Finding = new("Finding", "What looks wrong. None of it stops an analysis.",
    [
        new("Problem", ColumnType.Key, "UnreachableSink, UnusedSource, Island, NearDuplicate or DeadEnd."),
        .. Columns.Node,
        new("Detail", ColumnType.Text, "The same in words."),
    ]);

    public override string Name => "check";

    public override int Position => 10;

    public override string Question => "Does anything in this network look like a mistake?";

    public override Table Summary { get; } = new("CheckSummary", "The network's size, and the number of findings.",
    [
        new("ArcCount", ColumnType.Whole, "How many arcs there are."),
        new("NodeCount", ColumnType.Whole, "How many nodes there are."),
        new("FindingCount", ColumnType.Whole, "How many things look wrong."),
    ]);

    public override IReadOnlyList<Table> Tables => [Finding];

    public override Computation Load(NetworkReader reader, OptionValues options)
    {
        NamedNetwork named = reader.ReadNetwork(options);
        bool hasTerminals = (options.Text(AnalysisOption.Source) ?? options.Text(AnalysisOption.Sink)) is not null;
        FlowProblem problem = hasTerminals ? Terminals.Resolve(reader, named, options) : new FlowProblem(named.Network, [], []);
        return (host, result) =>
        {
            void Report(string kind, int node, string detail) => result[Finding].Add([kind, .. named.NodeCells(node), detail]);
            var inspector = new Inspector(problem, named.Nodes.Keys, Report, host);
            if (hasTerminals)
                inspector.FindStrandedTerminals();
            inspector.FindIslands();
            inspector.FindNearDuplicates();
            inspector.FindDeadEnds();
            result.Summary.Add([named.Network.ArcCount, named.Network.NodeCount, result[Finding].Rows.Count]);
        };
    }

    public override string Describe(AnalysisResult result)
    {
        ResultTable findings = result[Finding];
        string size = $"The network has {Prose.Number(result.Summary[0, "ArcCount"])} arcs and {Prose.Number(result.Summary[0, "NodeCount"])} nodes";
        return findings.Rows.Count == 0
            ? size + ", and nothing looks wrong."
            : $"{size}, with {Phrase.Count(findings.Rows.Count, "thing")} to look at. The first is {Prose.Element(findings, 0)}: {findings[0, "Detail"]}";
    }
}
