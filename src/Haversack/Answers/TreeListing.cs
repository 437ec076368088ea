using System.Numerics;
using Haversack.Models;
using Haversack.Numbers;
using Haversack.Reductions;
using Haversack.Searches;
using Haversack.Searches.Groups;
using Haversack.Searches.SeveralLimits;
using Haversack.Simplex;

namespace Haversack.Answers;

/// <summary>Lists selections in the tree of the general search, which prunes by the last of them, not the best.</summary>
internal static class TreeListing
{
    // A model with a search of its own gets this much work for each of its items and wanted selections.
    private const long BriefWork = 1 << 12;
    private const long LeastWork = 1 << 24;
    private const int MostBriefRows = 64;

    /// <summary>The list's first entry is proven. It may be left unfinished.</summary>
    public static void Run(Shortlist list, SearchControl control)
    {
        if (Folded.Of(list.Model) is not { } goal)
        {
            return;
        }

        Model model = list.Model with { Goal = goal.Goal };
        Action<Model, ProfitMap, Shortlist, SearchControl> run = RowForm.BitsFor(model) switch
        {
            < 62 => Run<long>,
            < 124 => Run<Int128>,
            _ => Run<BigInteger>,
        };
        try
        {
            run(model, goal.FromFirst, list, control);
        }
        catch (Exception exception) when (exception is StoppedException or InsufficientMemoryException)
        {
            // The list keeps what was found.
        }
    }

    private static void Run<T>(Model model, ProfitMap fromFirst, Shortlist list, SearchControl control)
        where T : struct, IBinaryInteger<T>
    {
        // This incumbent takes no selection: it passes each to the list, and brings bounds into the model's terms.
        var outer = new Incumbent(control) { MayEndEmpty = true };
        Incumbent passing = outer.Relaxed(Pass, control);
        if (Reduce<T>(model, list.Capacity, passing) is not var (rows, best))
        {
            return;
        }

        bool isBrief = GroupSearch.Sort(rows).Others.Count(row => row.Length < rows.Count || !rows.Counts(row)) <= 1;
        if (isBrief && rows.Rows.Length > MostBriefRows)
        {
            return;
        }

        var scaled = ScaledModel.Of(rows, Families.Find(rows, best.Effort), best.Effort);
        var kept = new BestPoints(list.Capacity);
        (T least, T most) = rows.Reach(rows.Profits);
        var hunt = new Hunt(scaled, counts => kept.Add(counts, rows.ProfitOf(counts)), Integers.Big(least), Integers.Big(most), best);
        BigInteger optimum = hunt.Standing.Map.Inward(model.Goal.Sign * model.Goal.Measure.TotalOf(list.Entries[0].Picks).Units);
        long lastWork = isBrief ? Math.Max(LeastWork, BriefWork * (rows.Count + (16L * list.Capacity))) : long.MaxValue;
        using var root = new Tableau();
        using var tree = new Tree(hunt, control.MemoryLimit);
        double bound = tree.SolveRoot(root);
        var rounds = new Rounds(scaled, bound, known: bound, (1.5 * Math.Max(0, bound - scaled.Below(optimum))) + scaled.ProfitUnit);
        for (BigInteger highest = optimum; !list.IsDone;)
        {
            BigInteger aim = list.TiesOnly ? optimum : rounds.Aim(hunt.Standing.Target, highest);
            long before = tree.Work;
            try
            {
                tree.Aim = scaled.Below(aim);
                tree.Start(root, tree.Aim);
                if (!tree.Run(lastWork))
                {
                    return;
                }
            }
            finally
            {
                kept.HandOver((profit, counts) => best.Offer(profit, Selection.Of(counts)));
            }

            if (aim <= hunt.Standing.Target)
            {
                list.Exhaust();
            }
            else if (list.TiesOnly)
            {
                list.Cap(list.Entries[0].Score.JustBelow());
            }
            else
            {
                list.Cap(list.AtMost(fromFirst.Inward(hunt.Standing.Map.Outward(highest = aim - 1))));
                rounds.Widen(tree.Work - before);
            }
        }

        bool Pass(Selection selection)
        {
            list.Offer([.. selection]);
            return false;
        }
    }

    // Null where copies stay too many, or a conflict needs a switch, by which one selection would have two points.
    private static (RowModel<T> Rows, Incumbent Best)? Reduce<T>(Model model, int wanted, Incumbent outer)
        where T : struct, IBinaryInteger<T>
    {
        RowDraft<T> draft = RowForm.Draft<T>(model, outer.Effort);
        draft.RunnersUp = T.CreateChecked(wanted - 1);
        if (Array.Exists(draft.High, T.IsNegative)
            && (!new Propagation<T>(draft, RowForm.Linked(model, model.Count)).Run() || Array.Exists(draft.High, T.IsNegative)))
        {
            return null;
        }

        RowForm.AddLinks(draft, model.Needs, model.Conflicts);
        return draft.Count == model.Count && draft.Reduce(outer, model.Count) is ({ Count: > 0 } rows, var best)
            && rows.Copies.Max() <= T.CreateChecked(RowForm.MostCopies)
            ? (rows, best)
            : null;
    }
}
