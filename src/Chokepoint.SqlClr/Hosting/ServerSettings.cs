using System.Globalization;
using Chokepoint.Analyses;
using Chokepoint.Analyses.Storage;

namespace Chokepoint.SqlClr.Hosting;

internal sealed record ServerSettings(long MaxRows, long FunctionSeconds)
{
    /// <exception cref="InputException">The SQL objects are of another release than this assembly.</exception>
    public static ServerSettings Read(Session session)
    {
        List<object?[]> rows = session.Rows("""
            SELECT ProductVersion,
                (SELECT Value FROM flow.Setting WHERE Name = 'MaxHostedRows'),
                (SELECT Value FROM flow.Setting WHERE Name = 'FunctionTimeLimit')
            FROM flow.Installation
            """);
        string installed = rows.Count == 0 ? "unknown" : (string)rows[0][0]!;
        if (installed != Release.Version)
        {
            throw new InputException(ErrorCode.VersionMismatch,
                $"The SQL objects are version {installed}, but the assembly is version {Release.Version}. Run chokepoint migrate.");
        }

        return new ServerSettings(Setting(rows[0][1], "MaxHostedRows"), Setting(rows[0][2], "FunctionTimeLimit"));
    }

    private static long Setting(object? value, string name) => value is null
        ? throw new InputException(ErrorCode.BadDatabase, $"flow.Setting has no row for {name}. Insert one.")
        : Convert.ToInt64(value, CultureInfo.InvariantCulture);
}
