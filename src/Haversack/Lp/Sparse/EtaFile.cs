using System.Runtime.Intrinsics;
using Haversack.Runtime.Memory;

namespace Haversack.Lp.Sparse;

/// <summary>The pivots since a basis was factored, in product form. The last ones can be taken back.</summary>
/// <remarks>
/// A row of the inverse has entries only at its own place and at those of the pivots. So the entries at each place are
/// linked, and a backward solve reads no others.
/// </remarks>
internal sealed unsafe class EtaFile
{
    private Scratch<(int Place, int End, double Inverse)> _etas;
    private Scratch<double> _products;
    private Link[] _entries = new Link[256];
    private int[] _lastAt = [];
    private int _count;
    private int _used;

    public int Count => _count;

    public int Entries => _used;

    public void Reset(int size)
    {
        _lastAt = _lastAt.Length < size ? new int[size + (size / 4)] : _lastAt;
        _lastAt.AsSpan(0, size).Fill(-1);
        (_count, _used) = (0, 0);
    }

    /// <summary>Notes that the first of some solved and gathered columns has replaced the one at a place.</summary>
    public void Add(int place, WorkVector<Vector256<double>> column)
    {
        if (_used + column.Count > _entries.Length)
        {
            Array.Resize(ref _entries, 3 * (_used + column.Count) / 2);
        }

        int used = _used;
        fixed (Link* entries = _entries)
        fixed (int* lastAt = _lastAt)
        fixed (Vector256<double>* values = column.Values)
        {
            foreach (int index in column.Nonzeros)
            {
                if (index != place && values[index][0] != 0)
                {
                    entries[used] = new(values[index][0], index, _count, lastAt[index]);
                    lastAt[index] = used++;
                }
            }
        }

        _etas.Append(ref _count, (place, _used = used, 1 / column.Values[place][0]));
    }

    /// <summary>Keeps only the first so many.</summary>
    public void Truncate(int count)
    {
        for (int end = count == 0 ? 0 : _etas[count - 1].End; _used > end;)
        {
            _lastAt[_entries[--_used].Place] = _entries[_used].Before;
        }

        _count = count;
    }

    /// <summary>Applies them to a marked vector, and returns the work.</summary>
    public int Forward(WorkVector<Vector256<double>> vector)
    {
        int start = 0, work = _count;
        fixed (Link* entries = _entries)
        fixed (Vector256<double>* values = vector.Values)
        fixed (byte* marks = vector.Marks)
        {
            foreach ((int place, int end, double inverse) in _etas.First(_count))
            {
                if (Entry.Matters(values[place]))
                {
                    Vector256<double> value = values[place] *= inverse;
                    for (Link* entry = entries + start, last = entries + end; entry < last; entry++)
                    {
                        int index = entry->Place;
                        values[index] -= value * entry->Value;
                        marks[index] = Entry.Marked;
                    }

                    work += end - start + 6;
                }

                start = end;
            }
        }

        return work;
    }

    /// <summary>Makes a vector of zeros the row of their inverse at a place, and returns the work.</summary>
    public int Backward(int unit, WorkVector<double> vector)
    {
        Span<double> sums = _products.Take(_count);
        sums.Clear();
        int work = _count;
        fixed (Link* entries = _entries)
        fixed (double* products = sums)
        {
            (int place, double change) = (unit, 1);
            for (int eta = _count; ;)
            {
                vector.Add(place, change, 1);
                for (int k = _lastAt[place]; k >= 0; k = entries[k].Before, work += 2)
                {
                    products[entries[k].Eta] += change * entries[k].Value;
                }

                do
                {
                    if (--eta < 0)
                    {
                        return work;
                    }

                    place = _etas[eta].Place;
                    double old = vector.Values[place];
                    change = ((old - products[eta]) * _etas[eta].Inverse) - old;
                }
                while (change == 0);
            }
        }
    }

    /// <param name="Value">Of the column.</param>
    /// <param name="Place">In the basis.</param>
    /// <param name="Eta">The pivot that it belongs to.</param>
    /// <param name="Before">The last earlier entry at the same place, or −1.</param>
    private readonly record struct Link(double Value, int Place, int Eta, int Before);
}
