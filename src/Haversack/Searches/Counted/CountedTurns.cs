using System.Numerics;
using Haversack.Models;
using Haversack.Presolve;
using Haversack.Runtime;
using Haversack.Searches.BranchAndBound;

namespace Haversack.Searches.Counted;

/// <summary>Chooses among the searches for one limit and a limit on the number of items.</summary>
internal static class CountedTurns
{
    // Many copies of so few items are a tableau that fits in the first cache.
    private const int FewItems = 64;

    // A step of the counted search takes about as long as so many of the tree.
    private const int TreeStepsPerStep = 128;

    // After some seconds the tree has shown that it is not the quicker.
    private const long LastTreeSteps = 1 << 28;
    private const int Growth = 8;

    /// <param name="form">Has a selection.</param>
    /// <param name="searchWithoutCount">Runs the control's algorithm on the form without its limit on items.</param>
    /// <param name="best">The form's.</param>
    public static void Run<T>(CountedForm<T> form, Action<Incumbent> searchWithoutCount, Incumbent best)
        where T : struct, IBinaryInteger<T>
    {
        TryRelaxation(form, searchWithoutCount, best);
        Tuning tuning = best.Control.Tuning;
        if (form.Count is > 0 and <= FewItems
            && form.Copies.Max() is var most
            && most > T.CreateChecked(tuning.ManyCopies)
            && most <= T.CreateChecked(RowForm.MostCopies))
        {
            foreach (long steps in Turns.Growing(tuning.FirstCountedSteps, Growth, () => best.IsOpen)
                .TakeWhile(steps => steps <= LastTreeSteps))
            {
                CountedSearch.Run(form, best.Briefly(1 + (steps / TreeStepsPerStep)));
                if (!best.IsSolved
                    && form.AsRows(best.Effort).Reduce(best, form.Count) is ({ Count: > 0 } rows, var within))
                {
                    BranchAndBoundSearch<T>.Try(rows, [], within, steps);
                }
            }
        }

        if (!best.IsSolved)
        {
            CountedSearch.Run(form, best);
        }
    }

    // Where a greedy selection keeps a most for the count, the best one probably does too, and the plain search is the
    // stronger. One that meets an exact count does so by chance. The bounds hold here in any case.
    private static void TryRelaxation<T>(CountedForm<T> form, Action<Incumbent> searchWithoutCount, Incumbent best)
        where T : struct, IBinaryInteger<T>
    {
        SearchControl control = best.Control;
        bool keeps = false;
        searchWithoutCount(best.Relaxed(Keeps, control.Fork(control.Options with { Algorithm = Algorithm.Greedy })));
        if (keeps && !best.IsSolved && form.MinItems < form.MaxItems)
        {
            searchWithoutCount(best.Relaxed(Keeps, control));
        }

        bool Keeps(Selection selection) => keeps = form.KeepsCount(selection);
    }
}
