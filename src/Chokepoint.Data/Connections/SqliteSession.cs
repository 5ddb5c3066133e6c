using System.Data.Common;
using Chokepoint.Analyses.Declarations;
using Chokepoint.Analyses.Storage;
using Microsoft.Data.Sqlite;

namespace Chokepoint.Data.Connections;

internal sealed class SqliteSession(SqliteConnection connection) : Session(connection, Engine.Sqlite)
{
    // One statement for many rows finds its place in the table once.
    private const int RowsInOneInsert = 128;

    private SqliteConnection Sqlite => (SqliteConnection)Connection;

    public override IEnumerable<object?[]> Stream(string sql)
    {
        using var query = new SqliteStatement(Sqlite, sql);
        var row = new object?[query.ColumnCount];
        while (query.ReadInto(row))
            yield return row;
    }

    public override void Insert(string table, IReadOnlyList<Column> columns, IEnumerable<object?[]> rows)
    {
        string values = $"({string.Join(", ", columns.Select(_ => "?"))})";
        SqliteStatement Prepare(int rowCount) =>
            new(Sqlite, $"INSERT INTO flow.[{table}] ({SqlText.ColumnList(columns)}) VALUES {string.Join(", ", Enumerable.Repeat(values, rowCount))}");

        SqliteStatement? whole = null;
        try
        {
            foreach (object?[][] batch in rows.Chunk(RowsInOneInsert))
            {
                Checkpoint?.Invoke();
                using SqliteStatement? rest = batch.Length < RowsInOneInsert ? Prepare(batch.Length) : null;
                (rest ?? (whole ??= Prepare(RowsInOneInsert))).Execute(batch);
            }
        }
        finally
        {
            whole?.Dispose();
        }
    }

    // A writer takes its lock at once, since SQLite cannot wait for one in the middle of a transaction.
    protected override DbTransaction Begin(bool isReadOnly) => Sqlite.BeginTransaction(deferred: isReadOnly);
}
