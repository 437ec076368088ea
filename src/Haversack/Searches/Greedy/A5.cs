using System.Numerics;
using Haversack.Ordering;

namespace Haversack.Searches.Greedy;

/// <summary>
/// The paper's second algorithm. It is <see cref="A2"/> up to the first candidate. Then it holds each item and looks
/// one further, so that an item that completes is tried before the held one joins the base.
/// </summary>
internal static class A5
{
    public static Cover<T> Run<T>(LazyOrder<T> order, CriticalItem<T> critical)
        where T : IBinaryInteger<T>
    {
        var baseSet = new BaseSet<T>(order, critical);
        baseSet.Offer(order[critical.Position]);

        // Passing over the items that NextAfter leaves out is safe here too. One that does not complete would make
        // the held item join sooner, but the items tried in the meantime have a ratio too high to be better.
        int held = baseSet.NextAfter(critical.Position);
        while (baseSet.CanImproveFrom(held))
        {
            int next = baseSet.NextAfter(held);
            if (baseSet.IsCompletedBy(order[held]))
            {
                baseSet.Offer(order[held]);
            }
            else
            {
                for (; next < order.Count && baseSet.IsCompletedBy(order[next]); next = baseSet.NextAfter(next))
                {
                    baseSet.Offer(order[next]);
                }

                baseSet.Add(order[held], held);
            }

            held = next;
        }

        return baseSet.ToBest();
    }
}
