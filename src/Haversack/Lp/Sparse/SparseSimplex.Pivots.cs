using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Haversack.Lp.Sparse;

// The iterations: the steepest edge leaves (Forrest and Goldfarb, 1992), and the ratio test flips bounds.
internal sealed unsafe partial class SparseSimplex
{
    private const double Feasible = 1e-8;

    // A step of the other searches takes about as long as visiting so many entries.
    private const int WorkInStep = 2;

    // Of more rows out of range, each pivot looks at the next so many. That keeps it cheap, and a row that every pivot
    // disturbs is then mended once in a round, not every time.
    private const int MostPriced = 256;

    // The basis is factored again once the pivots since have cost the solves this share of what that takes.
    private const double EtaShare = 0.7;

    // The values and reduced costs are updated so often before they are worked out afresh.
    private const int FreshPivots = 200;

    private readonly WorkVector<double> _inverseRow = new();

    // Solved together: the entering column, the row of the inverse for the edge weights, and the shifts. Those are what
    // moves of variables that are not basic have added to each row, and have not yet done to the basis.
    private readonly WorkVector<Vector256<double>> _columns = new();

    private readonly PivotRow _pivotRow;
    private readonly RatioTest _ratios = new();
    private readonly SimplexSabotage? _sabotage = Sabotage.Value;
    private bool _hasShifts;
    private int[] _outOfRange = [];
    private int _listed;
    private int _nextPriced;
    private long _etaWork;
    private long _freshAt;

    // After a cut-off: the dual step that was not taken, along the row of the inverse.
    private double _step;

    private static Vector256<double> EnteringLane => Vector256.Create(1.0, 0, 0, 0);

    private static Vector256<double> EdgeLane => Vector256.Create(0, 1.0, 0, 0);

    private static Vector256<double> ShiftLane => Vector256.Create(0, 0, 1.0, 0);

    /// <summary>Pivots until the point keeps every range, or its profit would pass below the floor.</summary>
    public SimplexStatus Solve(double floor, int mostPivots)
    {
        _step = 0;
        if (!_isFactored)
        {
            Refactor(isStale: true);
        }

        ApplyShifts();
        _sabotage?.Invoke(_state, _factor.Inverses);
        for (int turn = 0; ; turn++)
        {
            if (_savedEtas < 0 && _etaWork > EtaShare * _factor.Work)
            {
                Refactor(isStale: Pivots - _freshAt > FreshPivots + (Rows / 4));
            }

            if (_state.Profit < floor)
            {
                return SimplexStatus.CutOff;
            }

            int place = SteepestEdge();
            if (place < 0 || turn >= mostPivots)
            {
                return place < 0 ? SimplexStatus.Optimal : SimplexStatus.Stalled;
            }

            if (Step(place, floor) is { } ending)
            {
                return ending;
            }
        }
    }

    /// <summary>Makes the next solve work all its numbers out afresh, unless it is a trial.</summary>
    public void Distrust() => _isFactored &= _savedEtas >= 0;

    /// <summary>Writes the dual value of each row, by the last ending.</summary>
    public void Duals(Span<double> duals)
    {
        ReadOnlySpan<double> costs = _state.ReducedCosts.AsSpan(Columns, Rows);
        ReadOnlySpan<int> places = _state.Places.AsSpan(Columns, Rows);
        for (int row = 0; row < costs.Length; row++)
        {
            duals[row] = places[row] < 0 ? -costs[row] : 0;
        }

        foreach (int place in _step == 0 ? [] : _inverseRow.Nonzeros)
        {
            duals[_factor.RowAt[place]] += _step * _inverseRow.Values[place];
        }
    }

    /// <summary>
    /// The multiples of the rows that add up to a basic variable's row of the tableau, after a solve.
    /// </summary>
    public void InverseRow(int variable, List<(int Row, double Factor)> factors)
    {
        SolveRow(_state.Places[variable]);
        factors.Clear();
        foreach (int at in _inverseRow.Nonzeros)
        {
            factors.Add((_factor.RowAt[at], _inverseRow.Values[at]));
        }
    }

    private void Spend(int work) => _effort.Spend(work / WorkInStep);

    // Null if the search goes on.
    private SimplexStatus? Step(int place, double floor)
    {
        BasicVariable leaving = _state.Basis[place];
        double sign = leaving.Value < leaving.Low ? 1 : -1, goal = sign > 0 ? leaving.Low : leaving.High;
        double need = sign * (goal - leaving.Value);
        SolveRow(place);
        Spend(_pivotRow.Price(_inverseRow, _factor.RowAt));
        _pivotRow.FindBreakpoints(sign, need, _ratios);
        Spend(12 * _ratios.Count);
        Breakpoint? chosen = _ratios.Choose(need - Feasible, _dualTolerance);
        (double profit, double last) = (_state.Profit, 0);
        foreach (Breakpoint flip in _ratios.Flips)
        {
            (profit, need) = (profit - (flip.Ratio * flip.Reach), need - flip.Reach);
            last = flip.Ratio > last ? flip.Ratio : last;
        }

        if (chosen is not { } entering || profit - (entering.Ratio * need) < floor)
        {
            // Where nothing can mend the row, any step is allowed. This one takes the profit well below the floor.
            _step = sign * (chosen?.Ratio ?? last + (((2 * Math.Abs(_state.Profit - floor)) + 1e-3) / need));
            _pivotRow.Clear(0);
            return SimplexStatus.CutOff;
        }

        double pivot = _pivotRow[entering.Variable], norm = SolveForPivot(entering.Variable);
        if (_columns.Values[place][0] is var seen && !(Math.Abs(seen - pivot) <= 1e-6 * Math.Abs(pivot)))
        {
            // The row and the column disagree, so the factors have lost their digits.
            bool canMend = _factor.Etas.Count > 0 && _savedEtas < 0;
            if (canMend || !(seen / pivot > 0.5))
            {
                _columns.Clear();
                _pivotRow.Clear(0);
                if (canMend)
                {
                    Refactor(isStale: true);
                }

                return canMend ? null : SimplexStatus.Stalled;
            }
        }

        foreach (Breakpoint flip in _ratios.Flips)
        {
            _state.Profit += _state.Moves[flip.Variable] * _state.ReducedCosts[flip.Variable];
            _state.Moves[flip.Variable] = -_state.Moves[flip.Variable];
        }

        Exchange(place, entering.Variable, sign, goal, norm);
        _pivotRow.Clear(sign * entering.Ratio);
        _state.ReducedCosts[entering.Variable] = 0;
        _state.ReducedCosts[leaving.Variable] = -sign * entering.Ratio;
        return null;
    }

    private int SteepestEdge()
    {
        (int best, double steepest, int count, int k) = (-1, 0, _listed, _listed > MostPriced ? _nextPriced : 0);
        fixed (BasicVariable* basis = _state.Basis)
        fixed (int* listed = _outOfRange)
        {
            for (int left = count, found = 0; left > 0 && found < MostPriced; left--)
            {
                k = k < count ? k : 0;
                BasicVariable* basic = basis + listed[k];
                double below = basic->Low - basic->Value, above = basic->Value - basic->High;
                double excess = below > above ? below : above;
                if (excess > Feasible)
                {
                    if (excess * excess > steepest * basic->Weight)
                    {
                        (best, steepest) = (listed[k], excess * excess / basic->Weight);
                    }

                    (k, found) = (k + 1, found + 1);
                }
                else
                {
                    basic->IsListed = false;
                    listed[k] = listed[--count];
                }
            }
        }

        (_listed, _nextPriced) = (count, k);
        return best;
    }

    private void List(int place) => List(ref _state.Basis[place], place);

    // Without a branch, which no processor could predict.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void List(ref BasicVariable basic, int place)
    {
        bool isNew = !basic.IsListed & ((basic.Value < basic.Low - Feasible) | (basic.Value > basic.High + Feasible));
        basic.IsListed |= isNew;
        _outOfRange[_listed] = place;
        _listed += isNew ? 1 : 0;
    }

    // Returns the squared length of the row of the inverse.
    private double SolveForPivot(int entering)
    {
        double norm = 0;
        AddColumn(entering, EnteringLane);
        foreach (int at in _inverseRow.Nonzeros)
        {
            double factor = _inverseRow.Values[at];
            _columns.Add(at, EdgeLane, factor);
            norm += factor * factor;
        }

        foreach (Breakpoint flip in _ratios.Flips)
        {
            AddColumn(flip.Variable, ShiftLane * _state.Moves[flip.Variable]);
        }

        SolveColumns();
        return norm;
    }

    private void Exchange(int place, int entering, double sign, double goal, double norm)
    {
        fixed (BasicVariable* basis = _state.Basis)
        fixed (Vector256<double>* columns = _columns.Values)
        {
            (int leaving, double inverse) = (basis[place].Variable, 1 / columns[place][0]);
            double step = (basis[place].Value - columns[place][2] - goal) * inverse;
            foreach (int at in _columns.Nonzeros)
            {
                double* lanes = (double*)(columns + at);
                double share = lanes[0] * inverse;
                double weight = basis[at].Weight + (share * ((share * norm) - (2 * lanes[1])));
                basis[at].Value -= (step * lanes[0]) + lanes[2];
                basis[at].Weight = weight > 1e-4 ? weight : 1e-4;
                List(ref basis[at], at);
            }

            _state.Profit += step * _state.ReducedCosts[entering];
            (basis[place].Variable, basis[place].Value) = (entering, EndOf(entering) + step);
            (basis[place].Low, basis[place].High) = (_low[entering], _high[entering]);
            (basis[place].Weight, _weights[leaving]) = (Math.Max(1e-4, norm * inverse * inverse), norm);
            (_state.Places[entering], _state.Moves[entering]) = (place, 0);
            (_state.Places[leaving], _state.Moves[leaving]) = (-1, sign * (_high[leaving] - _low[leaving]));
            List(place);
        }

        _factor.Etas.Add(place, _columns);
        _columns.Clear();
        Pivots++;
    }
}
