using System.Collections;
using System.Data.Common;
using System.Data.SqlClient;
using System.Data.SqlTypes;
using System.Globalization;
using System.Reflection;
using Chokepoint.Analyses.Storage;
using Chokepoint.SqlClr;
using Microsoft.SqlServer.Server;

namespace Chokepoint.MonoHost;

/// <summary>
/// Calls one entry point of the net462 assembly as SQL Server would, and prints its rows.
/// Arguments: the database, the method's name, then the method's own arguments.
/// </summary>
public static class Program
{
    private static string target = "";
    private static bool mayReadData;

    /// <summary>The tests point the assembly's context connection here.</summary>
    public static Session OpenSession()
    {
        if (!mayReadData)
            throw new InvalidOperationException("Only an entry method that declares data access may read data.");
        if (target.Contains("="))
        {
            var server = new SqlConnection(target);
            server.Open();
            return new Session(server, Engine.SqlServer);
        }

        Type type = Type.GetType("Mono.Data.Sqlite.SqliteConnection, Mono.Data.Sqlite, Version=4.0.0.0, Culture=neutral, PublicKeyToken=0738eb9f132ed756", throwOnError: true);
        var file = (DbConnection)Activator.CreateInstance(type, "Data Source=:memory:");
        file.Open();
        var session = new Session(file, Engine.Sqlite);
        session.Execute("ATTACH DATABASE @p0 AS flow", target);
        return session;
    }

    private static int Main(string[] arguments)
    {
        Console.OutputEncoding = new System.Text.UTF8Encoding(false);
        target = arguments[0];
        MethodInfo entry = typeof(Procedures).Assembly.GetExportedTypes()
            .Where(type => type.Namespace == typeof(Procedures).Namespace).SelectMany(type => type.GetMethods()).Single(method => method.Name == arguments[1]);
        object?[] values = [.. entry.GetParameters().Select(parameter => parameter.IsOut ? null : Parse(arguments[parameter.Position + 2], parameter.ParameterType))];
        try
        {
            Call(entry, values);
            return 0;
        }
        catch (TargetInvocationException error)
        {
            Console.Error.WriteLine(error.InnerException);
            return 1;
        }
    }

    private static void Call(MethodInfo entry, object?[] values)
    {
        SqlFunctionAttribute? function = entry.GetCustomAttribute<SqlFunctionAttribute>();
        mayReadData = function is null || function.DataAccess == DataAccessKind.Read;
        object returned = entry.Invoke(null, values);
        mayReadData = false;
        if (function?.FillRowMethodName is null)
        {
            Print(function is null ? values.Where((_, i) => entry.GetParameters()[i].IsOut) : [returned]);
            return;
        }

        MethodInfo fill = entry.DeclaringType.GetMethod(function.FillRowMethodName);
        foreach (object item in (IEnumerable)returned)
        {
            object?[] cells = [item, .. new object?[fill.GetParameters().Length - 1]];
            fill.Invoke(null, cells);
            Print(cells.Skip(1));
        }
    }

    private static object Parse(string text, Type type) =>
        text == "NULL" ? type.GetField("Null").GetValue(null) : type == typeof(SqlString) ? new SqlString(text) : type.GetMethod("Parse").Invoke(null, [text]);

    private static void Print(IEnumerable<object?> cells) => Console.WriteLine(string.Join("|", cells.Select(cell => cell switch
    {
        INullable { IsNull: true } => "",
        SqlDecimal amount => amount.Value.ToString("0.######", CultureInfo.InvariantCulture),
        SqlDouble real => real.Value.ToString("G10", CultureInfo.InvariantCulture),
        _ => cell?.ToString(),
    })));
}
