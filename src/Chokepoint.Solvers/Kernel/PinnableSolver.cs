namespace Chokepoint.Solvers.Kernel;

/// <summary>A solver in which any node can be held on one side of the cut, as enumerating cuts requires.</summary>
internal sealed class PinnableSolver
{
    private readonly int firstPin;

    /// <param name="builder">Its edges keep their numbers. Two closed edges are added for each node.</param>
    public PinnableSolver(FlowGraphBuilder builder, int source, int sink, SolverHost host)
    {
        firstPin = builder.EdgeCount;
        for (int node = 0; node < builder.NodeCount; node++)
        {
            builder.AddEdge(source, node, 0);
            builder.AddEdge(node, sink, 0);
        }

        Solver = new MaxFlowSolver(builder.Build(source, sink), host);
    }

    public MaxFlowSolver Solver { get; }

    /// <summary>Admits only cuts that an edge between these nodes would cross.</summary>
    public void Separate(int tail, int head)
    {
        Solver.SetCapacity(firstPin + 2 * tail, Quantity.Unlimited);
        Solver.SetCapacity(firstPin + 2 * head + 1, Quantity.Unlimited);
    }
}
