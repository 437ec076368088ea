using Haversack.Models;
using Haversack.Numbers;
using Haversack.Runtime;

namespace Haversack.Searches.Cuts;

/// <summary>A point to cut off, the ranges within which a cut must hold, and the cuts found so far.</summary>
internal sealed class Separation(long[] copies, long[] low, long[] high, double[] point, Effort effort)
{
    /// <summary>A point that is nearer than this to a whole number counts as at it.</summary>
    public const double Whole = 1e-6;

    // A cut that passes nearer to the point is not worth its row.
    private const double LeastDepth = 1e-4;

    // Doubles must hold every total of a cut exactly.
    private const double MostReach = 1L << 51;

    private readonly List<(Inequality Cut, double Norm, double Depth)> _found = [];
    private readonly double[] _spread = new double[point.Length];

    public long[] Low => low;

    public long[] High => high;

    public double[] Point => point;

    public Effort Effort => effort;

    /// <summary>Every cut that was kept since the last choice.</summary>
    public IEnumerable<Inequality> Found => _found.Select(found => found.Cut);

    public static bool IsFractional(double value) => Math.Abs(value - Math.Round(value)) > Whole;

    /// <summary>Keeps a valid inequality on open items, if it cuts the point off. It may change the weights.</summary>
    public void Offer(ReadOnlySpan<int> items, Span<long> weights, long most)
    {
        (double total, double squares, double reach) = (0, 0, Math.Abs((double)most));
        for (int k = 0; k < items.Length; k++)
        {
            double weight = weights[k];
            (total, squares) = (total + (weight * point[items[k]]), squares + (weight * weight));
            reach += Math.Abs(weight) * copies[items[k]];
        }

        long divisor = Integers.Divisor<long>(weights);
        most = Integers.FloorDivide(most, divisor);
        double depth = (total - ((double)most * divisor)) / Math.Sqrt(squares);
        effort.Spend(items.Length + 16);
        if (items.Length > 0 && depth > LeastDepth && reach < MostReach)
        {
            for (int k = 0; k < weights.Length && divisor > 1; k++)
            {
                weights[k] /= divisor;
            }

            _found.Add((new(items.ToArray(), weights.ToArray(), most, copies), Math.Sqrt(squares) / divisor, depth));
        }
    }

    /// <summary>The deepest cuts, but for those nearly parallel to a deeper one. It forgets the others.</summary>
    public List<Inequality> Choose(int mostCuts, long mostEntries, double mostCosine)
    {
        _found.Sort((a, b) => b.Depth.CompareTo(a.Depth));
        List<(Inequality Cut, double Norm)> chosen = [];
        foreach ((Inequality cut, double norm, _) in _found)
        {
            if (chosen.Count < mostCuts && cut.Length <= mostEntries)
            {
                Spread(cut, 1 / norm);
                if (!chosen.Exists(other => Cosine(other.Cut, other.Norm) > mostCosine))
                {
                    chosen.Add((cut, norm));
                    mostEntries -= cut.Length;
                }

                Spread(cut, 0);
            }
        }

        _found.Clear();
        return chosen.ConvertAll(pair => pair.Cut);
    }

    private double Cosine(Inequality cut, double norm)
    {
        effort.Spend(1 + (cut.Length / 4));
        return cut.TotalAt(_spread) / norm;
    }

    private void Spread(Inequality cut, double factor)
    {
        for (int k = 0; k < cut.Length; k++)
        {
            _spread[cut.Items[k]] = factor * cut.Weights[k];
        }
    }
}
