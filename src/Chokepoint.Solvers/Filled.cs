namespace Chokepoint.Solvers;

/// <summary>Array helpers that net462 lacks.</summary>
internal static class Filled
{
    public static T[] With<T>(T value, int length)
    {
        var items = new T[length];
        for (int i = 0; i < items.Length; i++)
            items[i] = value;
        return items;
    }

    public static T[] Joined<T>(T[] first, T[] second)
    {
        var joined = new T[first.Length + second.Length];
        first.CopyTo(joined, 0);
        second.CopyTo(joined, first.Length);
        return joined;
    }

    public static int[] WithIndexes(int length)
    {
        var items = new int[length];
        for (int i = 0; i < items.Length; i++)
            items[i] = i;
        return items;
    }
}
