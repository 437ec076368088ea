using System.Numerics;
using Haversack.Models;
using Haversack.Presolve;
using Haversack.Runtime;
using Haversack.Searches.Domains;

namespace Haversack.Searches.BranchAndCut;

/// <summary>What the threads of one branch and cut share. Profits are those of the narrow form.</summary>
internal sealed class CutContext
{
    private readonly int _profitShift;
    private long _floor;
    private long[]? _own;

    public CutContext(NarrowForm form, SharedStanding standing, Effort effort)
    {
        (Model, _profitShift, Standing) = (form.Model, form.ProfitShift, standing);
        Capacities = new(Model, effort);
        Rows = [.. effort.Map(Model.Rows.Length, r => new Inequality(Model, Model.Rows[r]))];
        Pseudocosts = new(Model.Count);
        Raise(standing.Target);
        standing.TargetRose += Raise;
    }

    public RowModel<long> Model { get; }

    public Capacities Capacities { get; }

    /// <summary>The model's rows and then the cuts. A row's place here names it in every relaxation.</summary>
    public List<Inequality> Rows { get; }

    public IEnumerable<Inequality> ModelRows => Rows.Take(Model.Rows.Length);

    public SharedStanding Standing { get; }

    public SearchControl Control => Standing.Control;

    /// <inheritdoc cref="Tuning.SideSteps"/>
    public bool IsSide => Control.Patience < Control.Tuning.SideSteps;

    public Pseudocosts Pseudocosts { get; }

    /// <summary>Every selection that must be found or ruled out earns this much. It never falls.</summary>
    public long Floor => Volatile.Read(ref _floor);

    /// <summary>The best selection, or one near it that a larger model had. It steers, and may break rows.</summary>
    public long[]? Guide { get; set; }

    /// <summary>The least bound that this search has proven, in the exact model's profits.</summary>
    public BigInteger? Bound { get; private set; }

    /// <summary>Counts a thread's steps, and stops it when the search is over.</summary>
    public Effort NewEffort() => new(() => !Standing.IsOpen(), Effort.SmallModel / 8);

    /// <summary>Notes that no selection which reaches the floor earns more than this.</summary>
    public void Limit(double bound)
    {
        if (bound < long.MaxValue)
        {
            BigInteger profit = new BigInteger(Math.Floor(Math.Max(bound, Floor - 1))) << _profitShift;
            Standing.Limit(BigInteger.Max(profit, Standing.Floor - 1));
            Bound = BigInteger.Min(profit, Bound ?? profit);
        }
    }

    private void Raise(BigInteger target)
    {
        Volatile.Write(ref _floor, (long)BigInteger.Min(-(-Standing.Floor >> _profitShift), 1L << 52));
        (Guide, _own) = (Standing.Counts == _own ? Guide : Standing.Counts, Standing.Counts);
    }
}
