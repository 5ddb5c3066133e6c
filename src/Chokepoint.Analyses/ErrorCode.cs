namespace Chokepoint.Analyses;

/// <summary>The numbers that T-SQL callers catch. They never change meaning.</summary>
public enum ErrorCode
{
    UnknownAnalysis = 51001,
    BadOption = 51002,
    UnknownNetwork = 51003,
    UnknownNode = 51004,
    UnknownArc = 51005,
    UnknownScenario = 51006,
    UnknownRun = 51007,
    SourceIsSink = 51010,
    BadValue = 51011,
    Duplicate = 51012,
    UnlimitedFlow = 51013,
    TooLargeToBeExact = 51014,
    MissingInput = 51015,
    BadFile = 51016,
    DemandTooHigh = 51017,
    NegativeCycle = 51018,
    TooManyRows = 51020,
    OutOfTime = 51021,
    NeedsWorker = 51022,
    NoWorker = 51023,
    Cancelled = 51024,
    GaveUp = 51025,
    VersionMismatch = 51030,
    ServerNotPrepared = 51031,
    BadDatabase = 51032,
    NotPermitted = 51040,
    BadLink = 51041,
    NoAgent = 51042,
}
