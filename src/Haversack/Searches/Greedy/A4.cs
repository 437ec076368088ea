using System.Numerics;
using Haversack.Ordering;

namespace Haversack.Searches.Greedy;

/// <summary>
/// The paper's first algorithm. It holds the dearest item so far, the earliest on a tie. Of each next item and the
/// held one, the one that is not held gives a candidate if it completes, and else joins the base.
/// </summary>
internal static class A4
{
    public static Cover<T> Run<T>(LazyOrder<T> order, CriticalItem<T> critical)
        where T : IBinaryInteger<T>
    {
        // Nothing completes before the critical item, so there the base is the prefix without its dearest item.
        var baseSet = new BaseSet<T>(order, critical);
        int position = Math.Max(critical.Position, 1);
        int held = Dearest(order, order.Items[..position]);
        if (baseSet.Contains(held))
        {
            baseSet.Remove(held);
        }

        for (; position < order.Count; position++)
        {
            int item = order[position];
            if (order.Costs[item] > order.Costs[held])
            {
                (held, item) = (item, held);
            }

            if (baseSet.IsCompletedBy(item))
            {
                // From here on the held item costs at least the best cost less the base, and so does any item that
                // takes its place. Such items cannot matter (see BaseSet.NextAfter); the others are treated as in a2.
                baseSet.Offer(item);
                A2.Continue(order, ref baseSet, position);
                return baseSet.ToBest();
            }

            baseSet.Add(item, position);
        }

        baseSet.Offer(held);
        return baseSet.ToBest();
    }

    private static int Dearest<T>(LazyOrder<T> order, ReadOnlySpan<int> items)
        where T : IBinaryInteger<T>
    {
        int dearest = items[0];
        foreach (int item in items)
        {
            order.Effort.Spend();
            T cost = order.Costs[item], highest = order.Costs[dearest];
            if (cost > highest || (cost == highest && order.Precedes(item, dearest)))
            {
                dearest = item;
            }
        }

        return dearest;
    }
}
