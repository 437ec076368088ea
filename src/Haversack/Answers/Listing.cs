using Haversack.Searches;

namespace Haversack.Answers;

/// <summary>Says which searches fill a shortlist.</summary>
internal static class Listing
{
    /// <summary>Finds and proves the first entry.</summary>
    public static void FindBest(Shortlist list, SearchControl control)
    {
        // Folding a tie-break in would hide a match with the fewest items from the search that is made for it.
        if (list.Model.Then.Length > 0 && Matches.Of(list) is { } matches)
        {
            Take(TieBreaks.Solve(list.Model with { Then = [] }, control), coversTies: false);
            matches.List(control);
            if (list.IsProven(0) || list.IsDone || control.ShouldStop())
            {
                return;
            }

            control = control.Quietly();
        }

        Take(TieBreaks.Solve(list.Model, control), coversTies: true);

        void Take(TieBreaks found, bool coversTies)
        {
            Score? score = found.Selection is null ? null : list.Offer(found.Selection);
            list.Endless = found.Endless;
            if (found.IsProven && score is null)
            {
                list.Exhaust();
            }
            else if (found.IsProven && coversTies)
            {
                list.Cap(score!.Value);
            }
            else if (found.Bound is { } bound)
            {
                list.Cap(list.AtMost(bound));
            }
        }
    }

    /// <summary>Finds and proves the others, once the first is proven.</summary>
    public static void FindRest(Shortlist list, SearchControl control)
    {
        if (!list.IsProven(0) || list.IsDone)
        {
            return;
        }

        list.FitIn(control.MemoryLimit);
        if (list.Model.Then.Length == 0)
        {
            Matches.Of(list)?.List(control);
        }

        if (!list.IsDone && !control.ShouldStop())
        {
            TreeListing.Run(list, control);
        }

        if (!list.IsDone && !control.ShouldStop())
        {
            new Partition(list, control).Run();
        }
    }
}
