using System.Numerics;
using System.Runtime.Intrinsics;

namespace Haversack.Lp.Sparse;

/// <summary>The tableau's row of the variable that leaves the basis.</summary>
internal sealed unsafe class PivotRow(SparseMatrix matrix, SimplexState state, double dualTolerance)
{
    private const double LeastPivot = 1e-8;

    // Where the row is long, it is neither marked nor gathered, but read whole in vectors.
    private readonly WorkVector<double> _entries = new();
    private bool _isLong;

    private int Columns => matrix.Columns.Count;

    private int Rows => matrix.Rows.Count;

    public double this[int variable] => _entries.Values[variable];

    /// <summary>Multiplies a row of the inverse by the matrix, and returns the work.</summary>
    public int Price(WorkVector<double> inverseRow, int[] rowAt)
    {
        _entries.Reserve(Columns + Rows);
        (int entries, int columns, int work) = (0, Columns, 0);
        (SparseLists rows, double[] factors) = (matrix.Rows, inverseRow.Values);
        foreach (int place in inverseRow.Nonzeros)
        {
            entries += rows.LengthOf(rowAt[place]);
        }

        _isLong = 8L * entries > columns + Rows;
        fixed (double* sums = _entries.Values)
        fixed (byte* marks = _entries.Marks)
        {
            foreach (int place in inverseRow.Nonzeros)
            {
                int row = rowAt[place];
                work += matrix.AddMultiple(row, factors[place], sums);
                sums[columns + row] = factors[place];
                if (!_isLong)
                {
                    marks[columns + row] = Entry.Marked;
                    foreach (int column in rows.IndexesOf(row))
                    {
                        marks[column] = Entry.Marked;
                    }
                }
            }
        }

        if (!_isLong)
        {
            _entries.Gather(columns + Rows);
        }

        return work + (_isLong ? columns + Rows : 6 * entries);
    }

    /// <summary>Lists the variables that could move the leaving one up or down, of which it needs so much.</summary>
    public void FindBreakpoints(double sign, double need, RatioTest ratios)
    {
        ratios.Clear();
        ReadOnlySpan<int> variables = _isLong ? NearBreakpoints(sign, need) : _entries.Nonzeros;
        fixed (double* entries = _entries.Values, moves = state.Moves, costs = state.ReducedCosts)
        {
            foreach (int variable in variables)
            {
                double reach = -sign * entries[variable] * moves[variable], slope = Math.Abs(entries[variable]);
                if (reach > 0 && slope > LeastPivot)
                {
                    double ratio = sign * costs[variable] / entries[variable];
                    ratios.Add(new(ratio > 0 ? ratio : 0, slope, reach, variable));
                }
            }
        }
    }

    // The step ends no later than at the first variable that could mend the row alone.
    private ReadOnlySpan<int> NearBreakpoints(double sign, double need)
    {
        int count = 0, variables = Columns + Rows;
        Vector256<double> signs = Vector256.Create(sign), enough = Vector256.Create(need);
        Vector256<double> least = Vector256.Create(LeastPivot), tolerance = Vector256.Create(dualTolerance);
        Vector256<double> longest = Vector256.Create(1e200);
        fixed (double* entries = _entries.Values, moves = state.Moves, costs = state.ReducedCosts)
        fixed (int* found = _entries.Indexes)
        {
            for (int j = 0; j < variables; j += 4)
            {
                Vector256<double> entry = -signs * Vector256.Load(entries + j), slope = Vector256.Abs(entry);
                Vector256<double> ratio = (Vector256.Abs(Vector256.Load(costs + j)) + tolerance) / slope;
                Vector256<double> isShorter = Vector256.GreaterThan(entry * Vector256.Load(moves + j), enough)
                    & Vector256.GreaterThan(slope, least) & Vector256.LessThan(ratio, longest);
                longest = Vector256.ConditionalSelect(isShorter, ratio, longest);
            }

            longest = Vector256.Create(Math.Min(Math.Min(longest[0], longest[1]), Math.Min(longest[2], longest[3])));
            for (int j = 0; j < variables; j += 4)
            {
                Vector256<double> entry = -signs * Vector256.Load(entries + j);
                Vector256<double> reach = entry * Vector256.Load(moves + j), cost = Vector256.Load(costs + j);
                Vector256<double> isNear = Vector256.GreaterThan(reach, Vector256<double>.Zero)
                    & Vector256.LessThanOrEqual(Vector256.Abs(cost), longest * Vector256.Abs(entry));
                for (uint bits = isNear.ExtractMostSignificantBits(); bits != 0; bits &= bits - 1)
                {
                    found[count++] = j + BitOperations.TrailingZeroCount(bits);
                }
            }
        }

        return _entries.Indexes.AsSpan(0, count);
    }

    /// <summary>Takes a dual step along it, and leaves it all zeros.</summary>
    public void Clear(double step)
    {
        fixed (double* entries = _entries.Values, costs = state.ReducedCosts)
        {
            foreach (int variable in _entries.Nonzeros)
            {
                costs[variable] -= step * entries[variable];
            }

            _entries.Clear();
            var steps = Vector256.Create(step);
            for (int j = 0, variables = _isLong ? Columns + Rows : 0; j < variables; j += 4)
            {
                (Vector256.Load(costs + j) - (steps * Vector256.Load(entries + j))).Store(costs + j);
                Vector256<double>.Zero.Store(entries + j);
            }
        }
    }
}
