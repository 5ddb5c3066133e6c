namespace Chokepoint.Solvers.Kernel;

public sealed class FlowGraphBuilder(int nodeCount, int expectedEdges = 0)
{
    private readonly List<int> tails = new(expectedEdges);
    private readonly List<int> heads = new(expectedEdges);
    private readonly List<long> capacities = new(expectedEdges);
    private readonly List<bool> undirected = new(expectedEdges);

    public int NodeCount { get; private set; } = nodeCount;

    public int EdgeCount => tails.Count;

    public int AddNode() => NodeCount++;

    public int AddEdge(int tail, int head, long capacity, bool isUndirected = false)
    {
        tails.Add(tail);
        heads.Add(head);
        capacities.Add(capacity);
        undirected.Add(isUndirected);
        return tails.Count - 1;
    }

    public FlowGraph Build(int source, int sink) =>
        new(NodeCount, source, sink, tails.ToArray(), heads.ToArray(), capacities.ToArray(), undirected.ToArray());
}
