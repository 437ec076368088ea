using Haversack.Runtime;
using Haversack.Searches.Domains;

namespace Haversack.Searches.Heuristics;

/// <summary>Copies of every item, and the room that they leave in each capacity, for a local search.</summary>
internal sealed class Loads
{
    private readonly Capacities _rows;
    private readonly Effort _effort;

    public Loads(Capacities rows, long[] counts, Effort effort)
    {
        (_rows, _effort, Counts, Room) = (rows, effort, new long[counts.Length], [.. rows.Most]);
        Broken = Room.Count(room => room < 0);
        for (int item = 0; item < counts.Length; item++)
        {
            if (counts[item] > 0)
            {
                Move(item, counts[item]);
            }
        }
    }

    public long[] Counts { get; }

    public long[] Room { get; }

    /// <summary>The number of capacities that are overfull.</summary>
    public int Broken { get; private set; }

    public long Profit { get; private set; }

    /// <summary>How many copies an item has left to go, up or down.</summary>
    public long Range(int item, bool up) => up ? _rows.Model.Copies[item] - Counts[item] : Counts[item];

    public void Move(int item, long copies)
    {
        (long[] room, long broken) = (Room, Broken);
        ReadOnlySpan<Term> column = _rows.ColumnOf(item);
        foreach ((int row, long weight) in column)
        {
            long before = room[row], after = room[row] = before - (weight * copies);
            broken += (before >> 63) - (after >> 63);
        }

        (Counts[item], Broken, Profit) =
            (Counts[item] + copies, (int)broken, Profit + (copies * _rows.Model.Profits[item]));
        _effort.Spend(2 + (column.Length / 2));
    }
}
