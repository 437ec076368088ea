using Haversack.Runtime;

namespace Haversack.Searches.Cuts;

/// <summary>Suggests the inequality that best parts a point from the selections of a knapsack of a few items.</summary>
/// <remarks>
/// The point is within their hull if it is covered by selections whose shares add up to 1 at most. Column generation
/// finds the least such sum, and its dual values are the weights of the inequality (Boyd, 1994, "Fenchel cutting planes
/// for integer programs"). The basis has a row for each item, so its inverse is kept whole.
/// </remarks>
internal sealed class KnapsackFacet(Effort effort)
{
    public const int MostItems = 30;

    private const double Noise = 1e-7;
    private const int MostBranches = 4000;

    private readonly double[] _inverse = new double[MostItems * MostItems];
    private readonly double[] _shares = new double[MostItems];
    private readonly double[] _column = new double[MostItems];
    private readonly double[] _duals = new double[MostItems];

    // The items with a dual value, by falling value for their weight.
    private readonly (double Value, long Weight, int Item)[] _order = new (double, long, int)[MostItems];
    private int _count;
    private int _valued;
    private int _branches;
    private double _bestValue;
    private int _best;

    /// <summary>The weights, with which no selection should pass 1. Empty if the point seems to be inside.</summary>
    /// <param name="weights">Of the items, each of which fits alone.</param>
    /// <param name="point">Their shares.</param>
    /// <param name="capacity">Of the knapsack.</param>
    public ReadOnlySpan<double> Find(ReadOnlySpan<long> weights, ReadOnlySpan<double> point, long capacity)
    {
        int count = _count = weights.Length;
        double sum = 0;
        _inverse.AsSpan(0, count * count).Clear();
        for (int i = 0; i < count; i++)
        {
            (_inverse[(i * count) + i], _shares[i], _duals[i], sum) = (1, point[i], 1, sum + point[i]);
        }

        for (int turn = 0; turn < 12 * count && sum > 1 + 1e-4; turn++)
        {
            int negative = Array.FindIndex(_duals, 0, count, dual => dual < -Noise);
            if (negative < 0 && !TryFindSelection(weights, capacity))
            {
                break;
            }

            // A negative dual value lets an item be covered more than it needs.
            sum -= negative < 0 ? Enter(_best, 1, _bestValue - 1) : Enter(1 << negative, -1, -_duals[negative]);
        }

        return sum > 1 + 1e-4 ? _duals.AsSpan(0, count) : [];
    }

    // Returns by how much the sum falls.
    private double Enter(int items, int sign, double gain)
    {
        (int count, int leaving, double step) = (_count, -1, double.MaxValue);
        for (int i = 0; i < count; i++)
        {
            double entry = 0;
            for (int bits = items; bits != 0; bits &= bits - 1)
            {
                entry += _inverse[(i * count) + int.TrailingZeroCount(bits)];
            }

            _column[i] = entry *= sign;
            (leaving, step) = entry > Noise && _shares[i] < step * entry ? (i, _shares[i] / entry) : (leaving, step);
        }

        effort.Spend(8 + (count * count / 2));
        if (leaving < 0)
        {
            return double.MaxValue;
        }

        Span<double> pivotRow = _inverse.AsSpan(leaving * count, count);
        for (int j = 0; j < count; j++)
        {
            _duals[j] -= gain * (pivotRow[j] /= _column[leaving]);
        }

        for (int i = 0; i < count; i++)
        {
            _shares[i] = i == leaving ? step : Math.Max(0, _shares[i] - (step * _column[i]));
            Span<double> row = _inverse.AsSpan(i * count, i == leaving || _column[i] == 0 ? 0 : count);
            for (int j = 0; j < row.Length; j++)
            {
                row[j] -= _column[i] * pivotRow[j];
            }
        }

        return gain * step;
    }

    private bool TryFindSelection(ReadOnlySpan<long> weights, long capacity)
    {
        _valued = 0;
        for (int item = 0; item < _count; item++)
        {
            if (_duals[item] > Noise)
            {
                int at = _valued++;
                for (; at > 0 && _order[at - 1].Value * weights[item] < _duals[item] * _order[at - 1].Weight; at--)
                {
                    _order[at] = _order[at - 1];
                }

                _order[at] = (_duals[item], weights[item], item);
            }
        }

        (_bestValue, _best, _branches) = (1 + (10 * Noise), 0, 0);
        Branch(0, 0, 0, capacity);
        effort.Spend((2 * _branches) + (2 * _count));
        return _best != 0;
    }

    private void Branch(int next, int items, double value, long room)
    {
        if (value > _bestValue)
        {
            (_bestValue, _best) = (value, items);
        }

        // With a selection in hand, a better one is not worth a long search.
        for (; next < _valued && ++_branches < (_best == 0 ? MostBranches : 4 * _count); next++)
        {
            (double own, long weight, int item) = _order[next];
            if (weight <= room)
            {
                if (value + Dantzig(next, room) <= _bestValue)
                {
                    return;
                }

                Branch(next + 1, items | (1 << item), value + own, room - weight);
            }
        }
    }

    private double Dantzig(int next, long room)
    {
        double bound = 0;
        for (long left = room; next < _valued; next++)
        {
            (double value, long weight, _) = _order[next];
            if (weight <= room)
            {
                if (weight > left)
                {
                    return bound + (value * left / weight);
                }

                (bound, left) = (bound + value, left - weight);
            }
        }

        return bound;
    }
}
