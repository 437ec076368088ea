using System.Numerics;
using Haversack.Numbers;
using Haversack.Ordering;

namespace Haversack.Searches.Greedy;

/// <summary>
/// Packs by falling profit/weight, ties in input order, until the first item that does not fit, and takes the better
/// of that prefix and that item alone. The answer is given as the cover that the packed items leave behind.
/// </summary>
internal static class A1
{
    public static Cover<T> Run<T>(LazyOrder<T> order, CriticalItem<T> critical, T demand)
        where T : IBinaryInteger<T>
    {
        // Packing from the dear end stops among the items that share the critical ratio. Those of a higher ratio are
        // packed and those of a lower one are left, so only the ties need an order, and a bitset gives input order.
        int words = Bitset.Words(order.Costs.Length), criticalItem = order[critical.Position];
        ulong[] left = new ulong[words], ties = new ulong[words];
        T totalCost = T.Zero, capacity = -demand, cost = T.Zero, room = -demand;
        foreach (int item in order.Items)
        {
            order.Effort.Spend();
            totalCost += order.Costs[item];
            capacity += order.Weights[item];
            long comparison = order.CompareRatios(item, criticalItem);
            if (comparison <= 0)
            {
                Bitset.Set(left, item);
                cost += order.Costs[item];
                room += order.Weights[item];
            }

            if (comparison == 0)
            {
                Bitset.Set(ties, item);
            }
        }

        int misfit = 0;
        for (; !Bitset.Get(ties, misfit) || order.Weights[misfit] <= room; misfit++)
        {
            if (Bitset.Get(ties, misfit))
            {
                Bitset.Clear(left, misfit);
                cost -= order.Costs[misfit];
                room -= order.Weights[misfit];
            }
        }

        T costIfAlone = totalCost - order.Costs[misfit];
        if (costIfAlone >= cost || order.Weights[misfit] > capacity)
        {
            return new Cover<T>(cost, left);
        }

        foreach (int item in order.Items)
        {
            Bitset.Set(left, item);
        }

        Bitset.Clear(left, misfit);
        return new Cover<T>(costIfAlone, left);
    }
}
