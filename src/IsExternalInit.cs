namespace System.Runtime.CompilerServices;

/// <summary>The compiler needs this type for records and init accessors, and net462 lacks it.</summary>
internal static class IsExternalInit;
