using Chokepoint.Analyses.Input;
using Chokepoint.Analyses.Text;

namespace Chokepoint.Data.Files;

/// <summary>A row of cells, with the line on which it starts.</summary>
internal readonly record struct SheetRow(int Line, object?[] Cells)
{
    public bool IsBlank => Cells.All(IsEmpty);

    public static bool IsEmpty(object? cell) => cell is null || (cell is string text && string.IsNullOrWhiteSpace(text));
}

/// <summary>How well one row serves as the header of a part.</summary>
internal sealed class HeaderMatch
{
    private readonly InputTable table;
    private readonly string[] headers;

    public HeaderMatch(InputTable table, SheetRow row, IReadOnlyDictionary<string, string> map)
    {
        this.table = table;
        Line = row.Line;
        headers = [.. row.Cells.Select(cell => Phrase.Plain(cell).Trim())];
        string[] simple = [.. headers.Select(Simplify)];
        string[] withoutUnits = [.. headers.Select(header => Simplify(header.Split('(', '[')[0]))];
        string[] mapped = [.. map.Values.Select(Simplify).Intersect(table.Columns.Select(column => MappedHeader(column, map)))!];
        foreach (InputColumn column in table.Columns)
        {
            string? own = MappedHeader(column, map);
            IEnumerable<string> names = column.Headers.Append(column.Name).Select(Simplify).Except(mapped);
            int[] found = (own is not null && simple.Contains(own) ? [own] : names)
                .Select(name => Enumerable.Range(0, simple.Length).Where(i => (simple[i] == name || withoutUnits[i] == name) && !Positions.Contains(i)).ToArray())
                .FirstOrDefault(positions => positions.Length > 0, []);
            if (found.Length == 0)
                continue;
            Columns.Add(column);
            Positions.Add(found[0]);
            if (found.Length > 1)
                Repeated ??= $"both {Phrase.Quoted(headers[found[0]])} and {Phrase.Quoted(headers[found[1]])} would be {column.Header}";
        }
    }

    public int Line { get; }

    public int Width => headers.Length;

    public List<InputColumn> Columns { get; } = [];

    /// <summary>Where each of <see cref="Columns"/> is in the file.</summary>
    public List<int> Positions { get; } = [];

    /// <summary>Set where two headers claim one column.</summary>
    public string? Repeated { get; }

    public IEnumerable<string> Missing => table.Columns.Where(column => column.IsRequired).Except(Columns).Select(column => column.Header);

    public IEnumerable<string> Unknown => headers.Where((header, i) => header.Length > 0 && !Positions.Contains(i));

    /// <summary>The earliest of the top rows that matches best; null if there are no rows.</summary>
    public static HeaderMatch? Best(InputTable table, IEnumerable<SheetRow> rows, IReadOnlyDictionary<string, string> map) =>
        Best(rows.Where(row => !row.IsBlank).Take(FileLimits.TitleRows).Select(row => new HeaderMatch(table, row, map)));

    public static HeaderMatch? Best(IEnumerable<HeaderMatch?> matches) => matches.MaxBy(Score);

    public static (int, int) Score(HeaderMatch? match) => match is null ? (int.MinValue, 0) : (-match.Missing.Count(), match.Columns.Count);

    /// <summary>Letters and digits alone, so that case, spaces and underscores do not matter.</summary>
    public static string Simplify(string header) => string.Concat(header.Where(char.IsLetterOrDigit)).ToUpperInvariant();

    public bool Repeats(SheetRow row) =>
        row.Cells.Length >= Width && Positions.All(i => row.Cells[i] is string text && text.AsSpan().Trim().Trim('\uFEFF').SequenceEqual(headers[i]));

    private static string? MappedHeader(InputColumn column, IReadOnlyDictionary<string, string> map) => map
        .Where(pair => column.IsCalled(pair.Key))
        .Select(pair => Simplify(pair.Value))
        .FirstOrDefault();
}
