using Haversack.Runtime;

namespace Haversack.Searches.BranchAndCut;

/// <summary>The heuristics that take turns with the cuts and the tree.</summary>
internal enum Heuristic
{
    Fill,
    Neighbourhood,
    Dive,
    Walk,
}

/// <summary>Gives each heuristic a share of all the steps, which shrinks for as long as it finds nothing.</summary>
internal sealed class HeuristicShares
{
    private const double UrgentShare = 0.2;

    // The first share of each, and the steps without a find after which that is halved. Together they leave some.
    private static readonly (double Share, double Halving)[] Rules =
        [(0.3, 1 << 22), (0.5, 1 << 20), (0.07, 1 << 19), (0.12, 1 << 18)];

    private readonly (long All, long InVain)[] _steps = new (long, long)[Rules.Length];

    /// <summary>Whether it has had less than its share of so many steps.</summary>
    /// <param name="heuristic">Which.</param>
    /// <param name="steps">Of the whole search.</param>
    /// <param name="isUrgent">Whether it keeps a fair share whatever it finds.</param>
    public bool IsDue(Heuristic heuristic, long steps, bool isUrgent)
    {
        ((double share, double halving), (long all, long inVain)) = (Rules[(int)heuristic], _steps[(int)heuristic]);
        return all < Math.Max(isUrgent ? UrgentShare : 0, share / Math.Sqrt(1 + (3 * inVain / halving))) * steps;
    }

    public void Charge(Heuristic heuristic, long steps, bool hasFound)
    {
        ref (long All, long InVain) own = ref _steps[(int)heuristic];
        own = (own.All + steps, hasFound ? 0 : own.InVain + steps);
    }
}
