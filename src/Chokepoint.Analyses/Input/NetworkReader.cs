using System.Data.Common;
using Chokepoint.Analyses.Declarations;
using Chokepoint.Analyses.Storage;
using Chokepoint.Analyses.Text;

namespace Chokepoint.Analyses.Input;

/// <summary>Reads the parts of one network as checked, typed rows, and fingerprints all that it reads.</summary>
public sealed class NetworkReader
{
    private const int RowsBetweenCheckpoints = 8192;

    private readonly Session session;
    private readonly long networkId;
    private readonly long maxRows;
    private readonly CellConverter converter = new();
    private readonly RowHash hash = new();
    private long rowCount;

    public NetworkReader(Session session, string network, long maxRows = long.MaxValue)
    {
        this.session = session;
        this.maxRows = maxRows;
        StoredNetwork stored = StoredNetwork.Find(session, network);
        networkId = stored.Id;
        NetworkName = stored.Name;
    }

    public string NetworkName { get; }

    public string InputHash => hash.ToString();

    public IEnumerable<string> Warnings => converter.Warning is { } rounded ? [rounded] : [];

    /// <summary>The network of arcs and nodes, once it has been read.</summary>
    public NamedNetwork? Loaded { get; private set; }

    /// <summary>Reads arcs and nodes, and applies the scenario that the options name.</summary>
    /// <param name="attributes">Columns that the analysis needs besides the capacities.</param>
    public NamedNetwork ReadNetwork(OptionValues options, params InputColumn[] attributes) =>
        ReadNetwork(options.Text(AnalysisOption.Scenario), attributes);

    public NamedNetwork ReadNetwork(string? scenario, params InputColumn[] attributes)
    {
        Loaded = new NetworkAssembler(this, attributes).Assemble();
        if (scenario is not null)
            ScenarioSet.Read(this, Loaded, only: scenario).Scenarios[0].ApplyTo(Loaded.Network);
        return Loaded;
    }

    /// <summary>The rows of one part, in no particular order. Each is the same array, filled anew.</summary>
    public IEnumerable<object?[]> Rows(InputTable table, IReadOnlyList<InputColumn> columns)
    {
        var names = new List<Column>();
        foreach (InputColumn column in columns)
            names.Add(column.Stored);
        string source = table.StoredQuery is null ? $"flow.[{table.StoredTable}]" : $"({table.StoredQuery})";
        using DbCommand command = session.Command($"SELECT {SqlText.ColumnList(names)} FROM {source} AS part WHERE NetworkId = @p0", networkId);
        using DbDataReader rows = command.ExecuteReader();
        var cells = new object?[columns.Count];
        while (rows.Read())
        {
            CountRow();
            for (int i = 0; i < cells.Length; i++)
                ReadCell(rows.GetValue(i), table, columns, cells, i);
            hash.AddRow(table.Name, cells);
            yield return cells;
        }
    }

    /// <summary>An error about this network's input.</summary>
    public InputException Error(ErrorCode code, string message) => new(code, $"In network {Phrase.Quoted(NetworkName)}, {message}");

    private void ReadCell(object? stored, InputTable table, IReadOnlyList<InputColumn> columns, object?[] cells, int index)
    {
        InputColumn column = columns[index];
        string? fault;
        try
        {
            cells[index] = converter.Convert(stored, column);
            fault = column.Fault(cells[index]);
        }
        catch (FormatException)
        {
            fault = $"is {Phrase.Quoted(Phrase.Plain(stored))}, which is not a {(column.Type == ColumnType.Whole ? "whole " : "")}number";
        }

        if (fault is null)
            return;
        var keys = new List<string>();
        for (int i = 0; i < index; i++)
        {
            if (columns[i].Type is ColumnType.Key or ColumnType.Whole && cells[i] is not null)
                keys.Add($"{columns[i].Name} {Phrase.Quoted(Phrase.Plain(cells[i]))}");
        }

        string row = keys.Count == 0 ? "a row" : "the row with " + string.Join(", ", keys);
        throw Error(ErrorCode.BadValue, $"{column.Name} {fault}. Correct {row} of its {table.Name}.");
    }

    private void CountRow()
    {
        if (++rowCount > maxRows)
        {
            throw Error(ErrorCode.TooManyRows,
                $"there are more than {Phrase.Count(maxRows, "row")}, the most that is solved inside the server. "
                + "Use the chokepoint tool, or raise MaxHostedRows in flow.Setting.");
        }

        if (rowCount % RowsBetweenCheckpoints == 0)
            session.Checkpoint?.Invoke();
    }
}
