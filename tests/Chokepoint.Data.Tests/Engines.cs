using Chokepoint.Analyses.Storage;

namespace Chokepoint.Data.Tests;

/// <summary>The store suite runs on SQLite always, and on a T-SQL server where there is one.</summary>
internal sealed class Engines : TheoryData<Engine>
{
    public Engines() => AddRange(Engine.Sqlite, Engine.SqlServer);
}
