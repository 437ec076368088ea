using System.Numerics;
using Haversack.Models;
using Haversack.Numbers;
using Haversack.Presolve;
using Haversack.Routing;
using Haversack.Runtime;
using Haversack.Searches.BranchAndCut;
using Haversack.Searches.General;

namespace Haversack.Queries;

/// <summary>Fills a list by branch and cut, which then prunes by the last that is wanted.</summary>
/// <remarks>
/// Each round lists all that are within a gap of the best, and the gap widens until the list is full.
/// </remarks>
/// <param name="list">With its first entry proven.</param>
internal sealed class CutListing(Shortlist list)
{
    // The first gap is this share of the best profit. A round costs a root, so there should be few.
    private const int FirstShare = 1 << 20;
    private const int Widening = 4;

    private BigInteger? _gap;

    /// <summary>Goes on from the round in which it was stopped. It leaves a dense model to other listers.</summary>
    /// <inheritdoc cref="Searches.IRowSearch.Run" path="/exception"/>
    public void Run(SearchControl control)
    {
        if (FoldedGoal.Of(list.Model) is not { } goal)
        {
            return;
        }

        Model model = list.Model with { Goal = goal.Goal };
        var round = Integers.Narrowest(RowForm.BitsFor(model), TryRound<long>, TryRound<Int128>, TryRound<BigInteger>);
        BigInteger optimum = ProfitOf(model, list.Entries[0]);
        BigInteger? least = FoldedGoal.ProfitsOf(model.Goal, model).Least;
        for (_gap ??= list.TiesOnly ? 0 : 1 + (BigInteger.Abs(optimum) / FirstShare); !list.IsDone; _gap *= Widening)
        {
            BigInteger aim = optimum - _gap.Value;
            if (!round(model, aim, control))
            {
                return;
            }

            if (Last(model) >= aim || aim <= least)
            {
                list.Exhaust();
            }

            list.Cap(list.TiesOnly ? list.Entries[0].Score.JustBelow() : list.AtMost(goal.FromFirst.Inward(aim - 1)));
            if (least is null)
            {
                // With unlimited items no gap is known to hold every selection.
                return;
            }
        }
    }

    private static BigInteger ProfitOf(Model model, Entry entry) =>
        model.Goal.Sign * model.Goal.Measure.TotalOf(entry.Picks).Units;

    private BigInteger? Last(Model model) => list.IsFull ? ProfitOf(model, list.Entries[^1]) : null;

    // Whether every selection that reaches the aim, and could get into the list, has been offered to it.
    private bool TryRound<T>(Model model, BigInteger aim, SearchControl control)
        where T : struct, IBinaryInteger<T>
    {
        var outer = new Incumbent(control, list.Capacity - 1, selection =>
        {
            list.Offer([.. selection]);
            return Last(model);
        });
        Incumbent above = outer.Above(BigInteger.Max(aim, Last(model) + 1 ?? aim), control, holdsAll: false);
        if (ListingRows.Of<T>(model, outer.RunnersUp, above) is not var (rows, best) || !NarrowForm.Fits(rows)
            || (control.Tuning.HasDenseTree && GeneralSearch<T>.LooksDense(rows, control.Tuning)))
        {
            return false;
        }

        control.Note(Route.CutListing);
        using var search = new BranchAndCutSearch<T>(rows, Router.ForRows<long>(), best);
        search.Run(long.MaxValue / 2);
        return above.IsSolved;
    }
}
