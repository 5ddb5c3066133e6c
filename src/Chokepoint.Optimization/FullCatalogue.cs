using Chokepoint.Analyses.Declarations;

namespace Chokepoint.Optimization;

/// <summary>Every analysis, including those whose native solvers cannot load into SQL Server.</summary>
public static class FullCatalogue
{
    public static Catalogue Instance { get; } = new(typeof(FullCatalogue).Assembly);
}
