namespace Chokepoint.Solvers.Networks;

/// <summary>New capacities for some elements: a scenario, or one step of a sequence.</summary>
public sealed class ChangeSet
{
    private readonly List<int> elements = [];
    private readonly List<long> capacities = [];

    public IReadOnlyList<int> Elements => elements;

    public IReadOnlyList<long> Capacities => capacities;

    public void Add(int element, long capacity)
    {
        elements.Add(element);
        capacities.Add(capacity);
    }

    public void ApplyTo(Network network)
    {
        for (int i = 0; i < elements.Count; i++)
            network.Capacity[elements[i]] = capacities[i];
    }
}
