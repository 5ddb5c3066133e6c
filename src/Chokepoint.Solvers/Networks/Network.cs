namespace Chokepoint.Solvers.Networks;

/// <summary>
/// Nodes and arcs as a planner describes them, in <see cref="Quantity"/> units. Arcs and nodes are both
/// <i>elements</i>: arc a is element a, and node v is element <see cref="ArcCount"/> + v. A new network has
/// every default; fill in the arrays that differ before solving.
/// </summary>
public sealed class Network
{
    public Network(int nodeCount, int[] from, int[] to)
    {
        if (from.Length != to.Length)
            throw new ArgumentException("The arrays of arc ends differ in length.");
        NodeCount = nodeCount;
        From = from;
        To = to;
        Capacity = Filled.With(Quantity.Unlimited, ElementCount);
        IsUndirected = new bool[ArcCount];
        Supply = Filled.With(Quantity.Unlimited, nodeCount);
        Demand = Filled.With(Quantity.Unlimited, nodeCount);
        IsThrough = Filled.With(true, nodeCount);
    }

    public int NodeCount { get; }

    public int ArcCount => From.Length;

    public int ElementCount => ArcCount + NodeCount;

    public int[] From { get; }

    public int[] To { get; }

    /// <summary>By element. A node's capacity caps all that passes it, starts at it or ends at it.</summary>
    public long[] Capacity { get; }

    public bool[] IsUndirected { get; }

    /// <summary>The most that each node gives when it is a source.</summary>
    public long[] Supply { get; }

    /// <summary>The most that each node takes when it is a sink.</summary>
    public long[] Demand { get; }

    /// <summary>False for a node that may only start or end flow.</summary>
    public bool[] IsThrough { get; }

    public int ElementOfNode(int node) => ArcCount + node;
}
