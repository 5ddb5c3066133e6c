using Chokepoint.Solvers;

namespace Chokepoint.Testing;

/// <summary>Runs out of time after being asked a number of times, so that tests of time limits need no clock.</summary>
public sealed class HurriedHost(int questions) : SolverHost
{
    private int asked;

    public List<string> Notes { get; } = [];

    public override bool IsOutOfTime => Interlocked.Increment(ref asked) > questions;

    public override void Report(double fraction, string note) => Notes.Add(note);
}
