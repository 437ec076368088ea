using Haversack.Models;
using Haversack.Runtime;
using Haversack.Searches.Domains;

namespace Haversack.Searches.Heuristics;

/// <summary>Meets totals that leave far less play than their weights, by changing up to four items at once.</summary>
/// <remarks>
/// A relaxation cannot see which sums exist, and a tree tries them one at a time. Sorting what each swap does to a
/// total lets all pairs of swaps be tried in one sweep. A sweep that mends no row is followed by a few steps at random.
/// </remarks>
internal sealed class TotalFill
{
    private const int MostRemovals = 60;
    private const int MostSwaps = 6000;
    private const int MostChecks = 4000;
    private const int WalkSteps = 3;

    // The walk goes back to its start after about so many sweeps for each total.
    private const int SweepsPerWalk = 16;

    private readonly Capacities _rows;

    // Each with the profit of a unit of it, if the goal is that total, and otherwise 0.
    private readonly List<(Inequality Row, double Rate)> _totals;
    private Loads _loads = null!;
    private long[]? _start;

    private TotalFill(Capacities rows, List<(Inequality, double)> totals) => (_rows, _totals) = (rows, totals);

    /// <summary>Whether the goal is a total itself, so that to meet its end is to be best.</summary>
    public bool IsGoal => _totals.Exists(total => total.Rate != 0);

    /// <summary>For the rows with large weights that are narrow ranges, or the goal. Null if there are none.</summary>
    public static TotalFill? Of(Capacities rows, IEnumerable<Inequality> limits, int fineness)
    {
        (List<(Inequality, double)> totals, long[] profits) = ([], rows.Model.Profits);
        int earning = profits.Length - profits.AsSpan().Count(0);
        foreach (Inequality row in limits.Where(row => row.Length > 2 && fineness * row.Scale < 1))
        {
            double rate = (double)profits[row.Items[0]] / row.Weights[0];
            bool isGoal = row.Length == earning && Enumerable.Range(0, row.Length)
                .All(k => Math.Abs(profits[row.Items[k]] - (rate * row.Weights[k])) < 0.5);
            if (isGoal || (row.HasLeast && row.HasMost && fineness * (row.Most - row.Least) * row.Scale < 1))
            {
                totals.Add((row, isGoal ? rate : 0));
            }
        }

        return totals.Count == 0 ? null : new(rows, totals);
    }

    /// <summary>Copies that keep the rows and earn at least a floor, or null.</summary>
    /// <param name="start">Where to walk from. It may break rows.</param>
    /// <param name="reducedCosts">The items that cost least to change are tried.</param>
    /// <param name="floor">The least profit.</param>
    /// <param name="effort">Charged for one sweep.</param>
    public long[]? Sweep(long[] start, double[] reducedCosts, long floor, Effort effort)
    {
        if (start != _start || effort.Draw(SweepsPerWalk * _totals.Count) == 0)
        {
            _loads = new(_rows, _start = start, effort);
        }

        // A total that is missed comes first, and of those the finest, which no other sweep would meet by chance.
        (Inequality row, double rate) = _totals.MinBy(total =>
            (TotalOf(total.Row) is var sum && sum >= total.Row.Least && sum <= total.Row.Most,
                total.Row.Scale * (4 + effort.Draw(16))));
        long least = (rate > 0 ? Math.Clamp((long)(floor / rate), row.Least, row.Most) : row.Least) - TotalOf(row);
        long most = (rate < 0 ? Math.Clamp((long)(floor / rate), row.Least, row.Most) : row.Most) - TotalOf(row);
        (long[] sums, Swap[] swaps) = Swaps(row, reducedCosts, effort);
        if (BestPair(sums, swaps, least, most, Math.Sign(rate)) is var (first, second))
        {
            Move(first, 1);
            Move(second, 1);
        }
        else
        {
            Walk(sums, swaps, rate < 0 ? least : most, effort);
        }

        return _loads.Broken == 0 && _loads.Profit >= floor ? [.. _loads.Counts] : null;
    }

    // Of those that change the total by least to most: the one that breaks fewest rows and then earns most, if it is an
    // improvement. Where the goal is the total, only those that go further in its direction are then tried.
    private (Swap, Swap)? BestPair(long[] sums, Swap[] swaps, long least, long most, int direction)
    {
        ((Swap, Swap)? best, int broken, long profit) = (null, _loads.Broken, _loads.Profit);
        for (int low = 0, high = sums.Length - 1, checks = 0; low <= high && checks < MostChecks; low++)
        {
            while (high >= low && sums[low] + sums[high] > most)
            {
                high--;
            }

            for (int k = high; k >= low && sums[low] + sums[k] >= least && ++checks < MostChecks; k--)
            {
                if (Move(swaps[low], 1) & Move(swaps[k], 1)
                    && (_loads.Broken < broken || (_loads.Broken == broken && _loads.Profit > profit)))
                {
                    (best, broken, profit) = ((swaps[low], swaps[k]), _loads.Broken, _loads.Profit);
                    least = broken == 0 && direction > 0 ? sums[low] + sums[k] + 1 : least;
                    most = broken == 0 && direction < 0 ? sums[low] + sums[k] - 1 : most;
                }

                Move(swaps[k], -1);
                Move(swaps[low], -1);
            }
        }

        return best;
    }

    // Swaps that bring the total near to its end and then about keep it, and break no more rows than its own.
    private void Walk(long[] sums, Swap[] swaps, long wanted, Effort effort)
    {
        int spread = 8 + (sums.Length / 16), broken = Math.Max(1, _loads.Broken);
        for (int tries = 0, steps = 0; tries < 16 * WalkSteps && steps < WalkSteps; tries++)
        {
            int at = Math.Clamp(
                Math.Abs(Array.BinarySearch(sums, wanted)) + effort.Draw(2 * spread) - spread, 0, sums.Length - 1);
            if (Move(swaps[at], 1) && _loads.Broken <= broken)
            {
                (steps, wanted) = (steps + 1, wanted - sums[at]);
            }
            else
            {
                Move(swaps[at], -1);
            }
        }
    }

    private long TotalOf(Inequality row)
    {
        long total = 0;
        for (int k = 0; k < row.Length; k++)
        {
            total += row.Weights[k] * _loads.Counts[row.Items[k]];
        }

        return total;
    }

    // Says whether both items are still within their ranges.
    private bool Move(Swap swap, int sign) => Move(swap.Removal, sign) & Move(swap.Addition, sign);

    private bool Move(Change change, int sign)
    {
        _loads.Move(change.Item, sign * change.Step);
        return _loads.Range(change.Item, up: true) >= 0 && _loads.Range(change.Item, up: false) >= 0;
    }

    // By rising change of the total. Each takes a copy away and adds one, where either may be a step of 0.
    private (long[] Sums, Swap[] Swaps) Swaps(Inequality row, double[] reducedCosts, Effort effort)
    {
        (Change Change, long Sum)[] fewer = [default, .. Cheapest(-1).Take(MostRemovals)];
        (Change Change, long Sum)[] more = [default, .. Cheapest(1).Take(MostSwaps / fewer.Length)];
        (long[] sums, var swaps, int next) =
            (new long[fewer.Length * more.Length], new Swap[fewer.Length * more.Length], 0);
        foreach ((Change removal, long less) in fewer)
        {
            foreach ((Change addition, long added) in more)
            {
                (swaps[next], sums[next]) = (new(removal, addition), less + added);
                next++;
            }
        }

        Array.Sort(sums, swaps);
        effort.Spend(16 * (sums.Length + (2 * row.Length) + 16));
        return (sums, swaps);

        IEnumerable<(Change, long)> Cheapest(int step) =>
            from k in Enumerable.Range(0, row.Length)
            let item = row.Items[k]
            where _loads.Range(item, step > 0) > 0
            orderby (Math.Max(0, -step * reducedCosts[item]) + 1) * (256 + effort.Draw(1024))
            select (new Change(item, step), step * row.Weights[k]);
    }

    private readonly record struct Change(int Item, int Step);

    private readonly record struct Swap(Change Removal, Change Addition);
}
