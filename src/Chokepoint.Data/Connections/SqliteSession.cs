using System.Data.Common;
using Chokepoint.Analyses.Declarations;
using Chokepoint.Analyses.Storage;
using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace Chokepoint.Data.Connections;

internal sealed class SqliteSession(SqliteConnection connection) : Session(connection, Engine.Sqlite)
{
    private const int RowsBetweenCheckpoints = 4096;

    /// <summary>Binds by position on one prepared statement; ADO.NET looks every parameter up by name for every row.</summary>
    public override void Insert(string table, IReadOnlyList<Column> columns, IEnumerable<object?[]> rows)
    {
        sqlite3 database = ((SqliteConnection)Connection).Handle!;
        string sql = $"INSERT INTO flow.[{table}] ({SqlText.ColumnList(columns)}) VALUES ({string.Join(", ", columns.Select(_ => "?"))})";
        SqliteException.ThrowExceptionForRC(raw.sqlite3_prepare_v2(database, sql, out sqlite3_stmt statement), database);
        using (statement)
        {
            long count = 0;
            foreach (object?[] row in rows)
            {
                if (count++ % RowsBetweenCheckpoints == 0)
                    Checkpoint?.Invoke();
                for (int i = 0; i < row.Length; i++)
                    SqliteException.ThrowExceptionForRC(Bind(statement, i + 1, StoredValue.ForSqlite(row[i])), database);
                SqliteException.ThrowExceptionForRC(raw.sqlite3_step(statement), database);
                raw.sqlite3_reset(statement);
            }
        }
    }

    // A writer takes its lock at once, since SQLite cannot wait for one in the middle of a transaction.
    protected override DbTransaction Begin(bool isReadOnly) => ((SqliteConnection)Connection).BeginTransaction(deferred: isReadOnly);

    private static int Bind(sqlite3_stmt statement, int position, object? value) => value switch
    {
        null => raw.sqlite3_bind_null(statement, position),
        long whole => raw.sqlite3_bind_int64(statement, position, whole),
        double real => raw.sqlite3_bind_double(statement, position, real),
        _ => raw.sqlite3_bind_text(statement, position, (string)value),
    };
}
