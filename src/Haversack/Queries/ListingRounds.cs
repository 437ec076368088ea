using System.Numerics;
using Haversack.Lp;
using Haversack.Models;
using Haversack.Numbers;
using Haversack.Presolve;
using Haversack.Runtime;
using Haversack.Searches.BranchAndBound;

namespace Haversack.Queries;

/// <summary>Lists selections in the tree of the general search, which then prunes by the last that is wanted.</summary>
/// <remarks>
/// Each round lists all that reach an aim, or the best of them if they are more than enough. The relaxation settles
/// most items for that aim, so a round searches a small model.
/// </remarks>
/// <param name="model">Rows that hold the best selections.</param>
/// <param name="best">Passes each of their selections to the list.</param>
/// <param name="list">With its first entry proven.</param>
internal sealed class ListingRounds<T>(RowModel<T> model, Incumbent best, Shortlist list)
    where T : struct, IBinaryInteger<T>
{
    // The selections within a gap of the bound grow about as this power of the gap.
    private const double Growth = 4;

    // Rounds aim at so many times the selections that are wanted, and widen by no less and no more than this.
    private const double Surplus = 1.25;
    private const double Narrowest = 1.1;
    private const double Widest = 2;

    private int _listed;

    /// <exception cref="StoppedException">The clock says stop.</exception>
    /// <exception cref="InsufficientMemoryException">The tableaus do not fit.</exception>
    public void Run(FoldedGoal goal)
    {
        TreeContext context = ContextOf(model, best, _ => null);
        using var root = new Tableau();
        using var tree = new Tree(context, best.Control.MemoryLimit);
        (double bound, ProfitMap map) = (tree.SolveRoot(root), context.Standing.Map);
        BigInteger top = double.IsFinite(bound) ? context.Model.Floor(bound) + 1 : context.Standing.Bound + 1;
        BigInteger optimum = map.Inward(goal.Goal.Sign * goal.Goal.Measure.TotalOf(list.Entries[0].Picks).Units);
        var aspiration = new Aspiration(Aspiration.Parts * (top - 1), Aspiration.Parts * (top - optimum));
        BigInteger aim = optimum;
        (BigInteger? lastAim, double widening, int before) = (null, 1, -1);
        while (!list.IsDone)
        {
            if (!list.TiesOnly)
            {
                double wanted = Math.Pow(Surplus * list.Capacity / Math.Max(1, _listed), 1 / Growth);
                wanted = _listed == before ? Math.Max(wanted, widening * widening) : wanted;
                aspiration.Widen(widening = Math.Clamp(wanted, Narrowest, Widest));
                aim = aspiration.Pass(aim - 1);
            }

            before = _listed;
            if (tree.Start(root, context.Model.Below(aim)) is { } core)
            {
                List(core, tree.Settled, map.Outward(aim), lastAim);
            }

            lastAim = map.Outward(aim);
            if (_listed >= list.Capacity || aim <= context.Standing.Least)
            {
                list.Exhaust();
            }

            list.Cap(list.TiesOnly
                ? list.Entries[0].Score.JustBelow()
                : list.AtMost(goal.FromFirst.Inward(map.Outward(aim - 1))));
            best.Effort.Spend(model.Count);
        }
    }

    private static TreeContext ContextOf(RowModel<T> rows, Incumbent within, Func<long[], BigInteger?> take) =>
        new(ScaledModel.Of(rows, ParallelColumns.Find(rows, within.Effort), within),
            SharedStanding.Of(rows, within, take));

    // Lists the profits from the aim up to the last one, both in the terms of the whole model.
    private void List(Tableau core, double[] settled, BigInteger aim, BigInteger? lastAim)
    {
        T[] low = Array.ConvertAll(settled, T.CreateChecked), high = [.. low];
        foreach (OpenRange range in NodeRows.Ranges(core).Where(range => range.Variable >= 0))
        {
            (low[range.Variable], high[range.Variable]) = (T.CreateChecked(range.Low), T.CreateChecked(range.High));
        }

        RowDraft<T> draft = RowDraft<T>.Of(model, low, high, best.Effort);
        draft.RunnersUp = T.CreateChecked(list.Capacity - 1);
        if (draft.Reduce(best, model.Count) is not var (rows, within))
        {
            return;
        }

        ProfitMap map = within.Open(T.Zero, T.Zero).Map;
        var found = new BestPoints(list.Capacity - _listed);
        (BigInteger from, BigInteger? below) =
            (map.Inward(aim - 1) + 1, lastAim is { } last ? map.Inward(last - 1) + 1 : null);
        try
        {
            if (rows.Count == 0)
            {
                Take([]);
                return;
            }

            TreeContext context = ContextOf(rows, within, Take);
            using var root = new Tableau();
            using var tree = new Tree(context, best.Control.MemoryLimit) { Aim = context.Model.Below(from) };
            tree.SolveRoot(root);
            tree.Start(root, tree.Aim);
            tree.Run(long.MaxValue);
        }
        catch (StoppedException) when (!best.MustStop)
        {
            // The last that is wanted earns as much as anything can.
        }
        finally
        {
            _listed += found.Count;
            found.HandOver((profit, counts) => within.Offer(profit, Selection.Of(counts)));
        }

        BigInteger? Take(long[] counts) =>
            rows.ProfitOf(counts) is { } profit && profit >= from && !(profit >= below)
                ? found.Add(counts, profit)
                : null;
    }
}
