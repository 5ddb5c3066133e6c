namespace Chokepoint.Solvers.Tests;

internal static class Seeds
{
    /// <summary>Checks a property for each seed, and names the seed that breaks it.</summary>
    public static void Check(int count, Action<Random> property)
    {
        for (int seed = 0; seed < count; seed++)
        {
            try
            {
                property(new Random(seed));
            }
            catch (Exception failure)
            {
                throw new InvalidOperationException($"The property fails for seed {seed}.", failure);
            }
        }
    }
}
