using Haversack.Runtime;
using Haversack.Runtime.Memory;

namespace Haversack.Searches.Domains;

/// <summary>One end of an item's range.</summary>
/// <param name="Item">The item.</param>
/// <param name="IsLow">Whether it has at least so many copies, or at most.</param>
/// <param name="Copies">That number.</param>
internal readonly record struct Bound(int Item, bool IsLow, long Copies)
{
    public static Bound AtLeast(int item, long copies) => new(item, true, copies);

    public static Bound AtMost(int item, long copies) => new(item, false, copies);

    public Bound Opposite() => new(Item, !IsLow, IsLow ? Copies - 1 : Copies + 1);
}

/// <summary>The range of each item during a search, narrowed by what the rows allow, in whole numbers.</summary>
/// <remarks>Every change goes on a trail, and can be taken back.</remarks>
internal sealed class Domain
{
    // Items with many copies could narrow each other by one at a time, almost for ever.
    private const int MostVisitsOfEach = 8;

    private readonly Capacities _rows;
    private readonly Effort _effort;

    // What each capacity has left, with every item at its lightest.
    private readonly long[] _room;
    private readonly bool[] _isQueued;
    private readonly bool[] _isChanged;

    // Each entry is the end that an item had before.
    private Scratch<Bound> _trail;
    private Scratch<int> _queue;
    private Scratch<int> _changed;
    private int _length;
    private int _queued;
    private int _changes;

    public Domain(Capacities rows, Effort effort)
    {
        (_rows, _effort, Low, High) = (rows, effort, new long[rows.Model.Count], [.. rows.Model.Copies]);
        (_room, _isQueued, _isChanged) = ([.. rows.Most], new bool[rows.Count], new bool[Low.Length]);
        for (int item = 0; item < Low.Length; item++)
        {
            foreach ((int row, long weight) in rows.Against(item, more: false))
            {
                _room[row] -= weight * High[item];
            }
        }

        Open = Low.Length;
    }

    public long[] Low { get; }

    public long[] High { get; }

    /// <summary>The number of items that still have a choice.</summary>
    public int Open { get; private set; }

    /// <summary>The profit of each item's fewest copies.</summary>
    public long LowProfit { get; private set; }

    /// <summary>The length of the trail.</summary>
    public int Mark => _length;

    public bool IsOpen(int item) => Low[item] < High[item];

    /// <summary>Narrows a range, and all that follows. After a false, only <see cref="Undo"/> is of use.</summary>
    public bool TryImpose(Bound bound) => TryNarrow(bound) && TryPropagate();

    /// <summary>Narrows one range alone. False if that leaves it empty.</summary>
    public bool TryNarrow(Bound bound)
    {
        (int item, bool isLow, long copies) = bound;
        (long old, long far) = isLow ? (Low[item], High[item]) : (High[item], Low[item]);
        if (isLow ? copies <= old || copies > far : copies >= old || copies < far)
        {
            return isLow ? copies <= far : copies >= far;
        }

        _trail.Append(ref _length, bound with { Copies = old });
        Open -= copies == far ? 1 : 0;
        Move(bound, copies - old);
        (long[] room, long[] widest) = (_room, _rows.Widest);
        foreach ((int row, long weight) in _rows.Against(item, isLow))
        {
            if ((room[row] -= weight * (copies - old)) < widest[row] && !_isQueued[row])
            {
                _isQueued[row] = true;
                _queue.Append(ref _queued, row);
            }
        }

        return true;
    }

    /// <summary>False if the ranges hold no selection.</summary>
    public bool TryPropagate()
    {
        bool isPossible = true;
        for (int next = 0; next < _queued; next++)
        {
            int row = _queue[next];
            isPossible = isPossible && _room[row] >= 0;
            if (isPossible && next < MostVisitsOfEach * (_room.Length + 8))
            {
                Tighten(row);
            }

            _isQueued[row] = false;
        }

        _queued = 0;
        return isPossible;
    }

    public void Undo(int mark)
    {
        for (; _queued > 0; _queued--)
        {
            _isQueued[_queue[_queued - 1]] = false;
        }

        for (long[] room = _room; _length > mark;)
        {
            Bound bound = _trail[--_length];
            long change = bound.Copies - (bound.IsLow ? Low : High)[bound.Item];
            Open += IsOpen(bound.Item) ? 0 : 1;
            Move(bound, change);
            foreach ((int row, long weight) in _rows.Against(bound.Item, bound.IsLow))
            {
                room[row] -= weight * change;
            }
        }
    }

    /// <summary>The items whose ranges may have changed since the last call.</summary>
    public ReadOnlySpan<int> TakeChanged()
    {
        Span<int> items = _changed.First(_changes);
        foreach (int item in items)
        {
            _isChanged[item] = false;
        }

        _changes = 0;
        return items;
    }

    private void Move(Bound bound, long change)
    {
        (bound.IsLow ? Low : High)[bound.Item] = bound.Copies;
        LowProfit += bound.IsLow ? change * _rows.Model.Profits[bound.Item] : 0;
        _effort.Spend(3 + (_rows.Against(bound.Item, bound.IsLow).Length / 3));
        if (!_isChanged[bound.Item])
        {
            _isChanged[bound.Item] = true;
            _changed.Append(ref _changes, bound.Item);
        }
    }

    // No item may weigh more than the room above its lightest. Narrowing it so leaves that room as it is.
    private void Tighten(int row)
    {
        (long room, long[] low, long[] high, long[] copies) = (_room[row], Low, High, _rows.Model.Copies);
        int visited = 0;
        foreach ((int item, long weight) in _rows.TermsOf(row))
        {
            long size = Math.Abs(weight);
            if (size * copies[item] <= room)
            {
                break;
            }

            if (size * (high[item] - low[item]) > room)
            {
                long steps = size > room ? 0 : room / size;
                TryNarrow(weight > 0 ? Bound.AtMost(item, low[item] + steps) : Bound.AtLeast(item, high[item] - steps));
            }

            visited++;
        }

        _effort.Spend(1 + (visited / 3));
    }
}
