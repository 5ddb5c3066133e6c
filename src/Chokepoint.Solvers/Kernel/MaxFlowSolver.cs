namespace Chokepoint.Solvers.Kernel;

/// <summary>
/// Maximum flow and minimum cut, solved once and then again after any capacity changes.
/// Values and sides depend only on the present capacities, never on the calls that led to them.
/// </summary>
/// <remarks>
/// The first solve is by <see cref="Pseudoflow"/>. Later ones are local repairs by a <see cref="SearchForest"/>,
/// which hands back to pseudoflow once it has cost as much as the first solve. One thread at a time.
/// </remarks>
public sealed class MaxFlowSolver
{
    private const int WorkBetweenCheckpoints = 1 << 19;

    private readonly ResidualGraph residual;
    private readonly Pseudoflow pseudoflow;
    private readonly SolverHost host;
    private SearchForest? forest;
    private State state = State.NeedsPseudoflow;
    private long repairBudget;
    private long nextCheckpoint;

    public MaxFlowSolver(FlowGraph graph, SolverHost? host = null)
    {
        this.host = host ?? new SolverHost();
        residual = new ResidualGraph(graph);
        pseudoflow = new Pseudoflow(residual, this.host);
    }

    private enum State
    {
        NeedsPseudoflow,
        NeedsForest,
        NeedsRepair,
        AtRest,
    }

    /// <summary>The graph as it was given, with its first capacities.</summary>
    public FlowGraph Graph => residual.Graph;

    /// <summary>How many solves have had anything to do.</summary>
    public long SolveCount { get; private set; }

    private long Value => Quantity.Ceiling - residual.TotalExcess;

    /// <summary>The edge's present capacity from tail to head, at most <see cref="Quantity.Ceiling"/>.</summary>
    public long CapacityOf(int edge) => residual.Capacity[edge];

    /// <summary>Changes an edge's capacity, in both directions if it is undirected.</summary>
    public void SetCapacity(int edge, long capacity) => SetCapacities(edge, capacity, Graph.IsUndirected[edge] ? capacity : 0);

    /// <summary>Gives an edge its own capacity in each direction.</summary>
    public void SetCapacities(int edge, long forward, long backward)
    {
        if ((forward | backward) < 0)
            throw new ArgumentOutOfRangeException(nameof(forward), $"Edge {edge} cannot have a negative capacity.");
        if (state == State.NeedsForest)
            PlantForest();

        // Each change can add a ceiling's worth of excess, so start over well before the total could overflow.
        if (residual.TotalExcess > 2 * Quantity.Ceiling)
            DiscardFlow();

        ResidualArc[] arcs = residual.Arcs;
        int arc = residual.ArcOfEdge[edge], mate = arcs[arc].Mate;
        if (forest is { Log.IsRecording: true })
        {
            forest.Log.RecordArc(arc);
            forest.Log.RecordCapacity(edge);
        }

        forward = Math.Min(forward, Quantity.Ceiling);
        backward = Math.Min(backward, Quantity.Ceiling);
        long flow = residual.Capacity[edge] - arcs[arc].Residual, kept = Math.Max(-backward, Math.Min(flow, forward));
        bool wasOpen = arcs[arc].Residual > 0, mateWasOpen = arcs[mate].Residual > 0;
        residual.Capacity[edge] = forward;
        arcs[arc].Residual = forward - kept;
        arcs[mate].Residual = backward + kept;
        if (kept != flow)
        {
            AddExcess(arcs[mate].Head, flow - kept);
            AddExcess(arcs[arc].Head, kept - flow);
        }

        if (state == State.NeedsPseudoflow)
            return;
        state = State.NeedsRepair;
        if (wasOpen != (forward > kept))
            forest!.NoteResidual(arc);
        if (mateWasOpen != (backward + kept > 0))
            forest!.NoteResidual(mate);
    }

    /// <summary>Lifts an edge's limit in one direction, so that no cut can cross it that way.</summary>
    internal void OpenFully(int edge, bool backwards)
    {
        long forward = residual.Capacity[edge], backward = residual.Arcs[residual.Arcs[residual.ArcOfEdge[edge]].Mate].Residual - residual.Flow(edge);
        SetCapacities(edge, backwards ? forward : Quantity.Unlimited, backwards ? Quantity.Unlimited : backward);
    }

    /// <summary>Announces that much of the graph is about to change, so that the next solve does not try a local repair.</summary>
    public void ExpectLargeChange()
    {
        if (state != State.NeedsPseudoflow)
            forest?.Log.RecordEverything();
        state = State.NeedsPseudoflow;
    }

    /// <summary>Makes the next solve a cold one.</summary>
    public void DiscardFlow()
    {
        ExpectLargeChange();
        residual.Load(null, 0);
    }

    /// <summary>The maximum flow, or <paramref name="enough"/> if that is less; the search then stops early.</summary>
    public long Solve(long enough = Quantity.Ceiling)
    {
        if (state is State.NeedsRepair or State.NeedsPseudoflow)
            SolveCount++;
        if (state == State.NeedsRepair)
            Repair(enough < Quantity.Ceiling ? Quantity.Ceiling - enough : -1);
        if (state == State.NeedsPseudoflow)
        {
            long work = pseudoflow.Run();
            repairBudget = Math.Max(repairBudget, work);
            state = State.NeedsForest;
        }

        return Math.Min(Value, enough);
    }

    /// <summary>Solves if need be. The <see cref="Side.Source"/> nodes make up the minimum cut nearest the source.</summary>
    public Side SideOf(int node)
    {
        if (state != State.AtRest)
            ComeToRest();
        return forest!.SideOf(node);
    }

    /// <summary>A maximum flow without cycles: each edge's flow, negative from head to tail.</summary>
    public long[] Flows()
    {
        Solve();
        return FlowRecovery.Recover(residual, host);
    }

    /// <summary>Solves, and remembers the state for <see cref="Restore"/>. Saves nest.</summary>
    public void Save()
    {
        ComeToRest();
        forest!.Log.Save();
    }

    /// <summary>Returns to the capacities and the solution of the latest <see cref="Save"/>, and forgets that save.</summary>
    public void Restore()
    {
        if (forest is not { Log.IsRecording: true })
            throw new InvalidOperationException("There is no saved state to restore.");
        forest.Log.Restore();
        forest.ForgetPendingWork();
        state = State.AtRest;
    }

    private void Repair(long enoughExcess)
    {
        long giveUp = forest!.Work + repairBudget;
        while (!forest.Repair(enoughExcess, Math.Min(giveUp, nextCheckpoint)))
        {
            if (residual.TotalExcess <= enoughExcess)
                return;
            if (forest.Work >= giveUp)
            {
                ExpectLargeChange();
                return;
            }

            host.Checkpoint();
            nextCheckpoint = forest.Work + WorkBetweenCheckpoints;
        }

        state = State.AtRest;
    }

    private void AddExcess(int node, long amount)
    {
        if (state != State.NeedsPseudoflow)
        {
            forest!.AddExcess(node, amount);
            return;
        }

        long before = residual.Excess[node];
        residual.Excess[node] = before + amount;
        residual.TotalExcess += Math.Max(before + amount, 0) - Math.Max(before, 0);
    }

    private void ComeToRest()
    {
        Solve();
        if (state == State.NeedsForest)
            PlantForest();
    }

    private void PlantForest()
    {
        forest ??= new SearchForest(residual);
        forest.Plant();
        state = State.AtRest;
    }
}
