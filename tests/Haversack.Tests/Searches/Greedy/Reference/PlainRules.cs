namespace Haversack.Tests.Searches.Greedy.Reference;

/// <summary>The five rules, word for word. Each returns a cover; all but a1 need the items sorted.</summary>
internal static class PlainRules
{
    public static List<PlainItem> A1(PlainItem[] items, long demand)
    {
        PlainItem[] falling = [.. items];
        Array.Sort(falling, (a, b) => b.CompareRatios(a) is var sign and not 0 ? sign : a.Index - b.Index);
        long capacity = falling.Sum(item => item.Weight) - demand, weight = 0, value = 0;
        int packed = 0;
        for (; weight + falling[packed].Weight <= capacity; packed++)
        {
            weight += falling[packed].Weight;
            value += falling[packed].Cost;
        }

        PlainItem misfit = falling[packed];
        return misfit.Cost > value && misfit.Weight <= capacity
            ? [.. falling.Where(item => item != misfit)]
            : [.. falling.AsSpan(packed)];
    }

    public static List<PlainItem> A2(PlainItem[] sorted, long demand)
    {
        var baseSet = new PlainBase(demand);
        foreach (PlainItem item in sorted)
        {
            baseSet.Take(item);
        }

        return baseSet.Best;
    }

    public static List<PlainItem> A3(PlainItem[] sorted, long demand)
    {
        // The items that complete are always the heaviest that remain, so a second sort finds them.
        int[] byWeight = [.. Enumerable.Range(0, sorted.Length)];
        Array.Sort(Array.ConvertAll(sorted, item => -item.Weight), byWeight);
        var baseSet = new PlainBase(demand);
        var completing = new List<int>();
        bool[] gone = new bool[sorted.Length];
        for (int next = 0, heaviest = 0; next < sorted.Length; next++)
        {
            for (; heaviest < sorted.Length && baseSet.IsCompletedBy(sorted[byWeight[heaviest]]); heaviest++)
            {
                completing.Add(byWeight[heaviest]);
            }

            completing.Sort();
            completing.Add(next);
            foreach (int position in completing)
            {
                if (!gone[position])
                {
                    gone[position] = true;
                    baseSet.Take(sorted[position]);
                }
            }

            completing.Clear();
        }

        return baseSet.Best;
    }

    public static List<PlainItem> A4(PlainItem[] sorted, long demand)
    {
        var baseSet = new PlainBase(demand);
        PlainItem held = sorted[0];
        foreach (PlainItem item in sorted.AsSpan(1))
        {
            (held, PlainItem other) = item.Cost > held.Cost ? (item, held) : (held, item);
            baseSet.Take(other);
        }

        if (!baseSet.HasCandidate)
        {
            baseSet.Take(held);
        }

        return baseSet.Best;
    }

    public static List<PlainItem> A5(PlainItem[] sorted, long demand)
    {
        var baseSet = new PlainBase(demand);
        int next = 0;
        while (!baseSet.HasCandidate)
        {
            baseSet.Take(sorted[next++]);
        }

        if (next == sorted.Length)
        {
            return baseSet.Best;
        }

        PlainItem held = sorted[next];
        foreach (PlainItem item in sorted.AsSpan(next + 1))
        {
            if (!baseSet.IsCompletedBy(held) && baseSet.IsCompletedBy(item))
            {
                baseSet.Take(item);
            }
            else
            {
                baseSet.Take(held);
                held = item;
            }
        }

        baseSet.Take(held);
        return baseSet.Best;
    }
}
