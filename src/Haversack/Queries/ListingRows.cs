using System.Numerics;
using Haversack.Models;
using Haversack.Presolve;
using Haversack.Runtime;

namespace Haversack.Queries;

/// <summary>Reduces a model to rows that still hold its best selections, each as one point.</summary>
internal static class ListingRows
{
    /// <summary>Null if there are no such rows, or none with an open item and few enough copies.</summary>
    public static (RowModel<T> Rows, Incumbent Best)? Of<T>(Model model, int runnersUp, Incumbent outer)
        where T : struct, IBinaryInteger<T>
    {
        RowDraft<T> draft = RowForm.Draft<T>(model, outer.Effort);
        draft.RunnersUp = T.CreateChecked(runnersUp);
        if (draft.HasUnlimited
            && (!new Propagation<T>(draft, RowForm.Linked(model, model.Count)).Run() || draft.HasUnlimited))
        {
            return null;
        }

        // A conflict may need a switch of its own, by which one selection would be two points.
        RowForm.AddLinks(draft, model.Needs, model.Conflicts);
        draft.CountAsGiven();
        ImplicationCuts.Add(draft, model.Needs, model.Conflicts, outer.Control.ReductionBytes);
        return draft.Count == model.Count && draft.Reduce(outer, model.Count) is ({ Count: > 0 } rows, var best)
            && rows.Copies.Max() <= T.CreateChecked(RowForm.MostCopies)
            ? (rows, best)
            : null;
    }
}
