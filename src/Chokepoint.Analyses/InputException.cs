namespace Chokepoint.Analyses;

/// <summary>Something that the user can put right. The message names the value, where it is, and the remedy.</summary>
public sealed class InputException(ErrorCode code, string message) : Exception(message)
{
    public ErrorCode Code { get; } = code;
}
