using System.Runtime.CompilerServices;

namespace Haversack.Lp.Sparse;

/// <summary>The rows or the columns of a sparse matrix, in one array. Any of them can grow.</summary>
internal sealed class SparseLists
{
    private (int Start, int End, int Room)[] _lists = [];
    private int[] _indexes = [];
    private double[] _values = [];
    private int _used;

    public int Count { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> IndexesOf(int list) => _indexes.AsSpan(_lists[list].Start, LengthOf(list));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<double> ValuesOf(int list) => _values.AsSpan(_lists[list].Start, LengthOf(list));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int LengthOf(int list) => _lists[list].End - _lists[list].Start;

    public void Clear() => (Count, _used) = (0, 0);

    /// <summary>Adds an empty list with room for so many entries.</summary>
    public void AddList(int room)
    {
        if (Count == _lists.Length)
        {
            Array.Resize(ref _lists, (2 * Count) + 16);
        }

        int start = Take(room);
        _lists[Count++] = (start, start, start + room);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Append(int list, int index, double value)
    {
        ref (int Start, int End, int Room) own = ref _lists[list];
        if (own.End == own.Room)
        {
            Move(ref own);
        }

        _indexes[own.End] = index;
        _values[own.End++] = value;
    }

    /// <summary>Drops the lists whose new place is negative. The others keep their order.</summary>
    public void KeepLists(ReadOnlySpan<int> places)
    {
        (int[] indexes, double[] values, int count) = (_indexes, _values, Count);
        (_indexes, _values) = (new int[_used], new double[_used]);
        Clear();
        for (int list = 0; list < count; list++)
        {
            (int start, int end, _) = _lists[list];
            if (places[list] >= 0)
            {
                indexes.AsSpan(start..end).CopyTo(_indexes.AsSpan(_used));
                values.AsSpan(start..end).CopyTo(_values.AsSpan(_used));
                _lists[Count++] = (_used, _used += end - start, _used);
            }
        }
    }

    /// <summary>Gives each entry its index's new place, and drops it if that is negative.</summary>
    public void KeepIndexes(ReadOnlySpan<int> places)
    {
        (int[] indexes, double[] values) = (_indexes, _values);
        foreach (ref (int Start, int End, int Room) own in _lists.AsSpan(0, Count))
        {
            int end = own.Start;
            for (int k = own.Start; k < own.End; k++)
            {
                int place = places[indexes[k]];
                (indexes[end], values[end]) = (place, values[k]);
                end += place >= 0 ? 1 : 0;
            }

            own.End = end;
        }
    }

    private void Move(ref (int Start, int End, int Room) own)
    {
        int length = own.End - own.Start, room = (2 * length) + 2, start = Take(room);
        Array.Copy(_indexes, own.Start, _indexes, start, length);
        Array.Copy(_values, own.Start, _values, start, length);
        own = (start, start + length, start + room);
    }

    private int Take(int room)
    {
        if (_used + room > _indexes.Length)
        {
            Array.Resize(ref _indexes, Math.Max(_used + room, 2 * _indexes.Length));
            Array.Resize(ref _values, _indexes.Length);
        }

        return (_used += room) - room;
    }
}
