using System.Text.RegularExpressions;
using Chokepoint.Analyses.Storage;

namespace Chokepoint.Data.Deployment;

/// <summary>A view, function or procedure. They hold no data, so an upgrade drops and creates them all.</summary>
internal sealed partial record SqlObject(string Kind, string Name, string Sql)
{
    public bool NeedsAssembly => Sql.Contains("EXTERNAL NAME", StringComparison.Ordinal);

    public string DropSql => $"DROP {Kind} IF EXISTS flow.{Name};";

    /// <summary>In an order in which they can be created.</summary>
    public static IReadOnlyList<SqlObject> AllFor(Engine engine)
    {
        if (engine == Engine.Sqlite)
            return [];
        string[] folders = ["sql/views", "sql/functions", "sql/procedures"];
        return [.. folders.SelectMany(EmbeddedFiles.In).Select(script => Parse(CatalogueSql.Expand(script.Sql)))];
    }

    private static SqlObject Parse(string sql)
    {
        Match header = Header().Match(sql);
        return new SqlObject(header.Groups[1].Value, header.Groups[2].Value, sql);
    }

    [GeneratedRegex(@"^CREATE (VIEW|FUNCTION|PROCEDURE) flow\.(\w+)", RegexOptions.Multiline)]
    private static partial Regex Header();
}
