using Chokepoint.Analyses.Declarations;
using Chokepoint.Analyses.Input;
using Chokepoint.Analyses.MaxFlow;
using Chokepoint.Analyses.Runs;
using Chokepoint.Solvers;
using Chokepoint.Solvers.Interdiction;

namespace Chokepoint.Analyses.Interdiction;

/// <summary>What interdiction and the frontier share.</summary>
public static class InterdictionTables
{
    public static readonly AnalysisOption Tolerance = new("tolerance", OptionType.Number,
        "The share of a plan's remaining flow by which it may miss the best: 0.01 is 1%.")
    {
        Default = "0",
        Maximum = 0.99m,
    };

    public static readonly Column MaxFlow = Columns.MaxFlow with { Description = "The flow with nothing removed; NULL if unlimited.", IsNullable = true };
    public static readonly Column PointNo = new("PointNo", ColumnType.Whole, "The plan's number within the run, from 1.");
    public static readonly Column Cost = new("Cost", ColumnType.Quantity, "The total InterdictionCost of the plan.");
    public static readonly Column RemainingFlow = new("RemainingFlow", ColumnType.Quantity, "The maximum flow after the plan's removals.");
    public static readonly Column LowerBound = new("LowerBound", ColumnType.Quantity, "No plan within the same budget leaves less than this.");
    public static readonly Column RemovalCount = new("RemovalCount", ColumnType.Whole, "How many arcs and nodes the plan removes.");

    public static readonly Table Removal = new("Removal", "The arcs and nodes that each plan removes. Every one of them matters.",
    [
        PointNo,
        .. Columns.Element,
        new("Capacity", ColumnType.Quantity, "NULL if unlimited.", IsNullable: true),
        new("InterdictionCost", ColumnType.Quantity, "What removing it costs."),
    ]);

    public static void AddRemovals(AnalysisResult result, NamedNetwork named, int pointNo, InterdictionPlan plan)
    {
        long[] cost = named.Amounts(Inputs.InterdictionCost);
        foreach (int element in plan.Removed)
            result[Removal].Add([pointNo, .. named.ElementCells(element), FlowTables.Finite(named.Network.Capacity[element]), Quantity.ToDecimal(cost[element])]);
    }
}
