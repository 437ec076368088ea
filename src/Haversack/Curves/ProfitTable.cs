using System.Numerics;
using Haversack.Numbers;
using Haversack.Searches;
using Haversack.Searches.Lists;

namespace Haversack.Curves;

/// <summary>The most profit within every capacity, in a table that each item passes over only where it may matter.</summary>
/// <remarks>
/// The items come by falling ratio. Each block of capacities has a line that no selection rises above: the tangent of
/// the linear bound, at the ratio r of the item that is critical there. An item (p, w) added to any selection ends at
/// least r·w − p below that line, so it is of no use in a block whose profits are all that close to the line already.
/// </remarks>
internal sealed class ProfitTable
{
    private const int BlockSize = 512;
    private const int MostCells = 1 << 25;

    // Times a capacity, this still fits in a long.
    private const long MostProfit = 1L << 36;

    private readonly long[] _profits;
    private readonly Block[] _blocks;

    private ProfitTable(int capacity) => (_profits, _blocks) = (new long[capacity + 1], new Block[(capacity / BlockSize) + 1]);

    /// <summary>Each capacity at which the profit rises, from 0. Null if the table would be too large.</summary>
    public static List<(long Weight, long Profit)>? Steps(List<State<long>> items, long most, long memory, Effort effort)
    {
        long unit = Integers.Divisor<long>([.. items.Select(item => item.Weight)]);
        long capacity = Math.Min(most, items.Sum(item => item.Weight)) / unit;

        // A list of the steps is the smaller where a few items have large weights.
        if (capacity > Math.Min(MostCells, memory / 32) || capacity >> Math.Min(items.Count, 62) > BlockSize
            || items.Sum(item => item.Profit) > MostProfit)
        {
            return null;
        }

        (long Profit, int Weight)[] sorted = [.. items.Select(item => (item.Profit, (int)(item.Weight / unit)))];
        Array.Sort(sorted, (a, b) => (b.Profit * a.Weight).CompareTo(a.Profit * b.Weight));
        long[] profits = new ProfitTable((int)capacity).Fill(sorted, effort);
        List<(long, long)> steps = [(0, 0)];
        for (int c = 1; c < profits.Length; c++)
        {
            if (profits[c] > profits[c - 1])
            {
                steps.Add((c * unit, profits[c]));
            }
        }

        return steps;
    }

    private long[] Fill((long Profit, int Weight)[] items, Effort effort)
    {
        // No capacity above the weight so far holds more than all the items so far.
        (int top, int lined, long profitSoFar) = (0, 0, 0);
        foreach ((long profit, int weight) in items)
        {
            int before = top;
            top = Math.Min(top + weight, _profits.Length - 1);
            _profits.AsSpan(before + 1, top - before).Fill(_profits[before]);

            // A block gets its line once the table has grown past its end.
            for (; lined < _blocks.Length && Math.Min((lined + 1) * BlockSize, _profits.Length) <= top + 1; lined++)
            {
                _blocks[lined] = new(profit, weight, (profitSoFar * weight) - (profit * before));
            }

            profitSoFar += profit;
            effort.Spend(top / BlockSize);
            for (int b = top / BlockSize; b >= weight / BlockSize; b--)
            {
                ref Block block = ref _blocks[b];
                if (b >= lined || (block.Rise * weight) - (profit * block.Run) <= block.Gap - block.Run)
                {
                    effort.Spend(BlockSize / 8);
                    Add(profit, weight, Math.Max(weight, b * BlockSize), Math.Min(top + 1, (b + 1) * BlockSize));
                    if (b < lined && BitOperations.IsPow2(++block.Passes) && block.Passes > 2)
                    {
                        Measure(ref block, b * BlockSize);
                    }
                }
            }
        }

        return _profits;
    }

    // Downward, so that every profit read is one without this item.
    private void Add(long profit, int weight, int start, int end)
    {
        ref long table = ref _profits[0];
        for (; end - Vector<long>.Count >= start; end -= Vector<long>.Count)
        {
            var at = (nuint)(end - Vector<long>.Count);
            Vector<long> with = Vector.LoadUnsafe(ref table, at - (nuint)weight) + new Vector<long>(profit);
            Vector.Max(with, Vector.LoadUnsafe(ref table, at)).StoreUnsafe(ref table, at);
        }

        for (int c = end - 1; c >= start; c--)
        {
            _profits[c] = Math.Max(_profits[c], _profits[c - weight] + profit);
        }
    }

    // Profits only rise, so a gap stays true until it is measured again.
    private void Measure(ref Block block, int start)
    {
        (long gap, long line) = (0, block.Height + (block.Rise * start));
        foreach (long profit in _profits.AsSpan(start, Math.Min(BlockSize, _profits.Length - start)))
        {
            (gap, line) = (Math.Max(gap, line - (profit * block.Run)), line + block.Rise);
        }

        block.Gap = gap;
    }

    /// <summary>The line (Height + Rise · capacity) / Run, and the most that a profit is below it, times the Run.</summary>
    private record struct Block(long Rise, long Run, long Height)
    {
        public long Gap { get; set; } = long.MaxValue;

        public int Passes { get; set; }
    }
}
