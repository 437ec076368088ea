using Haversack.Numbers;
using Haversack.Ordering;
using Haversack.Searches.Memory;
using Haversack.Searches.OneLimit.Core;

namespace Haversack.Searches.OneLimit.Structure;

/// <summary>
/// Solves the linear relaxation of the free items under other values, in linear time. Its whole items fit, so it also
/// tries them as a selection.
/// </summary>
internal sealed class FeeRelaxation(SearchContext context)
{
    private readonly Neighbourhood _near = new(context, wanted: 12);
    private Scratch<long> _values;
    private Scratch<long> _weights;
    private Scratch<int> _indices;

    /// <summary>Only the items of at least this weight are counted, and pay the fee.</summary>
    public long Lightest { get; set; }

    /// <summary>With each value multiplied by <paramref name="scale"/>, less <paramref name="fee"/>.</summary>
    /// <returns>The bound, and the number of counted whole items that attain it.</returns>
    public (LinearBound Bound, int Taken) Solve(FreeItems free, long scale, long fee)
    {
        Span<long> values = _values.Take(free.Count);
        Span<long> weights = _weights.Take(free.Count);
        Span<int> indices = _indices.Take(free.Count);
        long lightest = Lightest;
        int count = 0;
        foreach (ref readonly RatioItem item in free.Items)
        {
            long value = (item.Value * scale) - (fee & ((lightest - 1 - item.Weight) >> 63));
            values[count] = value;
            weights[count] = item.Weight;
            indices[count] = item.Index;
            count += value > 0 ? 1 : 0;
        }

        var worthwhile = new PositiveItems(values[..count], weights[..count]);
        bool allFit = worthwhile.TotalWeight <= free.Capacity;
        LinearBound bound = allFit
            ? new LinearBound(worthwhile.TotalValue, 0, RatioItem.Worthless)
            : Select(worthwhile, free.Capacity);
        int taken = allFit ? count : Bitset.Count(_near.Above);
        for (int i = 0; i < count && lightest > 0; i++)
        {
            taken -= (weights[i] < lightest) & (allFit || Bitset.Get(_near.Above, i)) ? 1 : 0;
        }

        long profit = scale == 0 ? -1 : free.FixedProfit + ((bound.Whole + (fee * taken)) / scale);
        if (profit > context.Best)
        {
            context.Improve(profit);
            Span<ulong> packed = context.Packed;
            ReadOnlySpan<ulong> selected = _near.Above;
            free.FixedIn.CopyTo(packed);
            for (int i = 0; i < count; i++)
            {
                packed[indices[i] >> 6] |= (allFit ? 1 : (selected[i >> 6] >> i) & 1) << indices[i];
            }
        }

        return (bound, taken);
    }

    /// <summary>Among the counted items, the value that has <paramref name="rank"/> larger or equal ones.</summary>
    public long ValueAt(FreeItems free, int rank)
    {
        Span<long> values = _values.Take(free.Count);
        Span<long> weights = _weights.Take(free.Count);
        weights.Fill(1);
        int count = 0;
        foreach (ref readonly RatioItem item in free.Items)
        {
            values[count] = item.Value;
            count += item.Weight >= Lightest ? 1 : 0;
        }

        return Select(new PositiveItems(values[..count], weights[..count]), rank).Critical.Value;
    }

    // Leaves the whole items in the neighbourhood's bitset.
    private LinearBound Select(in PositiveItems all, long capacity)
    {
        Span<RatioItem> items = _near.Copy(all, capacity);
        long room = capacity - _near.AboveTotals.Weight;
        int taken = RatioSort.SelectCritical(items, ref room);
        long whole = _near.AboveTotals.Value;
        Span<ulong> selection = _near.Above;
        foreach (ref readonly RatioItem item in items[..taken])
        {
            whole += item.Value;
            Bitset.Set(selection, item.Index);
        }

        return new LinearBound(whole, room, items[taken]);
    }
}
