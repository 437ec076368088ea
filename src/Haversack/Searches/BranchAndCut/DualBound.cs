using System.Runtime.Intrinsics;
using Haversack.Lp.Sparse;
using Haversack.Models;
using Haversack.Searches.Domains;

namespace Haversack.Searches.BranchAndCut;

/// <summary>Proves a bound from any dual values, and narrows the ranges by that proof.</summary>
/// <remarks>
/// No selection earns more than each row's dual value at its end, and each item's reduced cost at the better end of its
/// range. The matrix holds the model's own numbers exactly, and a margin covers every rounding in the sum. So a wrong
/// basis can make the bound weak, but never false.
/// </remarks>
internal sealed unsafe class DualBound
{
    private readonly double[] _profits;
    private readonly double _profitSize;

    public DualBound(RowModel<long> model)
    {
        _profits = new double[model.Count + 4];
        (Low, High, ReducedCosts) =
            (new double[_profits.Length], new double[_profits.Length], new double[_profits.Length]);
        for (int item = 0; item < model.Count; item++)
        {
            (_profits[item], High[item]) = (model.Profits[item], model.Copies[item]);
            _profitSize += Math.Abs(_profits[item]) * High[item];
        }
    }

    /// <summary>The ranges that the proof is for.</summary>
    public double[] Low { get; }

    public double[] High { get; }

    public double[] ReducedCosts { get; }

    /// <summary>At least the profit of every selection within the ranges. It may be infinite.</summary>
    public double Bound { get; private set; } = double.PositiveInfinity;

    /// <summary>The part of it that allows for rounding.</summary>
    public double Margin { get; private set; }

    /// <summary>
    /// Reduced-cost fixing: the narrower range that a selection which reaches a floor leaves an item.
    /// </summary>
    /// <param name="item">The item.</param>
    /// <param name="reducedCost">By a proof.</param>
    /// <param name="low">Its fewest copies in that proof.</param>
    /// <param name="high">Its most.</param>
    /// <param name="gap">The proof's bound less the floor, which is not negative.</param>
    public static Bound Affordable(int item, double reducedCost, long low, long high, double gap)
    {
        long steps = (long)Math.Min(gap / Math.Abs(reducedCost), high - low);
        return reducedCost > 0 ? Domains.Bound.AtLeast(item, high - steps) : Domains.Bound.AtMost(item, low + steps);
    }

    /// <summary>Returns the work that it took.</summary>
    /// <param name="matrix">Each row times its scale.</param>
    /// <param name="rows">The same rows.</param>
    /// <param name="duals">For the matrix.</param>
    /// <param name="unit">What the dual values are multiplied by.</param>
    public int Prove(SparseMatrix matrix, ReadOnlySpan<Inequality> rows, ReadOnlySpan<double> duals, double unit)
    {
        (double sum, double size, int count, int work) = (0, _profitSize + 1, matrix.Columns.Count, rows.Length);
        _profits.CopyTo(ReducedCosts, 0);
        fixed (double* costs = ReducedCosts, low = Low, high = High)
        {
            for (int r = 0; r < rows.Length; r++)
            {
                if (Math.Abs(duals[r]) is > 1e-100 and < 1e100)
                {
                    double dual = duals[r] * unit, scaled = dual * rows[r].Scale;
                    sum += scaled * (dual > 0 ? rows[r].Most : rows[r].Least);
                    size += 2 * Math.Abs(scaled) * rows[r].Reach;
                    work += matrix.AddMultiple(r, -dual, costs);
                }
            }

            Vector256<double> sums = Vector256<double>.Zero;
            for (int j = 0; j < count; j += 4)
            {
                var cost = Vector256.Load(costs + j);
                var gains = Vector256.GreaterThan(cost, Vector256<double>.Zero);
                sums += cost * Vector256.ConditionalSelect(gains, Vector256.Load(high + j), Vector256.Load(low + j));
            }

            // No partial sum passes the size, and no term has been through more roundings than there are rows and
            // items. Twice that error is allowed for, as an item's own term is taken out again to narrow its range.
            Margin = Math.ScaleB(size * (count + (2 * rows.Length) + 32), -52);
            Bound = sum + Vector256.Sum(sums) + Margin;
        }

        return work + count;
    }

    /// <summary>Lists the ranges that the last proof narrows, for a floor that its bound reaches.</summary>
    public void Fixings(double floor, List<Bound> fixings)
    {
        double gap = Bound - floor;
        var gaps = Vector256.Create(gap);
        fixed (double* costs = ReducedCosts, low = Low, high = High)
        {
            for (int j = 0; j < ReducedCosts.Length - 4; j += 4)
            {
                Vector256<double> losses =
                    Vector256.Abs(Vector256.Load(costs + j)) * (Vector256.Load(high + j) - Vector256.Load(low + j));
                uint bits = Vector256.GreaterThan(losses, gaps).ExtractMostSignificantBits();
                for (; bits != 0; bits &= bits - 1)
                {
                    int item = j + (int)uint.TrailingZeroCount(bits);
                    fixings.Add(Affordable(item, costs[item], (long)low[item], (long)high[item], gap));
                }
            }
        }
    }
}
