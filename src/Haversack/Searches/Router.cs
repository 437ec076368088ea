using System.Numerics;
using Haversack.Models;
using Haversack.Reductions;
using Haversack.Searches.Counted;
using Haversack.Searches.OneLimit;

namespace Haversack.Searches;

/// <summary>Says which reductions and which search a model gets.</summary>
internal static class Router
{
    /// <exception cref="NotSupportedException">The algorithm cannot keep the model, or it is too large.</exception>
    public static Solution Solve(Model model, SolveOptions options, CancellationToken cancellationToken)
    {
        var control = new SearchControl(options, cancellationToken);
        Solution solution = Verdicts.Contradiction(model, control) ?? Conclusion.Of(model, Run(model, control));
        if (options.Progress is { } listener && solution is { ExactObjective: { } objective, ExactBound: { } bound })
        {
            listener.Report(new SolveProgress(solution.Elapsed, objective, bound));
        }

        return solution;
    }

    /// <summary>Solves a model of its own, on the control's clock.</summary>
    public static Incumbent Run(Model model, SearchControl control)
    {
        (control.Sign, control.Scale) = (model.Goal.Sign, model.Goal.Measure.Scale);
        var best = new Incumbent(control) { MayEndEmpty = SingleLimit.Of(model) is null };
        best.MayEndEmpty |= control.Options.Algorithm != Algorithm.Exact;
        if (!TrySearch(model, best) && control.Options.Algorithm != Algorithm.Exact)
        {
            // A greedy algorithm has nothing until it ends. On a stopped clock the exact route gives a first selection.
            best.MayEndEmpty = false;
            SearchControl exact = control.Fork(control.Options with { Algorithm = Algorithm.Exact });
            TrySearch(model, best.Within(ProfitMap.Same, selection => selection, control: exact));
        }

        return best;
    }

    /// <summary>Improves the incumbent until it is solved, or a budget runs out.</summary>
    /// <exception cref="StoppedException">The clock says stop.</exception>
    public static void Search(Model model, Incumbent best, bool byPrice = true)
    {
        SingleLimit? single = SingleLimit.Of(model);
        if (single is { } plain && SingleCopies.TrySearch(model, plain, best))
        {
            return;
        }

        if (byPrice && PriceCores.TrySearch(model, best))
        {
            return;
        }

        if (single is not { } limit)
        {
            throw new NotSupportedException("The model has more than one limit.");
        }

        switch (PackForm.BitsFor(model, limit))
        {
            case < 62:
                Search(new PackForm<long>(model, limit, best.Effort), best);
                break;
            case < 124:
                Search(new PackForm<Int128>(model, limit, best.Effort), best);
                break;
            default:
                Search(new PackForm<BigInteger>(model, limit, best.Effort), best);
                break;
        }
    }

    private static bool TrySearch(Model model, Incumbent best)
    {
        try
        {
            Search(model, best);
            return true;
        }
        catch (StoppedException)
        {
            return false;
        }
    }

    private static void Search<T>(PackForm<T> form, Incumbent outer)
        where T : struct, IBinaryInteger<T>
    {
        if (form.LeastWeight() > form.Room)
        {
            outer.Exhaust();
            return;
        }

        outer.Endless = EndlessProfit.Find(form);
        if (outer.Endless is not null)
        {
            return;
        }

        UsefulCopies.Cap(form);
        outer.IsAllPositive = form.IsAllPositive;
        Incumbent best = form.Within(outer);
        if (!form.MayPassMaxItems())
        {
            new CopySplit<T>(form).Search(best);
            return;
        }

        SearchControl control = best.Control;
        if (control.Options.Algorithm != Algorithm.Exact)
        {
            throw Verdicts.Refusal(control.Options.Algorithm, "a limit on the number of items");
        }

        // Where a greedy selection keeps the limit on items, the best one probably does too, and the plain search is
        // the stronger. Its bound holds here in any case.
        var split = new CopySplit<T>(form);
        bool keeps = false;
        split.Search(best.Relaxed(Keeps, control.Fork(control.Options with { Algorithm = Algorithm.Greedy })));
        if (keeps && !best.IsSolved)
        {
            split.Search(best.Relaxed(Keeps, control));
        }

        if (!best.IsSolved)
        {
            CountedSearch.Run(form, best);
        }

        bool Keeps(Selection selection) => keeps = selection.Total(Measure.Items) <= form.MaxItems;
    }
}
