using System.Runtime.Intrinsics;

namespace Haversack.Lp.Sparse;

// The solves with the basis, and what is worked out afresh when it is factored again.
internal sealed unsafe partial class SparseSimplex
{
    private void SolveRow(int place)
    {
        _inverseRow.Clear();
        int work = _factor.Etas.Backward(place, _inverseRow);
        _etaWork += work;
        work += _factor.SolveTransposed(_inverseRow);
        _inverseRow.Gather(Rows);
        Spend(work + 200);
    }

    private void SolveColumns()
    {
        int work = _factor.Solve(_columns), etaWork = _factor.Etas.Forward(_columns);
        _columns.Gather(Rows);
        _etaWork += etaWork;
        Spend(work + etaWork + (8 * _columns.Count));
    }

    private void AddColumn(int variable, Vector256<double> factors)
    {
        int[] placeOfRow = _factor.PlaceOfRow;
        if (variable >= Columns)
        {
            _columns.Add(placeOfRow[variable - Columns], factors, 1);
            return;
        }

        ReadOnlySpan<int> rows = Matrix.Columns.IndexesOf(variable);
        ReadOnlySpan<double> weights = Matrix.Columns.ValuesOf(variable);
        for (int k = 0; k < rows.Length; k++)
        {
            _columns.Add(placeOfRow[rows[k]], factors, weights[k]);
        }
    }

    private void Shift(int variable, double change)
    {
        AddColumn(variable, ShiftLane * change);
        _state.Profit += change * _state.ReducedCosts[variable];
        _hasShifts = true;
    }

    private void ApplyShifts()
    {
        if (_hasShifts)
        {
            SolveColumns();
            foreach (int place in _columns.Nonzeros)
            {
                _state.Basis[place].Value -= _columns.Values[place][2];
                List(place);
            }

            _columns.Clear();
            _hasShifts = false;
        }
    }

    private void DropShifts()
    {
        if (_hasShifts)
        {
            _columns.Gather(_columns.Marks.Length - Entry.MarksAtOnce);
            _columns.Clear();
            _hasShifts = false;
        }
    }

    private void Refactor(bool isStale)
    {
        DropShifts();
        _inverseRow.Clear();
        _inverseRow.Reserve(Rows);
        _columns.Reserve(Rows);
        _saved.Reserve(0, Rows);
        SimplexState.Grow(ref _outOfRange, Rows);
        (BasicVariable[] basis, BasicVariable[] before, int[] places) = (_state.Basis, _saved.Basis, _state.Places);
        Span<int> variables = _scratch.Take(Rows);
        Basis.CopyTo(before);
        for (int place = 0; place < variables.Length; place++)
        {
            variables[place] = basis[place].Variable;
        }

        bool isWhole = _factor.Factor(Matrix.Columns, variables);
        for (int place = 0; place < variables.Length; place++)
        {
            int variable = variables[place];
            basis[place] = places[variable] >= 0 ? before[places[variable]] : new() { Variable = variable, Weight = 1 };
            (basis[place].Low, basis[place].High, basis[place].IsListed) = (_low[variable], _high[variable], false);
        }

        for (int place = 0; place < variables.Length && !isWhole; place++)
        {
            places[before[place].Variable] = -1;
        }

        for (int place = 0; place < variables.Length; place++)
        {
            (places[variables[place]], _state.Moves[variables[place]]) = (place, 0);
        }

        (_isFactored, _etaWork, _listed) = (true, 0, 0);
        if (isStale || !isWhole)
        {
            Recompute();
        }

        for (int place = 0; place < variables.Length; place++)
        {
            List(place);
        }

        Spend(_factor.Work);
    }

    // The reduced costs, the ends that they ask for, and the point, from fresh factors.
    private void Recompute()
    {
        (int columns, int variables, int work) = (Columns, Columns + Rows, 0);
        for (int place = 0; place < Rows; place++)
        {
            _inverseRow.Add(place, _profits[_state.Basis[place].Variable], 1);
            _state.Basis[place].Value = 0;
        }

        work += _factor.SolveTransposed(_inverseRow);
        _inverseRow.Gather(Rows);
        _profits.AsSpan(0, variables).CopyTo(_state.ReducedCosts);
        fixed (double* costs = _state.ReducedCosts)
        {
            foreach (int place in _inverseRow.Nonzeros)
            {
                work += Matrix.AddMultiple(_factor.RowAt[place], -_inverseRow.Values[place], costs);
                costs[columns + _factor.RowAt[place]] = -_inverseRow.Values[place];
            }
        }

        _inverseRow.Clear();
        _state.Profit = 0;
        for (int variable = 0; variable < variables; variable++)
        {
            if (_state.Places[variable] < 0)
            {
                Settle(variable, staysHigh: _state.Moves[variable] < 0);
                if (EndOf(variable) is var value and not 0)
                {
                    Shift(variable, value);
                }
            }
        }

        ApplyShifts();
        _freshAt = Pivots;
        Spend(work + (4 * variables));
    }
}
