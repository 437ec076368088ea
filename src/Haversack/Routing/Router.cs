using System.Diagnostics;
using System.Numerics;
using Haversack.Models;
using Haversack.Numbers;
using Haversack.Runtime;
using Haversack.Searches;

namespace Haversack.Routing;

/// <summary>Classifies a model, and sends it down the first of the <see cref="Routes{T}"/> that takes it.</summary>
internal static class Router
{
    // The most that a solve which has stopped may still spend on its bound.
    private static readonly TimeSpan Afterthought = TimeSpan.FromMilliseconds(10);

    /// <summary>Solves a model of its own, on the control's clock.</summary>
    /// <param name="model">The model.</param>
    /// <param name="control">The clock.</param>
    /// <param name="known">A selection of it to start from.</param>
    /// <exception cref="NotSupportedException">The algorithm cannot keep the model, or it is too large.</exception>
    public static Incumbent Run(Model model, SearchControl control, Selection? known = null)
    {
        (control.Sign, control.Scale) = (model.Goal.Sign, model.Goal.Measure.Scale);
        var shape = new ModelShape(model, control, madeBy: Route.None);
        var best = new Incumbent(control) { MayEndEmpty = shape.OneLimit is null || !control.IsExact };
        if (known is not null)
        {
            Offer(model, known, best);
        }

        if (!TryFinish(shape, best) && !control.IsExact)
        {
            // A greedy algorithm has nothing until it ends. On a stopped clock the exact route gives a first selection.
            best.MayEndEmpty = false;
            SearchControl exact = control.Fork(control.Options with { Algorithm = Algorithm.Exact });
            TryFinish(new(model, exact, Route.None), best.Under(exact));
        }

        if (best is { IsSolved: false, Ray: null } && (best.Selection is null || best.Bound is null))
        {
            FallBack(model, best);
        }

        // A large model was given this bound at the start. A small one is nearly always solved before it would matter.
        if (shape.HasLinksAndLimits && !shape.IsLarge && best.Profit < best.Bound && control.Patience == long.MaxValue)
        {
            SolveOptions afterwards =
                new() { Threads = 1, TimeLimit = Afterthought, MemoryLimit = control.MemoryLimit };
            TryWithoutLinks(model, new(afterwards), best);
        }

        return best;
    }

    /// <summary>Bounds a model by a short search without its links. True if that solves it.</summary>
    public static bool TryWithoutLinks(Model model, SearchControl control, Incumbent best)
    {
        // It has an incumbent of its own, as the searches count on whatever they offer being kept.
        SearchControl brief = control.Quietly().Briefly((4 * control.Tuning.FirstTurnSteps) + (16L * model.Count));
        var unlinked = new Incumbent(brief) { MayEndEmpty = true };
        TryFinish(new(model with { Needs = [], Conflicts = [] }, brief, Route.None), unlinked);
        if (unlinked.IsEmpty)
        {
            best.Exhaust();
        }
        else if (unlinked.Bound is { } bound)
        {
            best.Cap(bound);
        }

        if (unlinked.Selection is { } selection && ModelCheck.Breach(model, selection, out _) is null)
        {
            Offer(model, selection, best);
        }

        return best.IsSolved;
    }

    /// <summary>The means for a search to have its smaller models solved.</summary>
    /// <param name="madeBy">That search, if it must not be given its own models again.</param>
    public static ModelSolver ForModels(Route madeBy = Route.None) =>
        (model, best) => Routes<long>.Follow(new ModelShape(model, best.Control, madeBy), best);

    /// <inheritdoc cref="ForModels"/>
    public static RowSolver<T> ForRows<T>(Route madeBy = Route.None)
        where T : struct, IBinaryInteger<T> => (draft, kept, outer) =>
    {
        if (draft.Reduce(outer, kept) is not var (model, best))
        {
            outer.Exhaust();
            return;
        }

        // The target may come from a larger model, and lie above all that this one holds.
        best.Cap(Integers.Big(model.Reach(model.Profits).Most));
        if (!best.IsSolved)
        {
            Routes<T>.Follow(new RowShape<T>(model, best, madeBy), best);
        }

        Debug.Assert(outer.IsSolved || !best.IsSolved, "A proof was lost on its way back through presolve.");
    };

    private static void Offer(Model model, Selection selection, Incumbent best) =>
        best.Offer(model.Goal.Sign * selection.Total(model.Goal.Measure), selection);

    // However early a search is stopped, the required items alone are a selection if they keep the limits.
    private static void FallBack(Model model, Incumbent best)
    {
        long[] counts = new long[model.Count];
        foreach (int item in model.Rules?.Required ?? Enumerable.Empty<int>())
        {
            counts[item] = 1;
        }

        var required = Selection.Of(counts);
        if ((best.Selection is not null || ModelCheck.Breach(model, required, out _) is null)
            && (best.Bound ?? WholeNumbers.MostProfit(model)) is { } bound)
        {
            best.Cap(bound);
            if (best.Selection is null)
            {
                Offer(model, required, best);
            }
        }
    }

    private static bool TryFinish(ModelShape shape, Incumbent best)
    {
        try
        {
            Routes<long>.Follow(shape, best);
            return true;
        }
        catch (StoppedException)
        {
            return false;
        }
    }
}
