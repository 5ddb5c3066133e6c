namespace Chokepoint.Solvers;

/// <summary>
/// What a solver needs from the place it runs in. This default never stops a solver and uses one thread.
/// </summary>
public class SolverHost
{
    /// <summary>A search that sees this returns its best answer so far, marked as unproven.</summary>
    public virtual bool IsOutOfTime => false;

    /// <summary>Called every few milliseconds, on any of the host's threads. Throw to abandon the work.</summary>
    public virtual void Checkpoint()
    {
    }

    /// <param name="fraction">From 0 to 1.</param>
    /// <param name="note">A few words on the state of the work.</param>
    public virtual void Report(double fraction, string note)
    {
    }
}
