using System.Numerics;
using Haversack.Models;
using Haversack.Numbers;
using Haversack.Routing;
using Haversack.Runtime;

namespace Haversack.Queries;

/// <summary>Finds the best selection of a model by its goal and then by each tie-break.</summary>
/// <remarks>
/// A tie-break is folded into the profit, so the model keeps its shape and its search, and one solve does. Where that
/// cannot be done, the goal is solved first and its optimum becomes a limit.
/// </remarks>
internal sealed class TieBreaks
{
    // Within so few units of the goal, a proof rests on its being whole.
    private const int CoarseGap = 16;

    private readonly Model _asked;
    private readonly SearchControl _control;
    private Model _model;
    private FoldedGoal _goal;
    private bool _isStaged;
    private bool _hasSearched;

    private TieBreaks(Model model, SearchControl control) =>
        (_asked, _control, _model, _goal) = (model, control, model, new(model.Goal));

    /// <summary>The best that was found, if any.</summary>
    public Selection? Selection { get; private set; }

    /// <summary>Whether it is proven best, or it is proven that there is none.</summary>
    public bool IsProven { get; private set; }

    /// <summary>No selection earns more by the first goal.</summary>
    public BigInteger? Bound { get; private set; }

    /// <inheritdoc cref="Shortlist.Ray"/>
    public (Goal Goal, int[] Items)? Ray { get; private set; }

    public static TieBreaks Solve(Model model, SearchControl control)
    {
        var search = new TieBreaks(model, control);
        if (Verdicts.Contradiction(model, control) is not null)
        {
            search.IsProven = true;
            return search;
        }

        if (model.Then.Length > 0 && SingleLimit.Of(model) is null && !search.IsBetterAsLimit())
        {
            // Folding hides that the goal is whole. Where a try shows that to matter, each goal is solved in turn.
            var quick = new TieBreaks(model, control.Briefly(control.Tuning.FoldedSteps));
            if ((quick.IsProven = quick.Run()) || quick.Ray is not null || control.ShouldStop())
            {
                return quick;
            }

            search.Bound = quick.Bound;
            BigInteger? gap = quick.Bound - (model.Goal.Sign * quick.Selection?.Total(model.Goal.Measure));
            (search._isStaged, search.Selection) =
                (gap <= CoarseGap && control.Routes.HasFlag(Route.BranchAndCut), quick.Selection);
        }

        search.IsProven = search.Run();
        return search;
    }

    private bool Run()
    {
        Goal named = _asked.Goal;
        foreach (Goal tie in _asked.Then)
        {
            bool isStaged = _isStaged || IsBetterAsLimit();
            (BigInteger? least, BigInteger? most) = FoldedGoal.ProfitsOf(tie, _model);
            if (least is null || most is null || isStaged)
            {
                if (Search(named) is { } verdict)
                {
                    return verdict;
                }

                // The best tie is no worse than this one.
                least = tie.Sign * Selection!.Total(tie.Measure);
            }

            if (most is null || isStaged)
            {
                ExactNumber optimum = _goal.Goal.Measure.TotalOf(Selection!);
                (_model, _goal, named) = (_model.Under(new(_goal.Goal.Measure, optimum, optimum)), new(tie), tie);
            }
            else
            {
                _goal = _goal.With(tie, least.Value, most.Value, _model.Count);
            }
        }

        return Search(named) ?? true;
    }

    // Where the goal is the one weight, its optimum makes an exact total, which has a search of its own. And with many
    // copies under several limits, the proof rests on whole profits and on items in proportion, which folding hides.
    private bool IsBetterAsLimit() => SingleLimit.Of(_model)?.Weight is { } weight
        ? !weight.IsCount && weight.Column == _goal.Goal.Measure.Column
        : _model.Rules?.Quantities is { } copies && Array.Exists(copies, count => count > 1);

    // Null if there is a best selection to go on from; otherwise whether it is proven that there is none.
    private bool? Search(Goal named)
    {
        (bool isFirst, _hasSearched) = (!_hasSearched, true);
        SearchControl control = isFirst && _control.Options.Progress is { } listener
            ? _control.Fork(_control.Options with { Progress = new Unfolding(listener, _asked.Goal, _goal.FromFirst) })
            : _control.Quietly();
        Model folded = _model with { Goal = _goal.Goal };
        Incumbent best = Router.Run(folded, control, _isStaged || isFirst ? Selection : null);
        if (best.Ray is { } items)
        {
            Ray = (named, items);
            return false;
        }

        // The list will work its scores out for itself, and so could not tell that a search had claimed another.
        Conclusion.Checked(folded, best);
        if (isFirst && best.Bound is { } bound)
        {
            bound = _goal.FromFirst.Inward(bound);
            Bound = Bound < bound ? Bound : bound;
        }

        // A search that was cut short may have less to show than the one before it.
        Selection = isFirst || best.IsSolved || _isStaged ? best.Selection ?? Selection : Selection;
        return best is { IsSolved: true, Selection: not null } ? null : best.IsSolved;
    }

    private sealed class Unfolding(IProgress<SolveProgress> listener, Goal goal, ProfitMap map)
        : IProgress<SolveProgress>
    {
        public void Report(SolveProgress value) =>
            listener.Report(new(value.Elapsed, Unfold(value.ExactObjective), Unfold(value.ExactBound)));

        private ExactNumber Unfold(ExactNumber total) =>
            new(goal.Sign * map.Inward(goal.Sign * total.Units), goal.Measure.Scale);
    }
}
