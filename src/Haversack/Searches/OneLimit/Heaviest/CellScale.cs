using Haversack.Ordering;
using Haversack.Searches.OneLimit.Structure;

namespace Haversack.Searches.OneLimit.Heaviest;

/// <summary>
/// The slope λ = <paramref name="Rate"/> / 2^<paramref name="Bits"/> of the cells' ramps, which makes the reduced
/// profit 2^Bits·profit − Rate·weight an exact integer. Any slope is valid; the critical ratio is the tightest.
/// </summary>
internal readonly record struct CellScale(long Rate, int Bits)
{
    public double Slope => Math.ScaleB(Rate, -Bits);

    /// <summary>Null if the numbers are so large that sums of a few reduced profits could overflow.</summary>
    public static CellScale? Of(ReducedProblem problem)
    {
        double slope = problem.Critical.Slope;
        double size = 0;
        foreach (ref readonly RatioItem item in problem.Items)
        {
            size += item.Value + (slope * item.Weight);
        }

        // The rate is 0, or at most twice the scaled slope, so all the scaled items together stay below 2^61.
        int bits = Math.Min(59 - Math.ILogB(size + 1), 56);
        return bits < 0 ? null : new CellScale((long)Math.Round(Math.ScaleB(slope, bits)), bits);
    }

    public long Reduce(long profit, long weight) => (profit << Bits) - (Rate * weight);

    /// <summary>The most profit that goes with this reduced profit at this weight.</summary>
    public long ProfitAt(long reduced, long weight) => (reduced + (Rate * weight)) >> Bits;
}
