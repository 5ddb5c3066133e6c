using Chokepoint.Analyses.Declarations;
using Chokepoint.Analyses.Input;
using Chokepoint.Analyses.Runs;
using Chokepoint.Solvers;
using Chokepoint.Solvers.MaxFlow;
using Chokepoint.Solvers.Networks;

namespace Chokepoint.Analyses.MaxFlow;

/// <summary>The tables of flows and cuts, which several analyses fill.</summary>
public static class FlowTables
{
    public static readonly Column IsInSomeMinCut = new("IsInSomeMinCut", ColumnType.Flag, "Whether it is full, and in at least one minimum cut.");

    public static readonly Column IsInEveryMinCut = new("IsInEveryMinCut", ColumnType.Flag, "Whether it is full, and in all minimum cuts: widening it alone raises the flow.");

    public static readonly Column CutNo = new("CutNo", ColumnType.Whole, "The cut's number within the run, from 1.");

    public static readonly Column Kind = new("Kind", ColumnType.Key, "Arc, Node (its capacity), Supply or Demand.");

    public static readonly Table ArcFlow = new("ArcFlow", "The flow on each arc that carries any.",
    [
        .. Columns.Arc,
        new("Flow", ColumnType.Quantity, "Negative where an undirected arc runs from ToNode to FromNode."),
        new("Capacity", ColumnType.Quantity, "NULL if unlimited, or too large to matter.", IsNullable: true),
        IsInSomeMinCut with { IsNullable = true },
        IsInEveryMinCut with { IsNullable = true },
    ]);

    public static readonly Table CutArc = new("CutArc", "The arcs and node limits that make up each cut.",
    [
        CutNo,
        Kind,
        .. Columns.Element,
        new("Capacity", ColumnType.Quantity, "What it adds to the cut."),
        new("Deviation", ColumnType.Quantity, "From robust-cut: how much dearer it may turn out.", IsNullable: true),
        new("AppliedDeviation", ColumnType.Quantity, "From robust-cut with gamma: how much dearer it is in the worst case.", IsNullable: true),
    ]);

    /// <param name="membership">By element; null where the analysis does not classify arcs.</param>
    public static void AddFlows(AnalysisResult result, NamedNetwork named, long[] arcFlow, CutMembership[]? membership = null)
    {
        int[] used = Array.FindAll(Filled.WithIndexes(arcFlow.Length), arc => arcFlow[arc] != 0);
        result[ArcFlow].Derive(used.Length, row =>
        {
            int arc = used[row];
            bool? inSome = membership is null ? null : membership[arc] != CutMembership.None;
            bool? inEvery = membership is null ? null : membership[arc] == CutMembership.Every;
            return [.. named.ArcCells(arc), Quantity.ToDecimal(arcFlow[arc]), Finite(named.Network.Capacity[arc]), inSome, inEvery];
        });
    }

    public static void AddCut(AnalysisResult result, NamedNetwork named, int cutNo, IEnumerable<Limit> cut)
    {
        ResultTable table = result[CutArc];
        foreach (Limit limit in cut)
            table.Add(CutRow(named, cutNo, limit));
    }

    public static object?[] CutRow(NamedNetwork named, int cutNo, Limit limit, decimal? deviation = null, decimal? appliedDeviation = null) =>
        [cutNo, limit.Kind.ToString(), .. named.ElementCells(named.ElementOf(limit)), Quantity.ToDecimal(limit.Capacity), deviation, appliedDeviation];

    /// <summary>The cell for a quantity that may be unlimited.</summary>
    public static decimal? Finite(long quantity) => quantity < Quantity.Ceiling ? Quantity.ToDecimal(quantity) : null;
}
