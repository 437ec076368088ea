using Haversack.Models;
using Haversack.Runtime;
using Haversack.Searches.Domains;

namespace Haversack.Searches.Heuristics;

/// <summary>Makes a selection near a point: fixes one item after another, with all that follows from each.</summary>
internal static class Rounding
{
    /// <summary>Without a relaxation, items come by their profit for the share of the capacities they take.</summary>
    public static long[]? Greedy(Capacities rows, Domain domain, Effort effort) =>
        Of(new(rows, domain, new double[rows.Model.Count], effort.Map(rows.Model.Count, item =>
        {
            double size = 1e-9;
            foreach ((int row, long weight) in rows.Against(item, more: true))
            {
                size += rows.Most[row] > 0 ? (double)weight / rows.Most[row] : 0;
            }

            return rows.Model.Profits[item] / size;
        }), null), effort);

    /// <summary>Copies that probably keep the rows, or null.</summary>
    /// <remarks>
    /// Items that have most of their next copy in the point come first, and then the others by reduced cost.
    /// </remarks>
    public static long[]? Of(Vicinity near, Effort effort)
    {
        (RowModel<long> model, Domain domain, double[] point, double[] values) =
            (near.Rows.Model, near.Domain, near.Point, near.ReducedCosts);
        int start = domain.Mark;
        int[] order = effort.Where(model.Count, domain.IsOpen);
        double[] keys = Array.ConvertAll(order, Key);
        Array.Sort(keys, order);
        effort.Spend(8 * order.Length);
        bool isPossible = true;
        for (int k = 0; k < order.Length && isPossible; k++)
        {
            isPossible = !domain.IsOpen(order[k]) || TryRaise(order[k]);
        }

        // The others stay at their fewest. Where that fails in a long range, steps of one copy would take too long.
        for (int k = order.Length - 1; k >= 0 && isPossible; k--)
        {
            while (isPossible && domain.IsOpen(order[k]))
            {
                (long low, long high) = (domain.Low[order[k]], domain.High[order[k]]);
                isPossible = TryEither(Bound.AtMost(order[k], low + ((high - low) / 1024)));
            }
        }

        long[]? counts = isPossible ? [.. domain.Low] : null;
        domain.Undo(start);
        return counts;

        double Key(int item)
        {
            double share = Math.Min(1, point[item] - domain.Low[item]);
            double value = Math.CopySign(Math.Log(1 + Math.Abs(values[item])), values[item]) / 1024;
            return share > Vicinity.Whole ? -2 - Math.Round(share, 6) - (1e-6 * value) : -value;
        }

        // An item that the point leaves out is taken if it earns something together with all that it needs.
        bool TryRaise(int item)
        {
            long wanted = (long)Math.Floor(point[item] + Vicinity.Whole);
            if (wanted > domain.Low[item])
            {
                return TryEither(Bound.AtLeast(item, Math.Min(wanted, domain.High[item])));
            }

            (int mark, long profit, bool isWanted) =
                (domain.Mark, domain.LowProfit, point[item] > domain.Low[item] + Vicinity.Whole);
            if (!isWanted && model.Profits[item] <= 0)
            {
                return true;
            }

            if (!domain.TryImpose(Bound.AtLeast(item, domain.Low[item] + 1))
                || !(isWanted || domain.LowProfit > profit))
            {
                domain.Undo(mark);
            }

            return true;
        }

        bool TryEither(Bound bound)
        {
            int mark = domain.Mark;
            if (domain.TryImpose(bound))
            {
                return true;
            }

            domain.Undo(mark);
            return domain.TryImpose(bound.Opposite());
        }
    }
}
