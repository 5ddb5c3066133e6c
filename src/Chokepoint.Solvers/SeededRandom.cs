namespace Chokepoint.Solvers;

/// <summary>SplitMix64. Unlike <see cref="Random"/>, it gives the same numbers on every runtime.</summary>
/// <param name="stream">Each stream of a seed is independent of the others.</param>
internal sealed class SeededRandom(long seed, long stream = 0)
{
    private const ulong Step = 0x9E3779B97F4A7C15;

    private ulong state = Mix(Mix((ulong)seed + Step) + (ulong)stream * Step);

    /// <summary>Scrambles a word, one to one.</summary>
    public static ulong Mix(ulong word)
    {
        word = (word ^ (word >> 30)) * 0xBF58476D1CE4E5B9;
        word = (word ^ (word >> 27)) * 0x94D049BB133111EB;
        return word ^ (word >> 31);
    }

    public ulong NextWord() => Mix(state += Step);

    /// <summary>From 0 up to, but not including, 1.</summary>
    public double NextDouble() => (long)(NextWord() >> 11) * (1.0 / (1L << 53));

    /// <summary>From 0 up to, but not including, the count.</summary>
    public int Next(int count) => (int)(((NextWord() >> 32) * (ulong)count) >> 32);
}
