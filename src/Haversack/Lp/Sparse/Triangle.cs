using System.Numerics;
using System.Runtime.CompilerServices;

namespace Haversack.Lp.Sparse;

/// <summary>The entries off the diagonal of a triangular factor, as a list for each place in the pivot order.</summary>
internal sealed unsafe class Triangle
{
    private int[] _starts = [0];
    private int[] _indexes = new int[64];
    private double[] _values = new double[64];

    // For each place, a bit for each entry within its own block of marks. Marks that were just written are slow to
    // read.
    private uint[] _near = [];

    public int Entries { get; private set; }

    /// <summary>Starts with no entries, and the lists before the first one closed.</summary>
    public void Reset(int size, int first)
    {
        _starts = _starts.Length < size + 2 ? new int[size + (size / 4) + 8] : _starts;
        _near = _near.Length < _starts.Length ? new uint[_starts.Length] : _near;
        _starts.AsSpan(0, first + 1).Clear();
        _near.AsSpan(0, size).Clear();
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

    /// <summary>Becomes the transpose of another, which is then ready for solves too.</summary>
    public void Transpose(Triangle source, int first, int size)
    {
        Reset(size, size + 1);
        Reserve(Entries = source.Entries);
        fixed (int* starts = _starts, indexes = _indexes, theirStarts = source._starts, theirs = source._indexes)
        fixed (double* values = _values, theirValues = source._values)
        fixed (uint* near = _near, theirNear = source._near)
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
                    int index = theirs[k], at = starts[index + 1]++;
                    uint isNear = (index ^ place) < Entry.MarksAtOnce ? 1u : 0;
                    theirNear[place] |= isNear << index;
                    near[index] |= isNear << place;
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
    public int Solve<T>(WorkVector<T> vector, int first, int end, double[] inverses, bool rises)
        where T : unmanaged
    {
        const int AtOnce = Entry.MarksAtOnce;
        int work = (end - first) / AtOnce;
        fixed (T* entries = vector.Values)
        fixed (double* values = _values, diagonal = inverses)
        fixed (byte* marks = vector.Marks)
        fixed (int* starts = _starts, indexes = _indexes)
        fixed (uint* near = _near)
        {
            int block = (rises ? first : end - 1) & -AtOnce;
            for (; first < end && (rises ? block < end : block + AtOnce > first); block += rises ? AtOnce : -AtOnce)
            {
                uint wanted = ~0u << Math.Max(0, first - block);
                for (uint bits = Entry.MarksAt(marks + block) & wanted; bits != 0;)
                {
                    int bit = rises ? BitOperations.TrailingZeroCount(bits) : BitOperations.Log2(bits);
                    int place = block + bit;
                    bits ^= 1u << bit;
                    if (Entry.Matters(entries[place]))
                    {
                        T entry = entries[place] = Entry.Times(entries[place], diagonal[place]);
                        (nint k, nint last) = (starts[place], starts[place + 1]);
                        bits |= near[place] & wanted;
                        for (work += (int)(last - k) + 6; k < last; k++)
                        {
                            nint index = indexes[k];
                            entries[index] = Entry.Less(entries[index], entry, values[k]);
                            marks[index] = Entry.Marked;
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
