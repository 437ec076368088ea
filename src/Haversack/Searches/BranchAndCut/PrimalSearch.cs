using Haversack.Runtime;
using Haversack.Searches.Heuristics;

namespace Haversack.Searches.BranchAndCut;

/// <summary>Looks for good selections near the root's point, and near the best so far.</summary>
internal sealed class PrimalSearch(
    CutContext context, CutTree tree, Root root, Neighbourhoods neighbourhoods, HeuristicShares shares)
{
    // About half a millisecond for one try, or a 64th of the steps so far.
    private const long FirstSteps = 1 << 17;
    private const int TriesInAll = 64;

    private readonly TotalFill? _fill =
        TotalFill.Of(context.Capacities, context.ModelRows, context.Control.Tuning.FineTotal);

    private WeightedWalk? _walk;
    private long[]? _rounded;

    private Vicinity Near => new(context.Capacities, tree.Domain, root.Point, root.ReducedCosts, context.Guide);

    private Effort Effort => tree.Effort;

    private long[] Start =>
        context.Guide ?? (_rounded ??= Array.ConvertAll(root.Point, copies => (long)Math.Round(copies)));

    /// <summary>Rounds the root's point.</summary>
    public void Round() => Offer(Rounding.Of(Near, Effort));

    /// <summary>Makes a selection before anything is solved.</summary>
    public void Guess() => Offer(Rounding.Greedy(context.Capacities, tree.Domain, Effort));

    /// <summary>Dives for a first selection, for about as long as the root has taken.</summary>
    public void DiveFirst() => Offer(Dive(Effort.Steps + (FirstSteps / 2)));

    /// <summary>
    /// Gives a turn to a heuristic that has had less than its share of so many steps. False if none has.
    /// </summary>
    public bool TryTurn(long stepsSoFar)
    {
        bool hasNone = !context.Standing.HasSelection;
        long before = Effort.Steps;
        long steps = Math.Min(Math.Max(FirstSteps, stepsSoFar / TriesInAll), context.Control.Tuning.SideSteps - 1);
        if (_fill is not null && shares.IsDue(Heuristic.Fill, stepsSoFar, hasNone || _fill.IsGoal))
        {
            return Take(Heuristic.Fill, _fill.Sweep(Start, root.ReducedCosts, context.Floor, Effort));
        }

        if (shares.IsDue(Heuristic.Neighbourhood, stepsSoFar, isUrgent: false))
        {
            return Take(Heuristic.Neighbourhood, neighbourhoods.Search(Near, context.Floor, steps, Effort));
        }

        if (shares.IsDue(Heuristic.Dive, stepsSoFar, isUrgent: false))
        {
            return Take(Heuristic.Dive, Dive(2 * steps));
        }

        return shares.IsDue(Heuristic.Walk, stepsSoFar, hasNone)
            && Take(Heuristic.Walk, (_walk ??= new(context.Capacities, Effort)).Walk(Start, context.Floor, steps / 2));

        bool Take(Heuristic heuristic, long[]? counts)
        {
            bool hasFound = Offer(counts);
            shares.Charge(heuristic, 1 + Effort.Steps - before, hasFound);
            return true;
        }
    }

    // Where the relaxation has ties, a dive that may lose little finds the best sooner than one that may lose much.
    private long[]? Dive(long steps)
    {
        double share = context.Standing.HasSelection ? Effort.Draw(3) / 2.0 : 1, top = Math.Floor(root.Bound);
        double aim =
            double.IsFinite(top) ? Math.Max(context.Floor, top - (share * (top - context.Floor))) : context.Floor;
        return BranchAndCut.Dive.From(tree, root.Basis, aim, steps);
    }

    private bool Offer(long[]? counts) => counts is not null && context.Standing.Offer(
        Exchanges.Improve(context.Capacities, counts, Effort, (4L * context.Model.Items.Length) + (FirstSteps / 16)));
}
