using Chokepoint.Analyses.Declarations;

namespace Chokepoint.Analyses.Storage;

public static class SqlText
{
    /// <summary>Quotes any name, so that it can only ever be a name.</summary>
    public static string Identifier(string name, Engine engine) =>
        engine == Engine.Sqlite ? "`" + name.Replace("`", "``") + "`" : "[" + name.Replace("]", "]]") + "]";

    public static string Literal(string? text) => text is null ? "NULL" : "N'" + text.Replace("'", "''") + "'";

    public static string ColumnList(IEnumerable<Column> columns)
    {
        var names = new List<string>();
        foreach (Column column in columns)
            names.Add("[" + column.Name + "]");
        return string.Join(", ", names);
    }
}
