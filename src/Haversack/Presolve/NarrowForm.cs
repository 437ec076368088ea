using System.Numerics;
using Haversack.Models;
using Haversack.Numbers;
using Haversack.Runtime;

namespace Haversack.Presolve;

/// <summary>A relaxation of a model in which doubles hold every number and every total exactly.</summary>
/// <remarks>
/// Most models are such already. Longer numbers lose their last bits, and the ends of their row move out by what that
/// can add up to. So every selection stays one, and earns at least its own profit shifted right.
/// </remarks>
/// <param name="Model">With the same items and rows.</param>
/// <param name="ProfitShift">The bits that the profits have lost.</param>
internal sealed record NarrowForm(RowModel<long> Model, int ProfitShift)
{
    private const int TotalBits = 51;

    // Longer weights leave a sum of rows too few bits for its multipliers.
    private const int WeightBits = 40;

    /// <summary>
    /// Whether the copies are few enough: a weight that is rounded may still count each of them once.
    /// </summary>
    public static bool Fits<T>(RowModel<T> model)
        where T : struct, IBinaryInteger<T> => model.Copies.Sum(Integers.ToDouble) < 1L << (TotalBits - 4);

    public static NarrowForm Of<T>(RowModel<T> model, Effort effort)
        where T : struct, IBinaryInteger<T>
    {
        int[] all = [.. Enumerable.Range(0, model.Count)];
        int profitShift = Shift(model, all, model.Profits, TotalBits);
        int[] shifts = effort.Map(model.Rows.Length, r =>
            Shift(model, model.ItemsOf(model.Rows[r]), model.WeightsOf(model.Rows[r]), WeightBits));
        if (model is RowModel<long> same && profitShift == 0 && !shifts.AsSpan().ContainsAnyExcept(0))
        {
            return new(same, 0);
        }

        (List<int> items, List<long> weights, var rows) = ([], [], new Row<long>[model.Rows.Length]);
        for (int r = 0; r < rows.Length; r++)
        {
            (Row<T> row, int shift, int start) = (model.Rows[r], shifts[r], items.Count);
            (T lost, long least, long most) = (T.Zero, 0, 0);
            effort.Spend(row.Length);
            for (int k = row.Start; k < row.End; k++)
            {
                (T weight, T copies) = (model.Weights[k] >> shift, model.Copies[model.Items[k]]);
                lost += (model.Weights[k] - (weight << shift)) * copies;
                if (!T.IsZero(weight))
                {
                    items.Add(model.Items[k]);
                    weights.Add(long.CreateChecked(weight));
                    long total = long.CreateChecked(weight * copies);
                    (least, most) = (least + Math.Min(0, total), most + Math.Max(0, total));
                }
            }

            rows[r] = new(start, items.Count, End(-((lost - row.Least) >> shift)), End(row.Most >> shift));

            long? End(T? end) => end is { } known ? Math.Clamp(long.CreateSaturating(known), least, most) : null;
        }

        long[] profits = Array.ConvertAll(model.Profits, profit => long.CreateChecked(-(-profit >> profitShift)));
        long[] counts = Array.ConvertAll(model.Copies, long.CreateChecked);
        return new(new(profits, counts, rows, [.. items], [.. weights]), profitShift);
    }

    private static int Shift<T>(RowModel<T> model, ReadOnlySpan<int> items, ReadOnlySpan<T> numbers, int numberBits)
        where T : struct, IBinaryInteger<T>
    {
        (T seen, T reach) = (T.Zero, T.Zero);
        for (int k = 0; k < items.Length; k++)
        {
            (seen, reach) = (seen | T.Abs(numbers[k]), reach + (T.Abs(numbers[k]) * model.Copies[items[k]]));
        }

        return Math.Max(
            0, Math.Max(seen.GetShortestBitLength() - numberBits, reach.GetShortestBitLength() - TotalBits));
    }
}
