using System.Data.SqlTypes;
using Chokepoint.Analyses.Runs;

namespace Chokepoint.SqlClr.Hosting;

/// <summary>A result row on its way out of a table-valued function.</summary>
internal sealed class FunctionRow
{
    private readonly Dictionary<string, int> positions;
    private readonly object?[] cells;

    private FunctionRow(Dictionary<string, int> positions, object?[] cells)
    {
        this.positions = positions;
        this.cells = cells;
    }

    public static List<FunctionRow> Of(ResultTable table)
    {
        var positions = new Dictionary<string, int>();
        for (int i = 0; i < table.Table.Columns.Count; i++)
            positions.Add(table.Table.Columns[i].Name, i);
        var rows = new List<FunctionRow>(table.Rows.Count);
        foreach (object?[] cells in table.Rows)
            rows.Add(new FunctionRow(positions, cells));
        return rows;
    }

    public SqlInt64 Whole(string column) => Cell(column) is long value ? value : SqlInt64.Null;

    public SqlDecimal Amount(string column) => Cell(column) is decimal value ? SqlDecimal.ConvertToPrecScale(value, 24, 6) : SqlDecimal.Null;

    public SqlBoolean Flag(string column) => Cell(column) is bool value ? value : SqlBoolean.Null;

    public SqlString Text(string column) => Cell(column) is string value ? value : SqlString.Null;

    public void Arc(out SqlInt64 arcId, out SqlString arcKey, out SqlString name, out SqlString fromNode, out SqlString toNode)
    {
        arcId = Whole("ArcId");
        arcKey = Text("ArcKey");
        name = Text("Name");
        fromNode = Text("FromNode");
        toNode = Text("ToNode");
    }

    private object? Cell(string column) => cells[positions[column]];
}
