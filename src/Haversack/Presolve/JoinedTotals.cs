using System.Numerics;
using Haversack.Models;
using Haversack.Numbers;
using Haversack.Runtime;

namespace Haversack.Presolve;

/// <summary>Makes one exact total of several, as the digits of a number make one number.</summary>
/// <remarks>
/// If the second total can miss by less than m, then m times the first plus the second is met only where both are
/// (Mathews, 1896, "On the partition of numbers").
/// </remarks>
internal static class JoinedTotals
{
    /// <summary>
    /// The weights and the total that stand for all the rows which are <see cref="IsTotal">totals</see>.
    /// </summary>
    public static (BigInteger[] Weights, BigInteger Total) Of<T>(RowModel<T> model, Effort effort)
        where T : struct, IBinaryInteger<T>
    {
        (BigInteger[] joined, BigInteger total) = (new BigInteger[model.Count], 0);
        foreach (Row<T> row in model.Rows.Where(row => IsTotal(model, row)).OrderByDescending(row => row.Most))
        {
            T[] weights = model.Spread(row);
            (T least, T most) = model.Reach(weights);
            BigInteger factor = Integers.Big(T.Max(most - row.Most!.Value, row.Most.Value - least)) + 1;
            joined = [.. joined.Zip(weights, (first, second) => (factor * first) + Integers.Big(second))];
            total = (factor * total) + Integers.Big(row.Most.Value);
            effort.Spend(8 * model.Count);
        }

        return (joined, total);
    }

    public static bool IsTotal<T>(RowModel<T> model, Row<T> row)
        where T : struct, IBinaryInteger<T> => row.Least == row.Most && !model.Counts(row);
}
