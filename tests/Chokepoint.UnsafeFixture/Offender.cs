using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Chokepoint.UnsafeFixture;

/// <summary>Breaks each of SQL Server's rules once, to prove that the checks on the real assembly can fail.</summary>
public sealed class Offender
{
    [ThreadStatic]
    private static int perThread;

    ~Offender() => perThread++;

    public static Func<int> CachedLambda() => () => perThread;

    public static int HostProtectedType() => new HashSet<int>().Count;

    public static void HostProtectedMethod() => Console.Out.Flush();

    public static string UnlistedLibrary() => System.Windows.Forms.Application.ProductName;

    public static bool NeedsPermission() => File.Exists("arcs.csv");

    [MethodImpl(MethodImplOptions.Synchronized)]
    public static int Synchronised() => getpid();

    public static unsafe int Unverifiable()
    {
        int* cells = stackalloc int[4];
        return cells[2];
    }

    [DllImport("libc")]
    private static extern int getpid();
}
