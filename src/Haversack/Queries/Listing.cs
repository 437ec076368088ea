using Haversack.Runtime;

namespace Haversack.Queries;

/// <summary>Says which searches fill a shortlist.</summary>
internal static class Listing
{
    // A first turn lets the partition solve a few parts, and is too long to be lost in the clock's noise.
    private const int SolvesPerTurn = 8;
    private const int Growth = 4;
    private static readonly TimeSpan LeastTurn = TimeSpan.FromSeconds(0.1);

    /// <summary>Finds and proves the first entry.</summary>
    public static void FindBest(Shortlist list, SearchControl control)
    {
        // Folding a tie-break in would hide a match with the fewest items from the search that is made for it.
        if (list.Model.Then.Length > 0 && Matches.Of(list, control.Tuning.MostPicks) is { } matches)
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
            list.Ray = found.Ray;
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

        if (!list.TryFitIn(control.MemoryLimit))
        {
            control.NoteLackOfMemory();
        }

        if (list.Model.Then.Length == 0)
        {
            Matches.Of(list, control.Tuning.MostPicks)?.List(control);
        }

        // One tree is far quicker on most models, but some need cuts, or the search that is made for them. So they take
        // turns, until one finishes or all give up. What found the best goes first.
        LawlerPartition? parts = null;
        List<Action<SearchControl>> listers = [share => TreeListing.Run(list, share), SolveParts];
        bool needsCuts = control.Routes.HasFlag(Route.BranchAndCut);
        if (needsCuts || control.Routes.HasFlag(Route.BranchAndBound))
        {
            listers.Insert(needsCuts ? 0 : 1, new CutListing(list).Run);
        }

        long firstTicks = Math.Max(LeastTurn.Ticks, SolvesPerTurn * control.Elapsed.Ticks);
        foreach (long ticks in Turns.Growing(firstTicks, Growth, () => listers.Count > 0))
        {
            foreach (Action<SearchControl> lister in listers.ToArray())
            {
                if (!Take(listers.Count > 1 ? new TimeSpan(ticks) : null, lister))
                {
                    listers.Remove(lister);
                }
            }
        }

        void SolveParts(SearchControl share) =>
            (parts ??= new(list, new(share.ShouldStop, Effort.SmallModel))).Run(share);

        // Whether it wants another.
        bool Take(TimeSpan? longest, Action<SearchControl> run)
        {
            if (list.IsDone || list.Ray is not null || control.ShouldStop())
            {
                return false;
            }

            SearchControl share = control.Quietly(longest);
            try
            {
                run(share);
            }
            catch (StoppedException)
            {
                // The list keeps what was found.
            }
            catch (InsufficientMemoryException)
            {
                share.NoteLackOfMemory();
            }

            return share.ShouldStop();
        }
    }
}
