using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Haversack.Lp.Sparse;

/// <summary>A vector that is mostly zeros, and costs little more than its other entries.</summary>
/// <remarks>
/// Whoever writes an entry marks it in a byte. The marks are read 32 at a time, in order, which is all that a
/// triangular solve needs to be hypersparse (Hall and McKinnon, 2005, "Hyper-sparsity in the revised simplex method").
/// </remarks>
/// <typeparam name="T">A double, or four of them for several solves at the price of one.</typeparam>
internal sealed unsafe class WorkVector<T>
    where T : unmanaged
{
    public T[] Values { get; private set; } = [];

    public byte[] Marks { get; private set; } = [];

    /// <summary>After <see cref="Gather"/>, the first <see cref="Count"/> are the entries that are not zero.</summary>
    public int[] Indexes { get; private set; } = [];

    public int Count { get; private set; }

    public ReadOnlySpan<int> Nonzeros => Indexes.AsSpan(0, Count);

    /// <summary>Makes room for so many entries in a vector of zeros.</summary>
    public void Reserve(int size)
    {
        if (Values.Length < size + Entry.MarksAtOnce)
        {
            int room = size + (size / 4) + (2 * Entry.MarksAtOnce);
            (Values, Marks, Indexes) = (new T[room], new byte[room], new int[room]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int index, T value, double factor)
    {
        Values[index] = Entry.Less(Values[index], value, -factor);
        Marks[index] = Entry.Marked;
    }

    /// <summary>Turns the marks among the first so many entries into a list.</summary>
    public void Gather(int size)
    {
        int count = 0;
        fixed (T* values = Values)
        fixed (byte* marks = Marks)
        fixed (int* indexes = Indexes)
        {
            for (int block = 0; block < size; block += Entry.MarksAtOnce)
            {
                uint bits = Entry.MarksAt(marks + block);
                if (bits == 0)
                {
                    continue;
                }

                Vector256<byte>.Zero.Store(marks + block);
                for (; bits != 0; bits &= bits - 1)
                {
                    int index = indexes[count] = block + BitOperations.TrailingZeroCount(bits);
                    count += Entry.Denoise(ref values[index]) ? 1 : 0;
                }
            }
        }

        Count = count;
    }

    /// <summary>Makes a gathered vector all zeros.</summary>
    public void Clear()
    {
        T[] values = Values;
        foreach (int index in Nonzeros)
        {
            values[index] = default;
        }

        Count = 0;
    }
}
