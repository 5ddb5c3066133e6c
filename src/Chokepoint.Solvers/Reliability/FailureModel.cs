using Chokepoint.Solvers.Kernel;
using Chokepoint.Solvers.Networks;

namespace Chokepoint.Solvers.Reliability;

/// <summary>The edges that may or may not fail. Each is an <i>item</i>, numbered by its place in these lists.</summary>
internal sealed class FailureModel
{
    public FailureModel(FlowProblem problem, double[] reliability)
    {
        var mayFail = new bool[reliability.Length];
        for (int element = 0; element < mayFail.Length; element++)
        {
            if (reliability[element] is not (>= 0 and <= 1))
                throw new ArgumentException($"Element {element} has a reliability outside 0 to 1.");
            mayFail[element] = reliability[element] < 1;
        }

        Model = new FlowModel(problem, mayFail);
        var capacity = (long[])Model.Graph.Capacity.Clone();
        double[] byEdge = Model.ByEdge(reliability, 1);
        for (int edge = 0; edge < capacity.Length; edge++)
        {
            double chance = 1 - byEdge[edge];
            if (chance == 1)
                capacity[edge] = 0;
            if (chance == 0 || capacity[edge] == 0)
                continue;
            Edges.Add(edge);
            Chances.Add(chance);
        }

        Graph = Model.Graph.WithCapacities(capacity);
    }

    public FlowModel Model { get; }

    /// <summary>With everything working that can.</summary>
    public FlowGraph Graph { get; }

    public List<int> Edges { get; } = [];

    /// <summary>Of failing.</summary>
    public List<double> Chances { get; } = [];

    public int Count => Edges.Count;
}
