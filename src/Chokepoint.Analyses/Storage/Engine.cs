namespace Chokepoint.Analyses.Storage;

public enum Engine
{
    SqlServer,

    /// <summary>With the file attached as <c>flow</c>, so that most SQL text is the same.</summary>
    Sqlite,
}
