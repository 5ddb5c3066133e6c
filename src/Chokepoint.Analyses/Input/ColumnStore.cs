using Chokepoint.Analyses.Declarations;
using Chokepoint.Solvers;

namespace Chokepoint.Analyses.Input;

/// <summary>One part of a network, held by column so that a million rows are not a million objects.</summary>
internal sealed class ColumnStore
{
    /// <summary>In an arrangement, a place that gets every column's default.</summary>
    public const int NoRow = -1;

    private readonly InputTable table;
    private readonly List<InputColumn> columns = [];
    private readonly List<List<long>> numbers = [];
    private readonly List<List<string?>> texts = [];
    private int[] arrangement;

    /// <param name="wanted">Those that the table lacks are passed over.</param>
    public ColumnStore(NetworkReader reader, InputTable table, IReadOnlyList<InputColumn> wanted)
    {
        this.table = table;
        foreach (InputColumn column in wanted)
        {
            if (table.Find(column.Name) is not { } own)
                continue;
            columns.Add(own with { Type = reader.TypeOf(table, own) });
            numbers.Add([]);
            texts.Add([]);
        }

        int count = 0;
        foreach (object?[] row in reader.Rows(table, columns))
        {
            count++;
            for (int i = 0; i < row.Length; i++)
            {
                if (columns[i].Type is ColumnType.Key or ColumnType.Text)
                    texts[i].Add((string?)row[i]);
                else
                    numbers[i].Add(Encode(row[i], columns[i]));
            }
        }

        arrangement = Filled.WithIndexes(count);
    }

    public int Count => arrangement.Length;

    /// <summary>From now on, place i shows the row that was read as number <c>rows[i]</c>.</summary>
    public void Rearrange(int[] rows) => arrangement = rows;

    public string?[] Texts(InputColumn column) => Arranged(texts[IndexOf(column)], null);

    /// <summary>Whole numbers as they are, and quantities in <see cref="Quantity"/> units.</summary>
    public long[] Amounts(InputColumn column)
    {
        if (table.Find(column.Name) is not { } own)
            return Filled.With(Encode(column.Default, column), Count);
        return Arranged(numbers[IndexOf(column)], Encode(own.Default, own));
    }

    /// <summary>NaN where there is no value.</summary>
    public double[] Reals(InputColumn column)
    {
        long[] bits = Amounts(column);
        var reals = new double[bits.Length];
        Buffer.BlockCopy(bits, 0, reals, 0, sizeof(double) * bits.Length);
        return reals;
    }

    public bool[] Flags(InputColumn column)
    {
        long[] bits = Amounts(column);
        var flags = new bool[bits.Length];
        for (int i = 0; i < bits.Length; i++)
            flags[i] = bits[i] != 0;
        return flags;
    }

    private static long Encode(object? cell, InputColumn column) => cell switch
    {
        long whole => whole,
        decimal amount => Quantity.FromDecimal(amount),
        double real => BitConverter.DoubleToInt64Bits(real),
        bool flag => flag ? 1 : 0,
        _ => column.Type == ColumnType.Real ? BitConverter.DoubleToInt64Bits(double.NaN) : Quantity.Unlimited,
    };

    private int IndexOf(InputColumn column) => columns.FindIndex(own => own.Name == column.Name);

    private T[] Arranged<T>(List<T> values, T otherwise)
    {
        var arranged = new T[Count];
        for (int i = 0; i < arranged.Length; i++)
            arranged[i] = arrangement[i] == NoRow ? otherwise : values[arrangement[i]];
        return arranged;
    }
}
