using System.Numerics;
using Haversack.Models;
using Haversack.Presolve;
using Haversack.Runtime;
using Haversack.Searches.BranchAndBound;
using Haversack.Searches.BranchAndCut;

namespace Haversack.Searches.General;

/// <summary>The search for any rows. The dense tree and the branch and cut take turns, on one incumbent.</summary>
/// <remarks>
/// Either can be a thousand times the quicker, and the shape of a model only hints at which. Both lower their bounds as
/// they go, so the one that is forecast to finish first gets most of the steps.
/// </remarks>
internal sealed class GeneralSearch<T> : IDisposable
    where T : struct, IBinaryInteger<T>
{
    // The steps that a search gets for each of the other's, when it leads and when there is little doubt.
    private const int Lead = 5;
    private const int FarLead = 24;

    // So many rows that hold most items make a model dense, whatever few short ones it has.
    private const int FullRows = 5;

    private readonly Incumbent _best;
    private readonly Runner<BranchAndBoundSearch<T>> _dense;
    private readonly Runner<BranchAndCutSearch<T>> _sparse;
    private readonly bool _looksDense;
    private readonly double _denseRootSteps;
    private long[]? _followed;

    private GeneralSearch(RowModel<T> model, List<Member<T>[]> families, RowSolver<long> solve, Incumbent best)
    {
        (SearchControl control, BigInteger? proven, bool fits) = (best.Control, best.Bound, NarrowForm.Fits(model));
        (_best, _looksDense) = (best, LooksDense(model, control.Tuning));

        // About a pivot for each basic item, over the whole tableau.
        _denseRootSteps = Math.Min(model.Rows.Length, model.Count) / 32.0 * model.Rows.Length * model.Count;

        // On a sparse model each has half of the memory.
        Incumbent share = _looksDense ? best : best.Under(control.Holding(control.MemoryLimit / 2));
        _dense = new(() => new(model, families, share, proven)) { GoesOn = control.Tuning.HasDenseTree || !fits };
        _sparse = new(() => new(model, solve, best)) { GoesOn = fits };
    }

    private bool IsOver => _best.IsSolved || (_best.HasSelection && _best.Bound < _best.Aim);

    private long Steps => _dense.Steps + _sparse.Steps;

    /// <param name="model">With at least one row.</param>
    /// <param name="families">Its parallel columns.</param>
    /// <param name="solve">For neighbourhoods.</param>
    /// <param name="best">The model's.</param>
    public static void Run(RowModel<T> model, List<Member<T>[]> families, RowSolver<long> solve, Incumbent best)
    {
        using var search = new GeneralSearch<T>(model, families, solve, best);
        search.TakeTurns();
    }

    /// <summary>Whether the dense tree is likely to be the quicker.</summary>
    public static bool LooksDense(RowModel<T> model, Tuning tuning)
    {
        Row<T>[] full = Array.FindAll(model.Rows, row => 2 * row.Length > model.Count);
        (double rows, double entries) = (model.Rows.Length, model.Rows.Sum(row => row.Length));
        return rows < tuning.SparseFromRows || 2 * entries > rows * model.Count
            || (full.Length >= FullRows && full.Sum(row => row.Length) > 0.75 * entries);
    }

    public void Dispose()
    {
        _best.Control.Charge(Steps);
        _dense.Dispose();
        _sparse.Dispose();
    }

    private void TakeTurns()
    {
        SearchControl control = _best.Control;
        long patience = Math.Max(1, control.Patience - control.Spent);
        long first = Math.Min(control.Tuning.FirstTurnSteps, 1 + (patience / 2));
        while ((_dense.GoesOn || _sparse.GoesOn) && Steps < patience && !IsOver)
        {
            long steps = Math.Min(patience - Steps, Math.Max(first, Steps / 32));
            if (!_sparse.GoesOn || (_dense.GoesOn && IsDenseTurn(first)))
            {
                _dense.Run(_dense.Search is null && !_looksDense ? 1 + (steps / 2) : steps);
            }
            else
            {
                _sparse.Run(_looksDense ? Math.Min(steps, 1 + (Steps / 8)) : steps, Guide);
            }
        }

        if ((_dense.LackedMemory || _sparse.LackedMemory) && !IsOver)
        {
            control.NoteLackOfMemory();
        }
    }

    private bool IsDenseTurn(long first)
    {
        if (_dense.Search is null)
        {
            return _looksDense || _denseRootSteps <= Math.Max(first / 2, _sparse.Steps / Lead);
        }

        // Even a first turn of the other is put off a while, but less if there is no selection yet.
        (double denseShare, double sparseShare) = Shares();
        long sparseSteps = Math.Max(_sparse.Steps, first / (_best.Profit is null ? 8 : 2));
        return _dense.Steps * sparseShare < denseShare * sparseSteps;
    }

    // A search gets more for the better forecast, and more again for the lower bound. Until there are both, the shape
    // decides. Only the branch and cut has heuristics, so it keeps more.
    private (double Dense, double Sparse) Shares()
    {
        if (_sparse.Search is not { HasBranched: true } sparse || _best.Profit is null
            || _best.Target is not { } target)
        {
            return !_looksDense ? (1, Lead) : (_best.Profit is null ? Lead : FarLead, 1);
        }

        target = BigInteger.Max(target, _best.Aim ?? target);
        double ahead = _sparse.Forecast(target) - _dense.Forecast(target);
        int votes = (ahead > 0.5 ? 1 : ahead < -0.5 ? -1 : 0) + (sparse.Bound - _dense.Search!.Bound).Sign;
        return votes switch
        {
            2 => (_looksDense ? FarLead : Lead, 1),
            1 => (_looksDense ? FarLead / 2 : 1, 1),
            0 => _looksDense ? (Lead, 1) : (1, 2),
            -1 => (1, _looksDense ? 1 : Lead),
            _ => (1, FarLead / 2),
        };
    }

    private void Guide(BranchAndCutSearch<T> sparse)
    {
        if (_dense.Search?.Standing.Counts is { } counts && counts != _followed)
        {
            sparse.Follow(_followed = counts);
        }
    }
}
