using System.Numerics;
using Haversack.Models;
using Haversack.Numbers;
using Haversack.Presolve;
using Haversack.Runtime;
using Haversack.Searches.Copies;
using Haversack.Searches.Rays;

namespace Haversack.Routing;

/// <summary>Reads a model into the narrowest type of whole number that holds all its totals, and hands it on.</summary>
internal static class WholeNumbers
{
    public static void SearchCopies(Model model, SingleLimit limit, Incumbent best)
    {
        Integers.Narrowest<Action>(PackForm.BitsFor(model, limit), In<long>, In<Int128>, In<BigInteger>)();

        void In<T>()
            where T : struct, IBinaryInteger<T> => CopySearch.Run(new PackForm<T>(model, limit, best.Effort), best);
    }

    /// <summary>
    /// A bound that takes no search. Null if no single limit holds back some unlimited item that earns.
    /// </summary>
    public static BigInteger? MostProfit(Model model)
    {
        (BigInteger? least, BigInteger? most) = model.Reach(model.Goal.Measure);
        if ((model.Goal.Maximize ? most : -least) is { } plain)
        {
            return plain;
        }

        RowDraft<BigInteger> draft = RowForm.Draft<BigInteger>(model, Effort.Unwatched);
        new Propagation<BigInteger>(draft, RowForm.Linked(model, model.Count)).Run();
        int[] earning = Effort.Unwatched.Where(model.Count, item => draft.Profits[item] > 0);
        return Array.Exists(earning, item => draft.High[item] == RowDraft<BigInteger>.Unlimited)
            ? null
            : earning.Aggregate(BigInteger.Zero, (sum, item) => sum + (draft.Profits[item] * draft.High[item]));
    }

    public static void SearchRows(Model model, Incumbent best)
    {
        Integers.Narrowest<Action>(RowForm.BitsFor(model), In<long>, In<Int128>, In<BigInteger>)();

        void In<T>()
            where T : struct, IBinaryInteger<T>
        {
            RowDraft<T> draft = RowForm.Draft<T>(model, best.Effort);
            if (!draft.HasUnlimited
                || RaySearch.TryCap(model, draft, Router.ForModels(), Router.ForRows<BigInteger>(), best))
            {
                RowForm.AddLinks(draft, model.Needs, model.Conflicts);
                draft.CountAsGiven();
                ImplicationCuts.Add(draft, model.Needs, model.Conflicts, best.Control.ReductionBytes);
                Router.ForRows<T>()(draft, model.Count, best);
            }
        }
    }
}
