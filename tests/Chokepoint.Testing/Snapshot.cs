using Xunit;

namespace Chokepoint.Testing;

public static class Snapshot
{
    /// <summary>Compares a file with what it should hold. With CHOKEPOINT_UPDATE=1 it rewrites the file instead.</summary>
    public static void Match(string path, string expected)
    {
        if (Environment.GetEnvironmentVariable("CHOKEPOINT_UPDATE") == "1")
            File.WriteAllText(path, expected);
        Assert.Equal(expected, File.ReadAllText(path));
    }
}
