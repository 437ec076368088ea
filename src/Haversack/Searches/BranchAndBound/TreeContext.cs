using Haversack.Lp;
using Haversack.Runtime;

namespace Haversack.Searches.BranchAndBound;

/// <summary>What the trees of one search share, on any thread.</summary>
internal sealed class TreeContext
{
    private double _target;

    public TreeContext(ScaledModel model, SharedStanding standing)
    {
        (Model, Standing, _target) = (model, standing, model.Below(standing.Target));
        standing.TargetRose += target => Volatile.Write(ref _target, model.Below(target));
    }

    public ScaledModel Model { get; }

    public SharedStanding Standing { get; }

    public SearchControl Control => Standing.Control;

    /// <summary>At most the scaled target.</summary>
    public double Target => Volatile.Read(ref _target);

    /// <summary>Tests use this to spoil each tableau before it is solved.</summary>
    public static AsyncLocal<Action<Tableau>?> Sabotage { get; } = new();
}
