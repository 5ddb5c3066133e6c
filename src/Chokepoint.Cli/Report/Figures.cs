using Chokepoint.Analyses.Runs;
using Chokepoint.Analyses.Text;

namespace Chokepoint.Cli.Report;

/// <summary>The pictures of one run. They go by its tables, so an analysis that fills a known table gets that table's picture.</summary>
internal sealed class Figures(AnalysisResult result, NetworkMap map)
{
    private const int MostChoices = 100, MostNamesInAPlan = 12;

    public IEnumerable<Html> All() =>
    [
        From("ArcFlow", Flows), From("Cut", NearCuts), From("ArcCriticality", Criticality), From("FrontierPoint", Frontier),
        From("Removal", removals => Rows("FrontierPoint").Length > 0 ? Html.None : map.Draw("The losses are in red.", Removed(removals))),
        From("StepFlow", Steps), From("ScenarioFlow", Scenarios), From("FlowQuantile", Distribution), From("ArcRisk", Risks),
        From("RobustPoint", RobustCurve), From("Investment", Investments), From("SelectionStep", Selection),
    ];

    private static ChartPoint[] Points(Row[] rows, string x, string y, Func<Row, string> tooltip, double scale = 1) =>
        [.. rows.Select(row => new ChartPoint(row.Number(x), scale * row.Number(y), tooltip(row)))];

    private static Axis Across(string title, ChartPoint[] points, bool startsAtZero = true) =>
        new(title, points.Select(point => point.X), startsAtZero, isWhole: points.All(point => point.X % 1 == 0));

    private static Axis Up(string title, ChartPoint[] points, bool startsAtZero = true) => new(title, points.Select(point => point.Y), startsAtZero);

    private static Html Ranking(string caption, string style, IEnumerable<Row> rows, string column) => Chart.Bars(caption, style,
        rows.Where(row => row.Number(column) > 0).OrderByDescending(row => row.Number(column)).Select(row => (row.Name, row.Number(column), row.Shown(column))));

    private static Html Steps(Row[] steps)
    {
        ChartPoint[] points = Points(steps, "StepNo", "MaxFlow", step => $"After step {step.Shown("StepNo")}: {step.Shown("MaxFlow")}");
        return Chart.Curve("The flow after each step.", Across("Step", points, startsAtZero: false), Up("Flow", points), points, isStepped: true);
    }

    private static Html Scenarios(Row[] scenarios) => Chart.Bars("The flow in each scenario, the worst first, with its probability.", "flow", scenarios
        .OrderBy(row => row.Number("MaxFlow")).Select(row => ($"{row["Scenario"]} ({Prose.Chance(row.Number("Probability"))})", row.Number("MaxFlow"), row.Shown("MaxFlow"))));

    // The tail is what matters, and the curve crushes it against the edge, so it has bars too.
    private static Html Distribution(Row[] quantiles)
    {
        static string Worst(Row row) => $"The worst {Prose.Chance(row.Number("Probability"))} of the time";
        ChartPoint[] points = [.. quantiles.Select(row => new ChartPoint(100 * row.Number("Probability"), row.Number("Flow"), $"{Worst(row)}: at most {row.Shown("Flow")}"))];
        return $"""
            {Chart.Curve("The distribution of the flow, from its worst times to its best.", Across("Share of the time, %", points), Up("Flow", points), points, isStepped: false)}
            {Chart.Bars("The most that gets through in bad times.", "flow", quantiles.Where(row => row.Number("Probability") <= 0.1).Select(row => (Worst(row), row.Number("Flow"), row.Shown("Flow"))))}
            """;
    }

    private static Html Risks(Row[] risks) => Chart.Bars("How often each is in the bottleneck.", "loss",
        risks.Select(row => (row.Name, row.Number("BottleneckProbability"), Prose.Chance(row.Number("BottleneckProbability")))));

    private static Html Selection(Row[] steps)
    {
        ChartPoint[] points = [new(0, 0, "No products"), .. Points(steps, "ProductCount", "CoveredShare",
            step => $"{step.Shown("ProductCount")} products fill {Prose.Percent(step.Number("CoveredShare"))}", scale: 100)];
        return Chart.Curve("The share of order value that the best products fill completely.", Across("Products", points), Up("Order value filled, %", points), points, isStepped: false);
    }

    private Row[] Rows(string table) => Row.AllOf(result, table);

    private Html From(string table, Func<Row[], Html> draw) => Rows(table) is { Length: > 0 } rows ? draw(rows) : Html.None;

    private Html Cut(IEnumerable<Row> cut) => map.Marks(cut, "loss", row => $"{row.Name}: capacity {row.Shown("Capacity")}");

    private Html Removed(IEnumerable<Row> removals) => map.Marks(removals, "loss", row => $"{row.Name}: costs {row.Shown("InterdictionCost")} to remove");

    private Html Flows(Row[] flows)
    {
        Row[] cut = Rows("CutArc");
        Html picture = map.Draw("Blue lines carry flow, and are thicker where there is more." + (cut.Length > 0 ? " The bottleneck is in red." : ""),
            map.Weighted(flows, "Flow", "flow", "flow"), Cut(cut));
        return $"{picture}{Ranking("What makes up the bottleneck, by capacity.", "loss", cut, "Capacity")}";
    }

    private Html Criticality(Row[] arcs) => $"""
        {Ranking("The flow that is lost if one arc alone fails.", "loss", arcs, "FlowLoss")}
        {map.Draw("The thicker a red line, the more its failure costs.", map.Weighted(arcs, "FlowLoss", "loss", "loses"))}
        {Ranking("The most that widening one arc alone can gain.", "gain", arcs, "FlowGain")}
        """;

    private Html Investments(Row[] investments) => $"""
        {Chart.Bars("The capacity to add, and what it costs.", "gain", investments.OrderByDescending(row => row.Number("Cost"))
            .Select(row => (row.Name, row.Number("AddedCapacity"), $"+{row.Shown("AddedCapacity")} for {row.Shown("Cost")}")))}
        {map.Draw("Add capacity along the green lines.", map.Weighted(investments, "AddedCapacity", "gain", "add"))}
        """;

    private Html NearCuts(Row[] cuts) => Chooser(cuts, "CutNo", "CutArc", Cut, first: 0,
        Points(cuts, "CutNo", "Capacity", cut => $"Cut {cut.Shown("CutNo")}, of capacity {cut.Shown("Capacity")}"),
        points => Chart.Curve("The tightest cuts, in order.", Across("Cut", points), Up("Capacity", points, startsAtZero: false), points, isStepped: false));

    private Html Frontier(Row[] plans)
    {
        ChartPoint[]? bound = plans.Any(plan => !Equals(plan["LowerBound"], plan["RemainingFlow"])) ? Points(plans, "Cost", "LowerBound", _ => "") : null;
        string caption = "The least flow that losses of each cost can leave." + (bound is null ? "" : " The dashed line is the proven bound.");
        return Chooser(plans, "PointNo", "Removal", Removed, first: Math.Min(1, plans.Length - 1),
            Points(plans, "Cost", "RemainingFlow", plan => $"Losses that cost {plan.Shown("Cost")} leave {plan.Shown("RemainingFlow")}"),
            points => Chart.Curve(caption, Across("Cost of the losses", points), Up("Remaining flow", points), points, isStepped: true, bound));
    }

    private Html RobustCurve(Row[] corners) => Chooser(corners, "CutNo", "CutArc", Cut, first: 0,
        Points(corners, "Gamma", "Capacity", corner => $"At Γ = {corner.Shown("Gamma")} the cheapest cut costs {corner.Shown("Capacity")}"),
        points => points.Length == 1 ? Html.None : Chart.Curve("The cheapest cut when Γ of its arcs may turn out dearer.",
            Across("Γ", points), Up("Cost of the cut", points, startsAtZero: false), points, isStepped: false));

    /// <summary>A chart whose points each show their own rows of another table on the map.</summary>
    private Html Chooser(Row[] rows, string key, string detailTable, Func<IEnumerable<Row>, Html> draw, int first, ChartPoint[] points, Func<ChartPoint[], Html> chart)
    {
        ILookup<object?, Row> details = Rows(detailTable).ToLookup(row => row[key]);
        int[] choices = [.. Chart.Thinned([.. Enumerable.Range(0, rows.Length)], MostChoices).Append(first).Distinct().Order()];
        foreach (int choice in choices)
            points[choice] = points[choice] with { Choice = choice };
        string Names(int choice) => details[rows[choice][key]].ToArray() is [var any, ..] own
            ? Prose.Elements(any.Table, [.. own.Select(row => row.Index)], MostNamesInAPlan)
            : "nothing";
        string Shown(int choice) => choice == first ? "layer chosen" : "layer";

        return $"""
            <div class="chooser">{chart(points)}
            <label>Choose a point: <select>{choices.Select(choice => Html.Of($"""<option value="{choice}"{(choice == first ? " selected" : "")}>{points[choice].Tooltip}</option>"""))}</select></label>
            {choices.Select(choice => Html.Of($"""<p class="{Shown(choice)}" data-choice="{choice}">{points[choice].Tooltip}: {Names(choice)}.</p>"""))}
            {map.Draw("The chosen point's arcs and nodes are in red.", choices.Select(choice =>
                Html.Of($"""<g class="{Shown(choice)}" data-choice="{choice}">{draw(details[rows[choice][key]])}</g>""")))}
            </div>
            """;
    }
}
