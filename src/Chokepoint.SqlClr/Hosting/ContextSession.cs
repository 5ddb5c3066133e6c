using System.Data.SqlClient;
using Chokepoint.Analyses.Storage;

namespace Chokepoint.SqlClr.Hosting;

/// <summary>The only code that needs SQL Server itself. Tests replace this one method to run all the rest elsewhere.</summary>
internal static class ContextSession
{
    public static Session Open()
    {
        var connection = new SqlConnection("context connection=true");
        connection.Open();
        return new Session(connection, Engine.SqlServer);
    }
}
