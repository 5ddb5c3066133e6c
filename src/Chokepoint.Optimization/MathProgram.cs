using Chokepoint.Solvers;
using Google.OrTools.LinearSolver;

namespace Chokepoint.Optimization;

/// <summary>Runs OR-Tools' solvers so that the host can still cancel, and time still runs out.</summary>
public sealed class MathProgram(string solverName, SolverHost host) : IDisposable
{
    private static readonly TimeSpan BetweenCheckpoints = TimeSpan.FromMilliseconds(50);

    private Task running = Task.CompletedTask;

    public Solver Solver { get; } = Solver.CreateSolver(solverName) ?? throw new InvalidOperationException($"OR-Tools has no solver {solverName} here.");

    public MPSolverParameters Parameters { get; } = new();

    public Solver.ResultStatus Solve()
    {
        Task<Solver.ResultStatus> solving = Task.Factory.StartNew(() => Solver.Solve(Parameters), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        running = solving;
        do
        {
            host.Checkpoint();
            if (host.IsOutOfTime)
                Solver.InterruptSolve();
        }
        while (!solving.Wait(BetweenCheckpoints));
        return solving.Result;
    }

    /// <returns>False if time ran out first.</returns>
    /// <exception cref="InvalidOperationException">The solver stopped short of an optimum for any other reason.</exception>
    public bool SolveToOptimality()
    {
        Solver.ResultStatus status = Solve();
        return status == Solver.ResultStatus.OPTIMAL
            || (host.IsOutOfTime ? false : throw new InvalidOperationException($"{solverName} ended with status {status}, so there is no answer to report."));
    }

    /// <summary>A cancelled solver may take a while to notice. It is freed when it has, and nobody waits for that.</summary>
    public void Dispose()
    {
        if (!running.IsCompleted)
            Solver.InterruptSolve();
        running.ContinueWith(_ => Free(), CancellationToken.None, TaskContinuationOptions.ExecuteSynchronously, TaskScheduler.Default);
    }

    private void Free()
    {
        Solver.Dispose();
        Parameters.Dispose();
    }
}
