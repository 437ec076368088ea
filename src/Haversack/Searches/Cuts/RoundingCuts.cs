using System.Runtime.InteropServices;
using Haversack.Models;
using Haversack.Numbers;

namespace Haversack.Searches.Cuts;

/// <summary>
/// Mixed-integer rounding of a sum of rows, in whole numbers. On a row of the tableau it is Gomory's cut.
/// </summary>
/// <remarks>
/// Doubles suggest the multipliers and the divisor, and any will do. Each item, and each row's slack, is a whole
/// distance z ≥ 0 from an end of its range, and the sum is Σ a·z = b. With a divisor d and r = b mod d, the function
/// F(a) = ⌊a/d⌋·(d − r) + max(0, a mod d − r) never falls and is superadditive, so Σ F(a)·z ≤ F(b). See Marchand and
/// Wolsey, 2001, "Aggregation and mixed integer rounding to solve MIPs". Since |F(a)| ≤ |a|, nothing outgrows the sum.
/// </remarks>
internal sealed class RoundingCuts(Separation separation)
{
    // Nearer to a multiple of the divisor than this share of it, a right-hand side gives a weak or an unstable cut.
    private const double LeastRemainder = 0.01;
    private const int MostDivisors = 6;
    private const int MostComplemented = 12;

    // A cut is scaled to this for a step of F, so that halves, thirds and the like come out whole.
    private const double Step = 5040;
    private const double MostWeight = 1 << 22;

    private readonly long[] _sums = new long[separation.Point.Length];
    private readonly bool[] _isListed = new bool[separation.Point.Length];
    private readonly List<int> _items = [];
    private readonly List<long> _weights = [];

    // The distances that are not 0 at the point, and those that are.
    private readonly List<Distance> _support = [];
    private readonly List<Distance> _rest = [];
    private readonly List<Inequality> _rows = [];
    private readonly List<long> _divisors = [];
    private Int128 _total;
    private int _mostLength;

    /// <summary>Rounds one end of a row.</summary>
    public void Separate(Inequality row, bool atMost)
    {
        _mostLength = int.MaxValue;
        Add(row, atMost ? 1 : -1, atMost);
        Finish(0);
    }

    /// <summary>
    /// Rounds a sum of rows in which a fractional item has a weight of about 1, and other basic ones none.
    /// </summary>
    public void Separate(List<(Inequality Row, double Factor, bool AtMost)> rows, int mostLength)
    {
        _mostLength = mostLength;
        double size = 0;
        foreach ((Inequality row, double factor, _) in rows)
        {
            size += Math.Abs(factor) * 2 / row.Scale;
        }

        // No weight of the sum passes 2^58, however the multipliers are rounded.
        if (!(size < 1L << 28))
        {
            return;
        }

        long unit = 1L << Math.Min(52, 56 - Math.ILogB(size + 1));
        foreach ((Inequality row, double factor, bool atMost) in rows)
        {
            if (Math.Abs(factor) > 1e-11 * row.Scale && (long)Math.Round(factor * unit) is var multiplier and not 0)
            {
                Add(row, multiplier, atMost);
            }
        }

        Finish(unit);
    }

    private static long Round(long weight, long divisor, long remainder)
    {
        (long times, long rest) = Math.DivRem(weight, divisor);
        (times, rest) = rest < 0 ? (times - 1, rest + divisor) : (times, rest);
        return (times * (divisor - remainder)) + Math.Max(0, rest - remainder);
    }

    private void Add(Inequality row, long multiplier, bool atMost)
    {
        AddItems(row, multiplier);
        _total += Integers.Product(multiplier, atMost ? row.Most : row.Least);
        if (row.Least < row.Most)
        {
            double total = row.TotalAt(separation.Point), slack = atMost ? row.Most - total : total - row.Least;
            Distance distance = new(~_rows.Count, atMost, atMost ? multiplier : -multiplier, slack);
            (slack * row.Scale > Separation.Whole ? _support : _rest).Add(distance);
            _rows.Add(row);
        }
    }

    private void AddItems(Inequality row, long multiplier)
    {
        ReadOnlySpan<int> items = row.Items;
        ReadOnlySpan<long> weights = row.Weights;
        separation.Effort.Spend(items.Length);
        for (int k = 0; k < items.Length; k++)
        {
            AddItem(items[k], multiplier * weights[k]);
        }
    }

    private void AddItem(int item, long weight)
    {
        _sums[item] += weight;
        if (!_isListed[item])
        {
            _isListed[item] = true;
            _items.Add(item);
        }
    }

    // Where the divisor is 0, it is looked for among the weights.
    private void Finish(long divisor)
    {
        (long[] low, long[] high, double[] point) = (separation.Low, separation.High, separation.Point);
        foreach (int item in _items)
        {
            (long weight, double above, double below) =
                (_sums[item], point[item] - low[item], high[item] - point[item]);
            (_sums[item], _isListed[item]) = (0, false);
            bool fromHigh = below < above;
            _total -= Integers.Product(weight, fromHigh ? high[item] : low[item]);
            if (weight != 0 && low[item] < high[item])
            {
                Distance distance = new(item, fromHigh, fromHigh ? -weight : weight, fromHigh ? below : above);
                (distance.Value > Separation.Whole ? _support : _rest).Add(distance);
            }
        }

        separation.Effort.Spend(2 * _items.Count);
        _items.Clear();
        if ((divisor = divisor == 0 ? ChooseDivisor() : Depth(divisor) > 0 ? divisor : 0) > 0)
        {
            Cut(divisor);
        }

        _support.Clear();
        _rest.Clear();
        _rows.Clear();
        _total = 0;
    }

    private long ChooseDivisor()
    {
        _divisors.Clear();
        foreach (Distance distance in _support)
        {
            long size = Math.Abs(distance.Weight);
            if (size > 1 && _divisors.Count < MostDivisors && !_divisors.Contains(size))
            {
                _divisors.Add(size);
            }
        }

        (long best, double deepest) = (0, 0);
        _divisors.ForEach(Try);
        for (long divisor = best / 2, least = Math.Max(2, best / 8); divisor >= least; divisor /= 2)
        {
            Try(divisor);
        }

        Span<Distance> support = CollectionsMarshal.AsSpan(_support);
        foreach (ref Distance distance in support[..(best == 0 ? 0 : Math.Min(support.Length, MostComplemented))])
        {
            if (distance.Item >= 0)
            {
                double before = deepest;
                Complement(ref distance);
                Try(best);
                if (deepest == before)
                {
                    Complement(ref distance);
                }
            }
        }

        return best;

        void Try(long divisor)
        {
            double depth = Depth(divisor);
            (best, deepest) = depth > deepest ? (divisor, depth) : (best, deepest);
        }
    }

    private void Complement(ref Distance distance)
    {
        long range = separation.High[distance.Item] - separation.Low[distance.Item];
        _total -= Integers.Product(distance.Weight, range);
        distance = new(distance.Item, !distance.FromHigh, -distance.Weight, range - distance.Value);
    }

    // About how far the cut would be from the point, or 0.
    private double Depth(long divisor)
    {
        double inverse = 1.0 / divisor, total = Integers.ToDouble(_total) * inverse, share = total - Math.Floor(total);
        if (!(share is > LeastRemainder and < 1 - LeastRemainder && Math.Abs(total) < 1e9))
        {
            return 0;
        }

        (double excess, double squares, double slope) = (-Math.Floor(total), 1e-9, 1 / (1 - share));
        foreach (Distance distance in CollectionsMarshal.AsSpan(_support))
        {
            double weight = Rounded(distance);
            (excess, squares) = (excess + (weight * distance.Value), squares + (weight * weight));
        }

        separation.Effort.Spend(8 + _support.Count + (excess > Separation.Whole ? _rest.Count / 2 : 0));
        foreach (Distance distance in excess > Separation.Whole ? CollectionsMarshal.AsSpan(_rest) : [])
        {
            double weight = Rounded(distance);
            squares += weight * weight;
        }

        return excess > Separation.Whole ? excess / Math.Sqrt(squares) : 0;

        double Rounded(Distance distance)
        {
            double times = distance.Weight * inverse, whole = Math.Floor(times), over = times - whole - share;
            return whole + ((over + Math.Abs(over)) * 0.5 * slope);
        }
    }

    private void Cut(long divisor)
    {
        long remainder = (long)Integers.Mod(_total, divisor);
        Int128 most = (_total - remainder) / divisor * (divisor - remainder);
        foreach (List<Distance> distances in (ReadOnlySpan<List<Distance>>)[_support, _rest])
        {
            foreach ((int item, bool fromHigh, long weight, _) in CollectionsMarshal.AsSpan(distances))
            {
                long rounded = Round(weight, divisor, remainder), signed = fromHigh ? -rounded : rounded;
                if (rounded != 0 && item >= 0)
                {
                    AddItem(item, signed);
                    most += Integers.Product(signed, (fromHigh ? separation.High : separation.Low)[item]);
                }
                else if (rounded != 0)
                {
                    AddItems(_rows[~item], signed);
                    most += Integers.Product(signed, fromHigh ? _rows[~item].Most : _rows[~item].Least);
                }
            }
        }

        Shorten(most, divisor - remainder);
    }

    // Divides the cut by a whole number. A weight may be rounded either way, as the right-hand side pays for the most
    // that this can add within the item's range.
    private void Shorten(Int128 most, long step)
    {
        (long[] low, long[] high, double[] point) = (separation.Low, separation.High, separation.Point);
        Span<int> items = CollectionsMarshal.AsSpan(_items);
        long largest = 0;
        foreach (int item in items)
        {
            largest = Math.Max(largest, low[item] < high[item] ? Math.Abs(_sums[item]) : 0);
        }

        long quotient = largest <= Step
            ? 1
            : (long)Math.Max(Math.Round(Math.Min(step, largest) / Step), 1 + (largest / MostWeight));
        (int count, double inverse) = (0, 1.0 / quotient);
        _weights.Clear();
        foreach (int item in items)
        {
            (long exact, long range) = (_sums[item], high[item] - low[item]);
            (_sums[item], _isListed[item]) = (0, false);
            double ratio = exact * inverse, near = Math.Round(ratio);
            long weight = range == 0 ? 0 : (long)(Math.Abs(ratio - near) * range < 0.01 ? near
                : point[item] - low[item] > 0.5 * range ? Math.Ceiling(ratio) : Math.Floor(ratio));
            long gain = (weight * quotient) - exact;
            most += Integers.Product(gain, gain > 0 ? high[item] : low[item]);
            if (weight != 0)
            {
                items[count++] = item;
                _weights.Add(weight);
            }
        }

        separation.Effort.Spend(4 * items.Length);
        most = Integers.FloorDivide(most, quotient);
        if (count <= _mostLength && Int128.Abs(most) < 1L << 52)
        {
            separation.Offer(items[..count], CollectionsMarshal.AsSpan(_weights), (long)most);
        }

        _items.Clear();
    }

    /// <param name="Item">An item, or the complement of a row's place, whose total it then is.</param>
    /// <param name="FromHigh">Whether it is measured down from the high end, or up from the low one.</param>
    /// <param name="Weight">In the sum.</param>
    /// <param name="Value">At the point.</param>
    private readonly record struct Distance(int Item, bool FromHigh, long Weight, double Value);
}
