namespace Chokepoint.Analyses.Input;

/// <summary>Numbers keys in the order that they are first seen, without regard to case.</summary>
public sealed class KeyIndex
{
    private readonly Dictionary<string, int> numbers = new(StringComparer.OrdinalIgnoreCase);
    private readonly List<string> keys = [];

    public IReadOnlyList<string> Keys => keys;

    public int Count => keys.Count;

    public int Add(string key)
    {
        if (numbers.TryGetValue(key, out int number))
            return number;
        numbers.Add(key, keys.Count);
        keys.Add(key);
        return keys.Count - 1;
    }

    public bool TryFind(string key, out int number) => numbers.TryGetValue(key, out number);

    /// <summary>The numbers in order of key, which is the same whatever order a database gave the rows in.</summary>
    public int[] InKeyOrder()
    {
        int[] order = Solvers.Filled.WithIndexes(Count);
        Array.Sort(keys.ToArray(), order, StringComparer.OrdinalIgnoreCase);
        return order;
    }
}
