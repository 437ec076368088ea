using Haversack.Searches.Domains;

namespace Haversack.Searches.Heuristics;

/// <summary>Where a heuristic looks for a selection.</summary>
/// <param name="Rows">The model.</param>
/// <param name="Domain">The ranges to stay within. It is left as it was.</param>
/// <param name="Point">Of a relaxation.</param>
/// <param name="ReducedCosts">Likewise.</param>
/// <param name="Guide">A good selection, if there is one.</param>
internal sealed record Vicinity(Capacities Rows, Domain Domain, double[] Point, double[] ReducedCosts, long[]? Guide)
{
    /// <summary>Copies of the point that are this near to a whole number are taken for it.</summary>
    public const double Whole = Cuts.Separation.Whole;
}
