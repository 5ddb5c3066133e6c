using Chokepoint.Solvers;

namespace Chokepoint.SqlClr.Hosting;

/// <summary>SQL Server's scheduler is cooperative: sleeping lets other queries run, and a cancel arrive.</summary>
internal sealed class ServerHost : SolverHost
{
    public override void Checkpoint() => Thread.Sleep(0);
}
