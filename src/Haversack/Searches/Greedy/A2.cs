using System.Numerics;
using Haversack.Ordering;

namespace Haversack.Searches.Greedy;

/// <summary>Gens and Levner: each item in turn gives a candidate if it completes, and else joins the base.</summary>
internal static class A2
{
    public static Cover<T> Run<T>(LazyOrder<T> order, CriticalItem<T> critical)
        where T : IBinaryInteger<T> => Grow(order, critical).ToBest();

    /// <summary>The base as this rule leaves it, when no better candidate can come.</summary>
    public static BaseSet<T> Grow<T>(LazyOrder<T> order, CriticalItem<T> critical)
        where T : IBinaryInteger<T>
    {
        var baseSet = new BaseSet<T>(order, critical);
        baseSet.Offer(order[critical.Position]);
        Continue(order, ref baseSet, critical.Position);
        return baseSet;
    }

    /// <summary>Applies the rule to the items after a position, for a base that already has a candidate.</summary>
    public static void Continue<T>(LazyOrder<T> order, ref BaseSet<T> baseSet, int position)
        where T : IBinaryInteger<T>
    {
        while (baseSet.CanImproveFrom(position = baseSet.NextAfter(position)))
        {
            int item = order[position];
            if (baseSet.IsCompletedBy(item))
            {
                baseSet.Offer(item);
            }
            else
            {
                baseSet.Add(item, position);
            }
        }
    }
}
