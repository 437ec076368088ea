namespace Haversack.Tests.Searches.Greedy.Reference;

/// <summary>
/// The paper's algorithms in their plainest form: sort everything, then scan to the end. They share no code with the
/// library, whose selections must match theirs. The benchmarks compile this folder too.
/// </summary>
internal static class SortThenScan
{
    public static bool[] Cover(Algorithm algorithm, long[] costs, long[] weights, long demand) =>
        LeaveOrCover(algorithm, Items(costs, weights), demand, new bool[costs.Length]);

    public static bool[] Pack(Algorithm algorithm, long[] values, long[] weights, long capacity)
    {
        PlainItem[] fitting = Array.FindAll(Items(values, weights), item => item.Weight <= capacity);
        long demand = fitting.Sum(item => item.Weight) - capacity;
        bool[] left = Array.ConvertAll(weights, weight => weight > capacity);
        return Array.ConvertAll(demand > 0 ? LeaveOrCover(algorithm, fitting, demand, left) : left, isLeft => !isLeft);
    }

    private static PlainItem[] Items(long[] costs, long[] weights)
    {
        var items = new PlainItem[costs.Length];
        for (int i = 0; i < items.Length; i++)
        {
            items[i] = new PlainItem(costs[i], weights[i], i);
        }

        return items;
    }

    private static bool[] LeaveOrCover(Algorithm algorithm, PlainItem[] items, long demand, bool[] chosen)
    {
        if (algorithm != Algorithm.A1)
        {
            Array.Sort(items);
        }

        List<PlainItem> cover = algorithm switch
        {
            Algorithm.A1 => PlainRules.A1(items, demand),
            Algorithm.A2 => PlainRules.A2(items, demand),
            Algorithm.A3 => PlainRules.A3(items, demand),
            Algorithm.A4 => PlainRules.A4(items, demand),
            Algorithm.A5 => PlainRules.A5(items, demand),
            Algorithm.Greedy =>
                new[] { PlainRules.A3(items, demand), PlainRules.A4(items, demand), PlainRules.A1(items, demand) }
                    .MinBy(candidate => candidate.Sum(item => item.Cost))!,
            _ => throw new ArgumentOutOfRangeException(nameof(algorithm)),
        };

        foreach (PlainItem item in cover)
        {
            chosen[item.Index] = true;
        }

        return chosen;
    }
}
