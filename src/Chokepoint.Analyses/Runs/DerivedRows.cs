using System.Collections;

namespace Chokepoint.Analyses.Runs;

/// <summary>Rows that are made each time they are read.</summary>
internal sealed class DerivedRows(int count, Func<int, object?[]> rowAt) : IReadOnlyList<object?[]>
{
    public int Count => count;

    public object?[] this[int index] => (uint)index < count ? rowAt(index) : throw new ArgumentOutOfRangeException(nameof(index));

    public IEnumerator<object?[]> GetEnumerator() => Enumerable.Range(0, count).Select(rowAt).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
