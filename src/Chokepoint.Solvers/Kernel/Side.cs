namespace Chokepoint.Solvers.Kernel;

/// <summary>Where a node lies with respect to all the minimum cuts: Altner's tripartition.</summary>
public enum Side
{
    /// <summary>On the sink's side of every minimum cut.</summary>
    Sink = -1,

    /// <summary>On the source's side of some minimum cuts and the sink's side of others.</summary>
    Either = 0,

    /// <summary>On the source's side of every minimum cut.</summary>
    Source = 1,
}
