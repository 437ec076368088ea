using System.Numerics;
using System.Runtime.CompilerServices;

namespace Haversack.Lp.Sparse;

/// <summary>The entries off the diagonal of a triangular factor, as a list for each place in the pivot order.</summary>
internal sealed unsafe class Triangle
{
    private int[] _starts = [0];
    private int[] _indexes = new int[64];
    private double[] _values = new double[64];

    public int Entries { get; private set; }

    /// <summary>Starts with no entries, and the lists before the first one closed.</summary>
    public void Reset(int size, int first)
    {
        _starts = _starts.Length < size + 2 ? new int[size + (size / 4) + 8] : _starts;
        _starts.AsSpan(0, first + 1).Clear();
        Entries = 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int index, double value)
    {
        if (Entries == _indexes.Length)
        {
            Reserve(Entries + 1);
        }

        _indexes[Entries] = index;
        _values[Entries++] = value;
    }

    /// <summary>Ends the list of a place, which is the next in order.</summary>
    public void Close(int place) => _starts[place + 1] = Entries;

    public ReadOnlySpan<int> IndexesOf(int place) => _indexes.AsSpan(_starts[place].._starts[place + 1]);

    public ReadOnlySpan<double> ValuesOf(int place) => _values.AsSpan(_starts[place].._starts[place + 1]);

    public void Renumber(ReadOnlySpan<int> places)
    {
        foreach (ref int index in _indexes.AsSpan(0, Entries))
        {
            index = places[index];
        }
    }

    public void Transpose(Triangle source, int first, int size)
    {
        Reset(size, size + 1);
        Reserve(Entries = source.Entries);
        fixed (int* starts = _starts, indexes = _indexes, theirStarts = source._starts, theirs = source._indexes)
        fixed (double* values = _values, theirValues = source._values)
        {
            for (int k = 0; k < source.Entries; k++)
            {
                starts[theirs[k] + 2]++;
            }

            for (int place = 2; place <= size; place++)
            {
                starts[place] += starts[place - 1];
            }

            for (int place = first; place < size; place++)
            {
                for (int k = theirStarts[place]; k < theirStarts[place + 1]; k++)
                {
                    int at = starts[theirs[k] + 1]++;
                    indexes[at] = place;
                    values[at] = theirValues[k];
                }
            }
        }
    }

    /// <summary>Substitutes through the places from first up to end, rising or falling. Returns its work.</summary>
    /// <param name="vector">Marked, and not gathered.</param>
    /// <param name="first">No earlier list has entries.</param>
    /// <param name="end">The size.</param>
    /// <param name="inverses">Of the diagonal.</param>
    /// <param name="rises">Whether each list's entries come after its own place.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Solve(WorkVector vector, int first, int end, double[] inverses, bool rises)
    {
        const int AtOnce = WorkVector.MarksAtOnce;
        int work = (end - first) / AtOnce;
        fixed (double* entries = vector.Values, values = _values, diagonal = inverses)
        fixed (byte* marks = vector.Marks)
        fixed (int* starts = _starts, indexes = _indexes)
        {
            int block = rises ? first : first + ((end - first - 1) & -AtOnce);
            for (; rises ? block < end : block >= first; block += rises ? AtOnce : -AtOnce)
            {
                for (uint ahead = ~0u, bits; (bits = WorkVector.MarksAt(marks + block) & ahead) != 0;)
                {
                    int bit = rises ? BitOperations.TrailingZeroCount(bits) : BitOperations.Log2(bits);
                    ahead = rises ? ~1u << bit : ~(~0u << bit);
                    int place = block + bit, k = starts[place], last = starts[place + 1];
                    if (Math.Abs(entries[place]) > WorkVector.Tiny)
                    {
                        double entry = entries[place] *= diagonal[place];
                        for (work += last - k + 6; k < last; k++)
                        {
                            int index = indexes[k];
                            entries[index] -= entry * values[k];
                            marks[index] = WorkVector.Marked;
                        }
                    }
                }
            }
        }

        return work;
    }

    private void Reserve(int entries)
    {
        if (entries > _indexes.Length)
        {
            Array.Resize(ref _indexes, 2 * entries);
            Array.Resize(ref _values, 2 * entries);
        }
    }
}
