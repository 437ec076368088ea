using System.Diagnostics;
using System.Numerics;
using Haversack.Models;
using Haversack.Numbers;
using Haversack.Presolve;
using Haversack.Runtime;

namespace Haversack.Searches.Totals;

/// <summary>The search for one exact total, perhaps with a limit on the number of items.</summary>
/// <remarks>
/// The linear bound says almost nothing about the fewest items, so sizes are tried upward. Any other goal, and any size
/// that is out of that search's reach, becomes a pack in which a unit of the total outweighs all profit.
/// </remarks>
internal static class TotalSearch
{
    // The copies are listed and sorted, which beyond this many takes longer than the pack.
    private const int MostAmounts = 1 << 22;

    // The two searches keep little from one turn to the next. A step of the pack is the dearer by about as much.
    private const int Growth = 4;

    /// <param name="model">Has no other rows.</param>
    /// <param name="total">With equal ends.</param>
    /// <param name="count">Counts all the items.</param>
    /// <param name="solve">For the pack.</param>
    /// <param name="best">The model's, bounded by the model's most profit.</param>
    public static void Run<T>(RowModel<T> model, Row<T> total, Row<T>? count, ModelSolver solve, Incumbent best)
        where T : struct, IBinaryInteger<T>
    {
        Tuning tuning = best.Control.Tuning;
        best.Control.Note(Route.ExactTotal);
        T[] amounts = model.Spread(total);
        bool wantsFewest = !model.Profits.AsSpan().ContainsAnyExcept(-T.One);
        if (wantsFewest && Amounts(model, amounts, tuning.MostPicks) is var (sorted, items))
        {
            var sizes =
                new Sizes(sorted, items, long.CreateChecked(total.Most!.Value), Count(count), model.Count, best);
            foreach (long steps in Turns.Growing(tuning.FirstTotalSteps, Growth, () => sizes.AreOpen))
            {
                sizes.Try(steps);
                if (sizes.AreOpen)
                {
                    // The pack finds some match early, and is the stronger where sets are large.
                    Pack(best.Control.Briefly(1 + (steps / Growth)));
                }
            }
        }

        if (best.IsOpen)
        {
            Pack(best.Control);
        }

        // With a factor above the spread of the profits that matter, a selection that falls short of the total earns
        // less than the floor, and one that meets it earns its own profit.
        void Pack(SearchControl control)
        {
            (T least, T most) = model.Reach(model.Profits);
            BigInteger floor = BigInteger.Max(Integers.Big(least), best.Target ?? Integers.Big(least));
            BigInteger factor = Integers.Big(most) - floor + 1;
            Debug.Assert(factor > 0, "A model whose target is above its most profit is solved.");
            BigInteger[] profits =
                best.Effort.Map(model.Count, i => (factor * Integers.Big(amounts[i])) + Integers.Big(model.Profits[i]));
            Incumbent matches = best.Above(floor, control, holdsAll: floor == Integers.Big(least))
                .Within(ProfitMap.Plus(-factor * Integers.Big(total.Most!.Value)), same => same);
            solve(model.AsModel(profits, total with { Least = null }, count), matches);
        }
    }

    /// <summary>
    /// For the fewest items under several exact totals. False if they are too many to try depth first.
    /// </summary>
    public static bool TryJoined<T>(RowModel<T> model, Incumbent best)
        where T : struct, IBinaryInteger<T>
    {
        Tuning tuning = best.Control.Tuning;
        (BigInteger[] joined, BigInteger total) = JoinedTotals.Of(model, best.Effort);
        RowModel<BigInteger> items = new(joined, Array.ConvertAll(model.Copies, Integers.Big), [], [], []);
        if (Amounts(items, joined, tuning.MostPicks) is var (sorted, places))
        {
            best.Control.Note(Route.ExactTotal);
            Row<T>? count = model.Rows.Where(row => !JoinedTotals.IsTotal(model, row)).Cast<Row<T>?>().FirstOrDefault();
            var sizes = new Sizes(sorted, places, (long)total, Count(count), model.Count, best);

            // A size costs about the sets of half as many, so most of those that fail can be foreseen.
            long steps = Math.Min(tuning.JoinedSteps, best.Control.Patience);
            sizes.Try(Math.Min(steps, tuning.FirstTotalSteps));
            if (sizes.AreOpen && Math.Pow(model.Count / 3.0, sizes.Next / 2) < steps)
            {
                sizes.Try(steps);
            }
        }

        return best.IsSolved;
    }

    /// <summary>Every copy that a small set could hold, by rising amount. Null if too many or too large.</summary>
    public static (long[] Amounts, int[] Items)? Amounts<T>(RowModel<T> model, T[] amounts, int mostPicks)
        where T : struct, IBinaryInteger<T>
    {
        (T least, T most) = model.Reach(amounts);
        if (most - least > T.CreateChecked(PositiveItems.TotalLimit / mostPicks)
            || model.Count > MostAmounts / mostPicks)
        {
            return null;
        }

        List<int> copies = new(model.Count);
        for (int item = 0; item < model.Count; item++)
        {
            for (int copy = Math.Min(mostPicks + 1, int.CreateSaturating(model.Copies[item])); copy > 0; copy--)
            {
                copies.Add(item);
            }
        }

        int[] items = [.. copies];
        long[] sorted = Array.ConvertAll(items, item => long.CreateChecked(amounts[item]));
        Array.Sort(sorted, items);
        return (sorted, items);
    }

    private static (int Least, int Most) Count<T>(Row<T>? count)
        where T : struct, IBinaryInteger<T> =>
        (int.CreateSaturating(count?.Least ?? T.Zero),
            count?.Most is { } most ? int.CreateSaturating(most) : int.MaxValue);
}
