using Haversack.Runtime;
using Haversack.Runtime.Memory;

namespace Haversack.Lp.Sparse;

/// <summary>
/// The revised dual simplex, for the most profit. It goes on from its last basis after any change of the ranges, the
/// rows or the columns. One instance serves one thread.
/// </summary>
/// <remarks>
/// Every variable has two finite ends, so any basis is dual feasible with each variable at the end that its reduced
/// cost asks for. Rows should be scaled so that their largest weights, and the largest profit, are near 1. Like the
/// dense tableau it only suggests dual values, and decides nothing. This file holds the program and its changes.
/// </remarks>
internal sealed partial class SparseSimplex
{
    private readonly SimplexState _state = new();
    private readonly SimplexState _saved = new();
    private readonly BasisFactor _factor = new();
    private readonly Effort _effort;
    private readonly double _profitUnit;
    private readonly double _dualTolerance;

    // For each variable. The profits are perturbed, and a weight is the one that it last had in the basis.
    private double[] _profits = [];
    private double[] _low = [];
    private double[] _high = [];
    private double[] _weights = [];
    private Scratch<int> _scratch;
    private bool _isFactored;

    // The pivots since the factorisation at the time of the saved state, or −1 if there is none.
    private int _savedEtas = -1;

    /// <summary>A program with no rows yet, in which each column runs from 0 to its high end.</summary>
    /// <param name="profits">Of each column.</param>
    /// <param name="high">Likewise.</param>
    /// <param name="lengths">The entries that each is likely to get.</param>
    /// <param name="profitUnit">The least difference in profit that matters.</param>
    /// <param name="effort">Charged for all the work.</param>
    public SparseSimplex(double[] profits, long[] high, int[] lengths, double profitUnit, Effort effort)
    {
        (Matrix, _profitUnit, _effort) = (new(lengths), profitUnit, effort);
        _dualTolerance = Math.Clamp(1e-6 * profitUnit, 1e-14, 1e-10);
        _pivotRow = new(Matrix, _state, _dualTolerance);
        Reserve(profits.Length, 0);
        for (int j = 0; j < profits.Length; j++)
        {
            double profit = Perturbed(profits[j], high[j]);
            Define(j, profit, profit, 0, high[j]);
        }
    }

    public SparseMatrix Matrix { get; }

    public int Columns => Matrix.Columns.Count;

    public int Rows => Matrix.Rows.Count;

    /// <summary>About what its entries take, by row and by column, in the factors, and in the pivots since.</summary>
    public long Bytes => 36 * (Matrix.Entries + _factor.Entries);

    public long Pivots { get; private set; }

    /// <summary>Of the last point, by the perturbed profits.</summary>
    public double Profit => _state.Profit;

    public ReadOnlySpan<BasicVariable> Basis => _state.Basis.AsSpan(0, Rows);

    /// <summary>Tests use this to spoil the numbers before each solve.</summary>
    public static AsyncLocal<SimplexSabotage?> Sabotage { get; } = new();

    public double ValueOf(int variable) =>
        _state.Places[variable] is >= 0 and int place ? _state.Basis[place].Value : EndOf(variable);

    /// <summary>Writes the columns that are not basic. The others get their low ends.</summary>
    public void WritePoint(Span<double> point)
    {
        ReadOnlySpan<double> low = _low.AsSpan(0, point.Length), moves = _state.Moves.AsSpan(0, point.Length);
        for (int j = 0; j < point.Length; j++)
        {
            point[j] = low[j] + (0.5 * (Math.Abs(moves[j]) - moves[j]));
        }
    }

    /// <summary>About the squared length of a basic variable's row of the inverse.</summary>
    public double WeightOf(int variable) => _state.Basis[_state.Places[variable]].Weight;

    public bool IsTight(int row) => _state.Places[Columns + row] < 0;

    /// <summary>Whether a row that is tight is so at its high end.</summary>
    public bool IsAtMost(int row) => _state.Moves[Columns + row] >= 0;

    public void SetRange(int column, double low, double high)
    {
        double before = EndOf(column);
        (_low[column], _high[column]) = (low, high);
        if (_state.Places[column] is >= 0 and int place)
        {
            (_state.Basis[place].Low, _state.Basis[place].High) = (low, high);
            if (_isFactored)
            {
                List(place);
            }

            return;
        }

        Settle(column, staysHigh: before >= high);
        if (EndOf(column) - before is var change and not 0 && _isFactored)
        {
            Shift(column, change);
        }
    }

    /// <summary>Adds a row of weights times a scale, whose total lies from least to most. Its slack is basic.</summary>
    public void AddRow(ReadOnlySpan<int> columns, ReadOnlySpan<long> weights, double scale, double least, double most)
    {
        int row = Rows, slack = Columns + row;
        Reserve(slack + 1, row + 1);
        Matrix.AddRow(columns, weights, scale);
        Define(slack, 0, 0, -most, -least);
        (_state.Places[slack], _state.Moves[slack]) = (row, 0);
        _state.Basis[row] = new() { Variable = slack, Weight = 1 };
        _isFactored = false;
        _effort.Spend(2 * columns.Length);
    }

    /// <summary>Adds a column, at whichever end its reduced cost asks for. The factors stay as they are.</summary>
    public void AddColumn(double profit, double high, ReadOnlySpan<int> rows, ReadOnlySpan<double> weights)
    {
        int column = Columns;
        double reducedCost = profit = Perturbed(profit, high);
        for (int k = 0; k < rows.Length; k++)
        {
            reducedCost += IsTight(rows[k]) ? _state.ReducedCosts[column + rows[k]] * weights[k] : 0;
        }

        Reserve(column + Rows + 1, Rows);
        for (int row = Rows - 1; row >= 0; row--)
        {
            Rename(column + row, column + row + 1);
        }

        Matrix.AddColumn(rows, weights);
        Define(column, profit, reducedCost, 0, high);
        if (_isFactored && EndOf(column) != 0)
        {
            Shift(column, high);
        }
    }

    /// <summary>Drops rows, none of which may be tight.</summary>
    /// <param name="places">The new place of each row in the same order, or −1.</param>
    public void KeepRows(ReadOnlySpan<int> places)
    {
        int kept = 0, rows = Rows;
        for (int place = 0; place < rows; place++)
        {
            BasicVariable basic = _state.Basis[place];
            if (basic.Variable < Columns || places[basic.Variable - Columns] >= 0)
            {
                (_state.Basis[kept], _state.Places[basic.Variable]) = (basic, kept++);
            }
        }

        for (int row = 0; row < rows; row++)
        {
            if (places[row] >= 0)
            {
                Rename(Columns + row, Columns + places[row]);
            }
        }

        _state.Moves.AsSpan(Columns + kept, rows - kept).Clear();
        _effort.Spend((int)Matrix.Entries);
        Matrix.KeepRows(places);
        _isFactored = false;
    }

    /// <summary>Starts from another basis: some columns, and as many rows that are tight.</summary>
    public void SetBasis(ReadOnlySpan<int> columns, ReadOnlySpan<int> tightRows)
    {
        (int[] places, BasicVariable[] basis) = (_state.Places, _state.Basis);
        foreach (BasicVariable basic in Basis)
        {
            (places[basic.Variable], _weights[basic.Variable]) = (-1, basic.Weight);
        }

        places.AsSpan(Columns, Rows).Clear();
        foreach (int row in tightRows)
        {
            places[Columns + row] = -1;
        }

        int place = 0;
        foreach (int column in columns)
        {
            basis[place++] = new() { Variable = column, Weight = _weights[column] };
        }

        for (int slack = Columns; slack < Columns + Rows; slack++)
        {
            if (places[slack] == 0)
            {
                basis[place++] = new() { Variable = slack, Weight = _weights[slack] };
            }
        }

        for (place = 0; place < Rows; place++)
        {
            (places[basis[place].Variable], _state.Moves[basis[place].Variable]) = (place, 0);
        }

        _isFactored = false;
    }

    /// <summary>Remembers a solved state, for trials in which only ranges change.</summary>
    public void Save()
    {
        _saved.CopyFrom(_state, Columns + Rows, Rows);
        _savedEtas = _factor.Etas.Count;
    }

    /// <summary>Goes back to that state, once the ranges are as they were.</summary>
    public void Restore()
    {
        _state.CopyFrom(_saved, Columns + Rows, Rows);
        _factor.Etas.Truncate(_savedEtas);
        DropShifts();
        _listed = 0;
        Spend((Columns + (2 * Rows)) / 2);
    }

    /// <summary>Ends the trials.</summary>
    public void Release() => _savedEtas = -1;

    private double EndOf(int variable) => _state.Moves[variable] < 0 ? _high[variable] : _low[variable];

    // Puts a variable that is not basic at the end that its reduced cost asks for.
    private void Settle(int variable, bool staysHigh)
    {
        double cost = _state.ReducedCosts[variable], range = _high[variable] - _low[variable];
        _state.Moves[variable] = cost > _dualTolerance || (staysHigh && cost >= -_dualTolerance) ? -range : range;
    }

    // Ties among reduced costs would stall the search. All the changes together stay far below a unit of profit.
    private double Perturbed(double profit, double range)
    {
        double size = Math.Clamp(Math.Min(2e-7, 2e-4 * _profitUnit) / Math.Max(1, range / 8), 1e-13, 1);
        return profit + ((profit > 0 ? size : -size) * (1 + (_effort.Draw(1 << 16) / 65536.0)));
    }

    private void Define(int variable, double profit, double reducedCost, double low, double high)
    {
        (_profits[variable], _low[variable], _high[variable], _weights[variable]) = (profit, low, high, 1);
        (_state.ReducedCosts[variable], _state.Places[variable]) = (reducedCost, -1);
        Settle(variable, staysHigh: false);
    }

    private void Rename(int from, int to)
    {
        (_profits[to], _low[to], _high[to], _weights[to]) = (_profits[from], _low[from], _high[from], _weights[from]);
        (_state.ReducedCosts[to], _state.Moves[to]) = (_state.ReducedCosts[from], _state.Moves[from]);
        if ((_state.Places[to] = _state.Places[from]) is >= 0 and int place)
        {
            _state.Basis[place].Variable = to;
        }
    }

    private void Reserve(int variables, int rows)
    {
        _state.Reserve(variables, rows);
        SimplexState.Grow(ref _profits, variables);
        SimplexState.Grow(ref _low, variables);
        SimplexState.Grow(ref _high, variables);
        SimplexState.Grow(ref _weights, variables);
    }
}
