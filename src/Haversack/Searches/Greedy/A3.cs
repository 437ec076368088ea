using System.Numerics;
using Haversack.Ordering;

namespace Haversack.Searches.Greedy;

/// <summary>
/// Güntzer and Jungnickel's MinGreedy: before each item joins the base, every remaining item that completes, wherever
/// it stands in the order, gives a candidate and leaves.
/// </summary>
/// <remarks>
/// The base passes through the same stages as in <see cref="A2"/>, and each item outside it gives one candidate, at
/// the first stage that it completes. So it is enough to list the stages that can matter and look each item up in
/// them; the items themselves need no order. Stages after the one where a2 stops give nothing better, for the reason
/// that it stops.
/// </remarks>
internal static class A3
{
    public static Cover<T> Run<T>(LazyOrder<T> order, CriticalItem<T> critical)
        where T : IBinaryInteger<T>
    {
        BaseSet<T> baseSet = A2.Grow(order, critical);
        int first = FirstUsefulEnd(order, critical, baseSet.BestCost);
        Stage<T>[] stages = ListStages(order, baseSet, first);

        // Of equally cheap candidates, the rule meets first the one at the earliest stage, then by the order.
        (T Cost, int Stage, int Item) best = (baseSet.BestCost, stages.Length, -1);
        foreach (int item in order.Items[critical.Position..])
        {
            order.Effort.Spend();
            if (!baseSet.IsCompletedBy(item) || baseSet.Contains(item))
            {
                continue;
            }

            int stage = FirstCompletedBy(stages, order.Weights[item]);
            T cost = stages[stage].Cost + order.Costs[item];
            if (cost < best.Cost
                || (cost == best.Cost
                    && (stage < best.Stage || (stage == best.Stage && order.Precedes(item, best.Item)))))
            {
                best = (cost, stage, item);
            }
        }

        int end = first;
        for (int stage = 0; stage < best.Stage; end++)
        {
            stage += baseSet.Contains(order.Items[end]) ? 1 : 0;
        }

        return baseSet.ToCandidate(end, best.Item, best.Cost);
    }

    /// <summary>Walks back from the critical item to the shortest prefix that might give the best candidate.</summary>
    /// <remarks>
    /// No item before the critical one ever completes, so a completing item costs at least the critical ratio times
    /// the open demand. That bound on a candidate only rises as the prefix gets shorter.
    /// </remarks>
    private static int FirstUsefulEnd<T>(LazyOrder<T> order, CriticalItem<T> critical, T bestCost)
        where T : IBinaryInteger<T>
    {
        T heaviest = T.Zero;
        foreach (int item in order.Items[critical.Position..])
        {
            order.Effort.Spend();
            heaviest = T.Max(heaviest, order.Weights[item]);
        }

        (T cost, T open, int end) = (critical.PrefixCost, critical.Open, critical.Position);
        for (; end > 0 && open < heaviest; end--)
        {
            int item = order[end - 1];
            cost -= order.Costs[item];
            open += order.Weights[item];
            if (open > heaviest || WideRatio.CompareProducts(open, critical.Cost, bestCost - cost, critical.Weight) > 0)
            {
                break;
            }
        }

        return end;
    }

    /// <summary>The base before each member from position <paramref name="first"/> on joined it, and after.</summary>
    private static Stage<T>[] ListStages<T>(LazyOrder<T> order, BaseSet<T> baseSet, int first)
        where T : IBinaryInteger<T>
    {
        ReadOnlySpan<int> items = order.Items[first..baseSet.End];
        int joined = 0;
        foreach (int item in items)
        {
            joined += baseSet.Contains(item) ? 1 : 0;
        }

        var stages = new Stage<T>[joined + 1];
        Stage<T> stage = stages[joined] = new(baseSet.Cost, baseSet.Open);
        for (int i = items.Length - 1; i >= 0; i--)
        {
            int item = items[i];
            if (baseSet.Contains(item))
            {
                stage = stages[--joined] = new(stage.Cost - order.Costs[item], stage.Open + order.Weights[item]);
            }
        }

        return stages;
    }

    /// <summary>The first stage that a weight completes, given that it completes the last.</summary>
    private static int FirstCompletedBy<T>(Stage<T>[] stages, T weight)
        where T : IBinaryInteger<T>
    {
        int low = 0, high = stages.Length - 1;
        while (low < high)
        {
            int middle = low + ((high - low) / 2);
            (low, high) = stages[middle].Open <= weight ? (low, middle) : (middle + 1, high);
        }

        return low;
    }

    private readonly record struct Stage<T>(T Cost, T Open);
}
