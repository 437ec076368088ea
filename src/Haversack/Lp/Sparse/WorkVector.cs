using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Haversack.Lp.Sparse;

/// <summary>A vector that is mostly zeros, and costs little more than its other entries.</summary>
/// <remarks>
/// Whoever writes an entry marks it in a byte. The marks are read 32 at a time, in order, which is all that a
/// triangular solve needs to be hypersparse (Hall and McKinnon, 2005, "Hyper-sparsity in the revised simplex method").
/// </remarks>
internal sealed unsafe class WorkVector
{
    public const byte Marked = 0xFF;
    public const int MarksAtOnce = 32;

    /// <summary>Smaller entries are taken for the noise of rounding.</summary>
    public const double Tiny = 1e-14;

    public double[] Values { get; private set; } = [];

    public byte[] Marks { get; private set; } = [];

    /// <summary>After <see cref="Gather"/>, the first <see cref="Count"/> are the entries that are not zero.</summary>
    public int[] Indexes { get; private set; } = [];

    public int Count { get; private set; }

    public ReadOnlySpan<int> Nonzeros => Indexes.AsSpan(0, Count);

    /// <summary>A bit for each of the marks from one on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint MarksAt(byte* marks) => Vector256.Load(marks).ExtractMostSignificantBits();

    /// <summary>Makes room for so many entries in a vector of zeros.</summary>
    public void Reserve(int size)
    {
        if (Values.Length < size + MarksAtOnce)
        {
            int room = size + (size / 4) + (2 * MarksAtOnce);
            (Values, Marks, Indexes) = (new double[room], new byte[room], new int[room]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int index, double value)
    {
        Values[index] += value;
        Marks[index] = Marked;
    }

    /// <summary>Turns the marks among the first so many entries into a list.</summary>
    public void Gather(int size)
    {
        int count = 0;
        fixed (double* values = Values)
        fixed (byte* marks = Marks)
        fixed (int* indexes = Indexes)
        {
            for (int block = 0; block < size; block += MarksAtOnce)
            {
                uint bits = MarksAt(marks + block);
                if (bits == 0)
                {
                    continue;
                }

                Vector256<byte>.Zero.Store(marks + block);
                for (; bits != 0; bits &= bits - 1)
                {
                    int index = indexes[count] = block + BitOperations.TrailingZeroCount(bits);
                    int isKept = Math.Abs(values[index]) > Tiny ? 1 : 0;
                    ((long*)values)[index] &= -(long)isKept;
                    count += isKept;
                }
            }
        }

        Count = count;
    }

    /// <summary>Makes a gathered vector all zeros.</summary>
    public void Clear()
    {
        double[] values = Values;
        foreach (int index in Nonzeros)
        {
            values[index] = 0;
        }

        Count = 0;
    }
}
