namespace Chokepoint.Data.Files;

/// <summary>Far above real use: they turn a wrong file into a quick refusal.</summary>
public static class FileLimits
{
    public const int LineLength = 1_000_000;

    public const int Rows = 50_000_000;

    public const long ExpandedWorkbookBytes = 2_000_000_000;

    /// <summary>Rows searched for the header.</summary>
    public const int TitleRows = 50;

    public const int ReportedFaults = 20;
}
