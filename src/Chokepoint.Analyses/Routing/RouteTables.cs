using Chokepoint.Analyses.Declarations;
using Chokepoint.Analyses.Input;
using Chokepoint.Analyses.MaxFlow;
using Chokepoint.Analyses.Runs;
using Chokepoint.Analyses.Storage;
using Chokepoint.Analyses.Text;
using Chokepoint.Solvers;
using Chokepoint.Solvers.Networks;
using Chokepoint.Solvers.Routing;

namespace Chokepoint.Analyses.Routing;

/// <summary>What the analyses that route a flow share. Their network is read with <see cref="Inputs.Cost"/> and <see cref="Inputs.Length"/>.</summary>
public static class RouteTables
{
    public static readonly AnalysisOption Demand = new("demand", OptionType.Number, "How much to deliver. Without it: the maximum flow.");

    public static readonly Column Flow = new("Flow", ColumnType.Quantity, "How much is delivered.");
    public static readonly Column TotalCost = new("TotalCost", ColumnType.Quantity, "The sum over the arcs of flow times Cost.");
    private static readonly Column PathNo = new("PathNo", ColumnType.Whole, "The path's number within the run, from 1.");

    public static readonly Table Path = new("Path", "The flow, split into paths.",
    [
        PathNo,
        new("SourceNode", ColumnType.Key, "Where the path starts."),
        new("SinkNode", ColumnType.Key, "Where it ends."),
        Flow with { Description = "How much takes this path." },
        new("Length", ColumnType.Quantity, "The sum of its arcs' lengths."),
        new("Cost", ColumnType.Quantity, "The sum of its arcs' costs."),
        new("IsCycle", ColumnType.Flag, "Whether it is a cycle of negative cost, which delivers nothing."),
    ]);

    public static readonly Table PathArc = new("PathArc", "The arcs of each path.",
    [
        PathNo,
        new("Position", ColumnType.Whole, "The arc's place along the path, from 1."),
        .. Columns.Arc,
        new("IsReversed", ColumnType.Flag, "Whether the path runs along an undirected arc from ToNode to FromNode."),
    ]);

    public static readonly IReadOnlyList<Table> All = [Path, PathArc, FlowTables.ArcFlow];

    /// <summary>Runs a solver, and puts its refusals into words.</summary>
    public static T Explained<T>(NamedNetwork named, OptionValues options, Func<T> solve)
    {
        try
        {
            return solve();
        }
        catch (DemandTooHighException tooHigh)
        {
            throw named.Error(ErrorCode.DemandTooHigh, $"the demand is {options.Text(Demand)}, but the maximum flow is {Phrase.Amount(tooHigh.MaxFlow)}.");
        }
        catch (NegativeCycleException cycle)
        {
            throw named.Error(ErrorCode.NegativeCycle,
                $"a cycle of negative cost has unlimited capacity: {Phrase.Abridged(cycle.Arcs.Select(named.Mention).ToList(), ", ")}. Give one of its arcs a capacity.");
        }
        catch (OverflowException)
        {
            throw named.Error(ErrorCode.TooLargeToBeExact, "the costs or lengths add up to more than can be held exactly. Give them in a larger unit.");
        }
    }

    public static void WarnOfClosedArcs(AnalysisResult result, NamedNetwork named, InputColumn column)
    {
        int closed = 0;
        foreach (long amount in named.Amounts(column))
            closed += amount >= Quantity.Ceiling ? 1 : 0;
        if (closed > 0)
            result.Warnings.Add($"Closed {Phrase.Count(closed, "arc")} of infinite {column.Header}.");
    }

    /// <returns>The total cost.</returns>
    public static decimal AddRoutes(AnalysisResult result, NamedNetwork named, IReadOnlyList<Route> routes)
    {
        Network network = named.Network;
        var arcFlow = new long[network.ArcCount];
        decimal total = 0;
        for (int i = 0; i < routes.Count; i++)
        {
            Route route = routes[i];
            decimal Sum(InputColumn column) => route.Steps.Sum(step => Quantity.ToDecimal(named.Amounts(column)[step.Arc]));
            string End(RouteStep step, bool isStart) => named.Nodes.Keys[(isStart != step.IsReversed ? network.From : network.To)[step.Arc]];
            result[Path].Add(
            [
                i + 1, End(route.Steps[0], isStart: true), End(route.Steps[route.Steps.Count - 1], isStart: false), Quantity.ToDecimal(route.Flow),
                StoredValue.Trimmed(Sum(Inputs.Length)), StoredValue.Trimmed(Sum(Inputs.Cost)), route.IsCycle,
            ]);
            total += Quantity.ToDecimal(route.Flow) * Sum(Inputs.Cost);
            for (int position = 0; position < route.Steps.Count; position++)
            {
                RouteStep step = route.Steps[position];
                arcFlow[step.Arc] += step.IsReversed ? -route.Flow : route.Flow;
                result[PathArc].Add([i + 1, position + 1, .. named.ArcCells(step.Arc), step.IsReversed]);
            }
        }

        FlowTables.AddFlows(result, named, arcFlow);
        return Math.Abs(total) <= StoredValue.LargestQuantity ? StoredValue.Trimmed(total) : throw new OverflowException();
    }

    public static decimal Delivered(IEnumerable<Route> routes)
    {
        long delivered = 0;
        foreach (Route route in routes)
            delivered += route.IsCycle ? 0 : route.Flow;
        return Quantity.ToDecimal(delivered);
    }
}
