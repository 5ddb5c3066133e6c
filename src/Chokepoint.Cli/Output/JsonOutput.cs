using System.Buffers;
using System.Reflection;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using Chokepoint.Analyses.Runs;
using Chokepoint.Data.Runs;

namespace Chokepoint.Cli.Output;

/// <summary>JSON with the tables' own column names and exact numbers.</summary>
internal sealed class JsonOutput : IDisposable
{
    private const int BytesBetweenFlushes = 1 << 15;

    private readonly ArrayBufferWriter<byte> buffer = new();
    private readonly TextWriter output;
    private readonly Utf8JsonWriter json;

    private JsonOutput(TextWriter output)
    {
        this.output = output;
        json = new Utf8JsonWriter(buffer, new JsonWriterOptions { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping });
    }

    public static void WriteRun(TextWriter output, StoredRun run, IEnumerable<ResultTable> tables)
    {
        using var writer = new JsonOutput(output);
        Utf8JsonWriter json = writer.json;
        json.WriteStartObject();
        json.WritePropertyName("Run");
        writer.WriteRecord(run.Record);
        json.WritePropertyName("Summary");
        if (run.Result.Summary.Rows is [var summary])
            writer.WriteRow(run.Result.Summary, summary);
        else
            json.WriteNullValue();
        foreach (ResultTable table in tables)
        {
            json.WriteStartArray(table.Table.Name);
            foreach (object?[] row in table.Rows)
                writer.WriteRow(table, row);
            json.WriteEndArray();
        }

        json.WriteEndObject();
    }

    public static void WriteRuns(TextWriter output, IEnumerable<RunRecord> runs)
    {
        using var writer = new JsonOutput(output);
        writer.json.WriteStartArray();
        foreach (RunRecord run in runs)
            writer.WriteRecord(run);
        writer.json.WriteEndArray();
    }

    public void Dispose()
    {
        Flush();
        output.WriteLine();
        json.Dispose();
    }

    private void WriteRecord(RunRecord record)
    {
        json.WriteStartObject();
        foreach (PropertyInfo column in typeof(RunRecord).GetProperties().Where(property => property.CanWrite))
        {
            json.WritePropertyName(column.Name);
            if (column.Name == nameof(RunRecord.Options))
                json.WriteRawValue(record.Options);
            else
                WriteCell(column.GetValue(record));
        }

        json.WriteEndObject();
    }

    private void WriteRow(ResultTable table, object?[] row)
    {
        json.WriteStartObject();
        for (int i = 0; i < row.Length; i++)
        {
            json.WritePropertyName(table.Table.Columns[i].Name);
            WriteCell(row[i]);
        }

        json.WriteEndObject();
        if (json.BytesPending > BytesBetweenFlushes)
            Flush();
    }

    private void WriteCell(object? cell)
    {
        if (cell is null)
            json.WriteNullValue();
        else if (cell is string text)
            json.WriteStringValue(text);
        else if (cell is DateTime time)
            json.WriteStringValue(DateTime.SpecifyKind(time, DateTimeKind.Utc));
        else
            json.WriteRawValue(Grid.Text(cell), skipInputValidation: true);
    }

    private void Flush()
    {
        json.Flush();
        output.Write(Encoding.UTF8.GetString(buffer.WrittenSpan));
        buffer.ResetWrittenCount();
    }
}
