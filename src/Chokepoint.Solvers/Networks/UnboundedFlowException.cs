namespace Chokepoint.Solvers.Networks;

/// <summary>The flow is infinite, or reaches <see cref="Quantity.Ceiling"/>.</summary>
public sealed class UnboundedFlowException : Exception
{
    public UnboundedFlowException(IReadOnlyList<int> unlimitedPath)
        : base("A path of unlimited capacity joins a source to a sink.") => UnlimitedPath = unlimitedPath;

    public UnboundedFlowException(Limit widest)
        : base("The maximum flow is too large to be held exactly.") => Widest = widest;

    /// <summary>When the flow is infinite, the nodes of a path that nothing limits.</summary>
    public IReadOnlyList<int> UnlimitedPath { get; } = [];

    /// <summary>When the flow is finite, the largest limit that it uses.</summary>
    public Limit? Widest { get; }

    /// <summary>The step or scenario after which it happened; null for the base network.</summary>
    public int? ChangeSet { get; internal set; }
}
