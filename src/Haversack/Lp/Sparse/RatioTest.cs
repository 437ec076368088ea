using Haversack.Runtime.Memory;

namespace Haversack.Lp.Sparse;

/// <summary>A variable whose move would mend the leaving row.</summary>
/// <param name="Ratio">The dual step at which its reduced cost changes sign.</param>
/// <param name="Slope">What one unit of it mends.</param>
/// <param name="Reach">What its whole range mends.</param>
/// <param name="Variable">Its name.</param>
internal readonly record struct Breakpoint(double Ratio, double Slope, double Reach, int Variable);

/// <summary>The ratio test that flips bounds, in linear time, with Harris's preference for large pivots.</summary>
/// <remarks>See Koberstein, 2005, "The dual simplex method, techniques for a fast and stable implementation".</remarks>
internal sealed class RatioTest
{
    // A pivot that is this much smaller than one that was passed is not worth its longer step.
    private const double Unstable = 1e-4;

    private Scratch<Breakpoint> _points;
    private int _count;
    private int _passed;

    /// <summary>After a choice, the variables that go to their other ends.</summary>
    public ReadOnlySpan<Breakpoint> Flips => _points.First(_passed);

    public int Count => _count;

    public void Clear() => _count = 0;

    public void Add(Breakpoint point) => _points.Append(ref _count, point);

    /// <summary>The variable to enter, or null if all together mend less than is needed.</summary>
    public Breakpoint? Choose(double need, double tolerance)
    {
        Span<Breakpoint> points = _points.First(_count);
        _passed = Pass(points, need);
        if (_passed == points.Length)
        {
            return null;
        }

        double longest = double.MaxValue, steepest = 0;
        foreach (ref Breakpoint point in points[_passed..])
        {
            longest = point.Ratio < longest ? Math.Min(longest, point.Ratio + (tolerance / point.Slope)) : longest;
        }

        Breakpoint best = points[_passed];
        foreach (ref Breakpoint point in points[_passed..])
        {
            best = point.Ratio <= longest && point.Slope > best.Slope ? point : best;
        }

        foreach (ref Breakpoint point in points[.._passed])
        {
            steepest = point.Slope > steepest ? point.Slope : steepest;
        }

        return best.Slope >= Unstable * steepest ? best : StepBack(points[.._passed], steepest);
    }

    // Weighted selection. Puts first the least ratios that together fall short, then the next, and returns its place.
    private static int Pass(Span<Breakpoint> points, double need)
    {
        (int start, int end) = (0, points.Length);
        while (start < end)
        {
            int middle = (start + end) / 2, less = start;
            (points[middle], points[end - 1]) = (points[end - 1], points[middle]);
            (Breakpoint split, double reach) = (points[end - 1], 0);
            for (int k = start; k < end - 1; k++)
            {
                Breakpoint point = points[k];
                if (point.Ratio < split.Ratio || (point.Ratio == split.Ratio && (k & 1) == 0))
                {
                    (points[k], points[less]) = (points[less], point);
                    (less, reach) = (less + 1, reach + point.Reach);
                }
            }

            (points[end - 1], points[less]) = (points[less], split);
            if (reach >= need && less > start)
            {
                end = less;
            }
            else if (reach + split.Reach >= need)
            {
                return less;
            }
            else
            {
                (start, need) = (less + 1, need - reach - split.Reach);
            }
        }

        return start;
    }

    private Breakpoint StepBack(Span<Breakpoint> passed, double steepest)
    {
        Breakpoint best = new(-1, steepest, 0, passed[0].Variable);
        foreach (ref Breakpoint point in passed)
        {
            best = point.Slope >= Unstable * steepest && point.Ratio > best.Ratio ? point : best;
        }

        _passed = 0;
        foreach (Breakpoint point in passed)
        {
            if (point.Ratio < best.Ratio)
            {
                passed[_passed++] = point;
            }
        }

        return best;
    }
}
