using System.Numerics;
using Haversack.Numbers;
using Haversack.Reductions;

namespace Haversack.Searches.Counted;

/// <summary>The exact search for a knapsack with a limit on the number of copies.</summary>
internal static class CountedSearch
{
    /// <summary>Searches a feasible form with finite copies, for its own incumbent. Returns the steps taken.</summary>
    public static long Run<TForm>(PackForm<TForm> form, Incumbent best, Tuning? tuning = null)
        where TForm : struct, IBinaryInteger<TForm>
    {
        BigInteger copies = Integers.Big(Integers.Sum<TForm>(form.Copies));
        long picks = (long)BigInteger.Min(form.MaxItems!.Value, copies);
        (BigInteger largestProfit, BigInteger totalProfit) = Magnitudes(form.Profits, form);
        (BigInteger largestWeight, BigInteger totalWeight) = Magnitudes(form.Weights, form);
        BigInteger room = BigInteger.Min(Integers.Big(form.Room), totalWeight);
        tuning ??= Tuning.Default;

        // The search forms sums of a few terms, each a total profit times a total weight, or a number of copies
        // times one item's profit or weight. The factor 32 covers the longest such sum.
        BigInteger multiples = (copies + picks + 1) * BigInteger.Max(largestProfit, largestWeight);
        BigInteger reach = 32 * BigInteger.Max(totalProfit * totalWeight, multiples);
        return Math.Max(reach.GetBitLength(), tuning.LeastBits) switch
        {
            < 64 => Search<long>(),
            < 128 => Search<Int128>(),
            _ => Search<BigInteger>(),
        };

        long Search<T>()
            where T : struct, IBinaryInteger<T>
        {
            var catalogue = Catalogue<T>.Read(form, picks);
            Standing<T> standing = best.Open(T.CreateChecked(-totalProfit), T.CreateChecked(totalProfit));
            var queue = new BranchQueue<T>(standing, tuning);
            queue.Run(catalogue, T.CreateChecked(room), best.Effort);
            best.Close(standing, () => catalogue.Restore(queue.Best.Selection));
            return queue.Steps;
        }
    }

    // Both are at least 1, so that their products bound each factor too.
    private static (BigInteger Largest, BigInteger Total) Magnitudes<T>(T[] numbers, PackForm<T> form)
        where T : struct, IBinaryInteger<T>
    {
        T largest = T.One, total = T.One;
        for (int i = 0; i < numbers.Length; i++)
        {
            form.Effort.Spend();
            largest = T.Max(largest, T.Abs(numbers[i]));
            total += T.Abs(numbers[i]) * form.Copies[i];
        }

        return (Integers.Big(largest), Integers.Big(total));
    }
}
