using System.Numerics;
using Haversack.Models;
using Haversack.Presolve;
using Haversack.Runtime;
using Haversack.Searches.Aggregates;
using Haversack.Searches.Heuristics;

namespace Haversack.Searches.BranchAndCut;

/// <summary>
/// The search for many sparse rows. It starts again on a smaller model whenever enough items are fixed.
/// </summary>
internal sealed class BranchAndCutSearch<T> : IRowSearch
    where T : struct, IBinaryInteger<T>
{
    // A tree that has closed half its gap gets so many times the nodes, before it starts again with aggregates.
    private const int Hopeful = 4;

    // With no more fractional items the model is much like a knapsack, in which the number of items says much.
    private const int FewFractional = 8;
    private const int MostAggregate = 1 << 24;

    private readonly Neighbourhoods _neighbourhoods;
    private readonly HeuristicShares _shares = new();
    private readonly List<Projection> _projections = [];
    private RowModel<T> _model;
    private Incumbent _best;
    private Attempt _attempt;
    private bool _hasAggregates;

    // What the present model's profits are worth in the first.
    private ProfitMap _map = ProfitMap.Same;

    /// <param name="model">Which <see cref="NarrowForm.Fits"/>.</param>
    /// <param name="solve">For neighbourhoods.</param>
    /// <param name="best">The model's.</param>
    public BranchAndCutSearch(RowModel<T> model, RowSolver<long> solve, Incumbent best)
    {
        best.Control.Note(Route.BranchAndCut);
        (_model, _best, _neighbourhoods) = (model, best, new(best.Control, solve));
        _attempt = new(NewContext(), _neighbourhoods, _shares, SetUpSteps);
        Bound = _attempt.Context.Standing.Bound;
    }

    public long Steps => _attempt.Steps;

    public BigInteger Bound { get; private set; }

    /// <summary>Whether it has once got past the cuts.</summary>
    public bool HasBranched { get; private set; }

    // About what an attempt costs before its first pivot.
    private long SetUpSteps => 8L * (_model.Items.Length + _model.Count);

    /// <summary>Steers by a selection of the first model that another search has found.</summary>
    public void Follow(long[] counts) =>
        _attempt.Context.Guide = _projections.Aggregate(counts, (own, step) => step.Of(own));

    public bool Run(long steps)
    {
        long lastStep = Steps + steps;
        if (!_hasAggregates && !_attempt.Context.IsSide
            && _attempt.Nodes > (_attempt.IsSlow ? 1 : Hopeful) * _best.Control.Tuning.NodesBeforeAggregates)
        {
            _hasAggregates = true;
            if (Aggregates() is [_, ..] aggregates && !TryRestart(aggregates))
            {
                return false;
            }
        }

        while (!_attempt.Run(lastStep))
        {
            SharedStanding standing = _attempt.Context.Standing;
            if (standing.Bound < standing.Floor || !TryRestart([]))
            {
                return false;
            }
        }

        HasBranched |= _attempt.IsBranching;
        if (_attempt.Context.Bound is { } own && _map.Outward(own) < Bound)
        {
            Bound = _map.Outward(own);
        }

        return true;
    }

    public void Dispose() => _attempt.Dispose();

    private CutContext NewContext() =>
        new(NarrowForm.Of(_model, _best.Effort), SharedStanding.Of(_model, _best), _best.Effort);

    // Totals of items that are worth branching on. They must be short enough to be items themselves.
    private List<Member<long>[]> Aggregates()
    {
        (RowModel<long> model, double[] duals) = (_attempt.Context.Model, _attempt.Duals);
        List<Member<long>[]> aggregates = LatticeAggregates.Find(model, duals);
        foreach (Member<long>[] family in BindingFamilies.Find(model, duals, _best.Effort))
        {
            aggregates.AddRange(
                BindingFamilies.Nested(Array.FindAll(family, member => _attempt.Domain.IsOpen(member.Item))));
        }

        if (_attempt.FirstFractional <= FewFractional)
        {
            aggregates.Add(_best.Effort.Map(model.Count, item => new Member<long>(item, 1)));
        }

        return aggregates.FindAll(members =>
            members.Sum(member => Math.Abs((double)member.Size) * model.Copies[member.Item]) < MostAggregate);
    }

    // False if presolve has settled the rest.
    private bool TryRestart(List<Member<long>[]> aggregates)
    {
        Attempt last = _attempt;
        SharedStanding standing = last.Context.Standing;
        Incumbent above = standing.Floor > standing.Target
            ? _best.Aiming(standing.Floor, holdsAll: false)
            : _best.Above(standing.Target, _best.Control, holdsAll: standing.Target == standing.Least);
        T[] low = Array.ConvertAll(last.Domain.Low, T.CreateChecked);
        var draft = RowDraft<T>.Of(_model, low, Array.ConvertAll(last.Domain.High, T.CreateChecked), _best.Effort);
        draft.RunnersUp = T.CreateChecked(_best.RunnersUp);
        var step = new Projection(aggregates, last.Context.Model.Copies);
        step.AddTo(draft);
        if (draft.Reduce(above, _model.Count) is not var (model, best))
        {
            above.Exhaust();
            return false;
        }

        if (model.Count == 0)
        {
            best.Offer(0, Selection.Of([]));
            best.Cap(0);
            return false;
        }

        step.Settle(Array.ConvertAll(draft.Low, long.CreateChecked), Array.ConvertAll(draft.High, long.CreateChecked));
        _projections.Add(step);
        (_model, _best, _map) = (model, best, _map.After(best.Map));
        CutContext context = NewContext();
        step.Carry(last.Context, last.Root.Cuts, context);
        last.Dispose();
        _attempt = new(context, _neighbourhoods, _shares, last.Steps + SetUpSteps);
        return true;
    }
}
