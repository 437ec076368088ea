using System.Numerics;
using Haversack.Models;
using Haversack.Numbers;
using Haversack.Presolve;
using Haversack.Runtime;

namespace Haversack.Queries;

/// <summary>Fills a list in the dense tree, by <see cref="ListingRounds{T}"/>.</summary>
internal static class TreeListing
{
    /// <summary>The list's first entry is proven. It may be left unfinished.</summary>
    /// <inheritdoc cref="ListingRounds{T}.Run" path="/exception"/>
    public static void Run(Shortlist list, SearchControl control)
    {
        if (FoldedGoal.Of(list.Model) is not { } goal)
        {
            return;
        }

        Model model = list.Model with { Goal = goal.Goal };
        Integers.Narrowest(RowForm.BitsFor(model), Run<long>, Run<Int128>, Run<BigInteger>)(model, goal, list, control);
    }

    private static void Run<T>(Model model, FoldedGoal goal, Shortlist list, SearchControl control)
        where T : struct, IBinaryInteger<T>
    {
        // This incumbent keeps no selection: each comes back through the reductions, and goes to the list.
        Incumbent outer = new Incumbent(control) { MayEndEmpty = true }.Relaxed(Pass, control);
        if (ListingRows.Of<T>(model, list.Capacity - 1, outer) is var (rows, best)
            && (rows.Rows.Length <= control.Tuning.ListingRows
                || (long)rows.Rows.Length * rows.Count <= control.Tuning.ListingTableau))
        {
            control.Note(Route.TreeListing);
            new ListingRounds<T>(rows, best, list).Run(goal);
        }

        bool Pass(Selection selection)
        {
            list.Offer([.. selection]);
            return false;
        }
    }
}
