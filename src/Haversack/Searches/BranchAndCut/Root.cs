using Haversack.Models;
using Haversack.Runtime;
using Haversack.Searches.Domains;

namespace Haversack.Searches.BranchAndCut;

/// <summary>The relaxation of the whole model, whose proof narrows the ranges further as the floor rises.</summary>
/// <param name="context">Hears of its bound.</param>
/// <param name="tree">Whose domain holds the ranges for the whole search, whenever it is in no node.</param>
internal sealed class Root(CutContext context, CutTree tree)
{
    // Fixing and solving could take turns for ever, a copy at a time.
    private const int MostSolves = 16;

    private readonly long[] _low = new long[context.Model.Count];
    private readonly long[] _high = new long[context.Model.Count];
    private long _fixedFor = long.MaxValue;

    /// <summary>Of the last solve, like the point, the reduced costs and the cuts.</summary>
    public double Bound { get; private set; } = double.PositiveInfinity;

    public double[] Point { get; } = new double[context.Model.Count];

    public double[] ReducedCosts { get; } = new double[context.Model.Count];

    public int[] Basis { get; private set; } = [];

    /// <summary>The cuts that are tight.</summary>
    public List<Inequality> Cuts { get; private set; } = [];

    /// <summary>False if no selection reaches the floor.</summary>
    public bool TrySolve()
    {
        Relaxation relaxation = tree.Relaxation;
        for (int solves = 1; ; solves++)
        {
            bool isSolved = SolveOrBound(relaxation);
            relaxation.ReadPoint();
            (Bound, _fixedFor) = (relaxation.Proof.Bound, long.MinValue);
            relaxation.Point.CopyTo(Point, 0);
            relaxation.Proof.ReducedCosts.AsSpan(0, Point.Length).CopyTo(ReducedCosts);
            tree.Domain.Low.CopyTo(_low, 0);
            tree.Domain.High.CopyTo(_high, 0);
            Basis = relaxation.SaveBasis();
            Cuts = [.. relaxation.TightNames.Where(name => name >= context.Model.Rows.Length)
                .Select(name => context.Rows[name])];
            if (!TryFix())
            {
                return false;
            }

            if (relaxation.HoldsPoint() || !isSolved || solves == MostSolves)
            {
                return true;
            }
        }
    }

    /// <summary>Leaves the context only the cuts that are tight. It must be the last that was solved.</summary>
    public void ForgetSlackCuts()
    {
        int firstCut = context.Model.Rows.Length;
        context.Rows.RemoveRange(firstCut, context.Rows.Count - firstCut);
        context.Rows.AddRange(Cuts);
        tree.Relaxation.Rename(firstCut);
        Basis = tree.Relaxation.SaveBasis();
    }

    /// <inheritdoc cref="TrySolve"/>
    public bool TryFix()
    {
        long floor = context.Floor;
        (bool isPossible, double gap) = (!(Bound < floor), Bound - floor);
        if (floor > _fixedFor)
        {
            for (int item = 0; item < _low.Length && isPossible; item++)
            {
                (long low, long high, double cost) = (_low[item], _high[item], ReducedCosts[item]);
                isPossible = !(Math.Abs(cost) * (high - low) > gap)
                    || tree.Domain.TryNarrow(DualBound.Affordable(item, cost, low, high, gap));
            }

            _fixedFor = floor;
            isPossible = isPossible && tree.Domain.TryPropagate();
            tree.Effort.Spend(_low.Length);
        }

        if (!isPossible)
        {
            context.Limit(double.NegativeInfinity);
        }

        return isPossible;
    }

    // The dual simplex has a bound at every pivot, so even a solve that is stopped gives one.
    private bool SolveOrBound(Relaxation relaxation)
    {
        try
        {
            bool isSolved = relaxation.Solve();
            context.Limit(relaxation.Proof.Bound);
            return isSolved;
        }
        catch (StoppedException)
        {
            relaxation.ProveAtOnce();
            context.Limit(relaxation.Proof.Bound);
            throw;
        }
    }
}
