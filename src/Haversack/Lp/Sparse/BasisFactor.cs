using System.Numerics;
using System.Runtime.Intrinsics;
using Haversack.Runtime.Memory;

namespace Haversack.Lp.Sparse;

/// <summary>The LU factors of a basis, and the pivots since. Vectors are indexed by place in the pivot order.</summary>
/// <remarks>
/// The slacks come first and cost nothing. The other columns are eliminated from the left, each against the factors so
/// far (Gilbert and Peierls, 1988, "Sparse partial pivoting in time proportional to arithmetic operations").
/// </remarks>
internal sealed unsafe class BasisFactor
{
    // A pivot may be this much smaller than the best of its column, if its row is sparser.
    private const double Threshold = 0.02;
    private const double LeastPivot = 1e-11;

    private readonly Triangle _lower = new();
    private readonly Triangle _upper = new();
    private readonly Triangle _lowerRows = new();
    private readonly Triangle _upperRows = new();
    private readonly PivotOrder _order = new();

    // While a column is eliminated: its entries by tight row, and marks on the pivots that it has reached.
    private readonly WorkVector<double> _column = new();
    private readonly WorkVector<double> _reached = new();
    private Scratch<int> _columns;
    private int[] _tightOf = [];
    private TightRow[] _tight = [];
    private int[] _tightAt = [];
    private double[] _inverses = [];
    private double[] _ones = [];
    private int _size;
    private int _slacks;
    private int _firstLower;

    public EtaFile Etas { get; } = new();

    public int[] PlaceOfRow { get; private set; } = [];

    public int[] RowAt { get; private set; } = [];

    /// <summary>Of the pivots.</summary>
    public Span<double> Inverses => _inverses.AsSpan(0, _size);

    public int Entries => _lower.Entries + _upper.Entries + Etas.Entries;

    /// <summary>About the entries that the last factorisation visited.</summary>
    public int Work { get; private set; }

    /// <summary>Factors a basis, and puts its variables in pivot order.</summary>
    /// <param name="matrix">
    /// By column. The slack of each row is a variable after those columns, with a weight of 1.
    /// </param>
    /// <param name="basic">A variable for each row.</param>
    /// <returns>False if columns that depended on the others had to give way to slacks.</returns>
    public bool Factor(SparseLists matrix, Span<int> basic)
    {
        Span<int> columns = PlaceSlacks(matrix.Count, basic);
        _order.Start(matrix, columns, _tightOf);
        _lower.Reset(_size, _slacks);
        _upper.Reset(_size, _slacks);
        (_firstLower, Work) = (_size, 8 * _size);
        int place = _slacks;
        for (int left = columns.Length; left > 0; left--)
        {
            (int column, int row) = _order.Next();
            if (TryEliminate(matrix, columns[column], row, place))
            {
                basic[place++] = columns[column];
            }
        }

        if (place < _size)
        {
            // The factors hold entries of the columns that were dropped.
            for (int row = 0; row < _size; row++)
            {
                if (PlaceOfRow[row] < 0)
                {
                    basic[place++] = matrix.Count + row;
                }
            }

            Factor(matrix, basic);
            return false;
        }

        for (int tight = 0; tight < columns.Length; tight++)
        {
            _tightAt[tight] = PlaceOfRow[_tight[tight].Row];
        }

        _lower.Renumber(_tightAt);
        _lowerRows.Transpose(_lower, _firstLower, _size);
        _upperRows.Transpose(_upper, _slacks, _size);
        Etas.Reset(_size);
        Work += 12 * (_lower.Entries + _upper.Entries) + (40 * columns.Length);
        return true;
    }

    /// <summary>Multiplies a marked vector by the inverse of the factors alone, and returns the work.</summary>
    public int Solve(WorkVector<Vector256<double>> vector) =>
        _lower.Solve(vector, _firstLower, _size, _ones, rises: true)
        + _upper.Solve(vector, _slacks, _size, _inverses, rises: false);

    /// <summary>The same from the left.</summary>
    public int SolveTransposed(WorkVector<double> vector) =>
        _upperRows.Solve(vector, 0, _size, _inverses, rises: true)
        + _lowerRows.Solve(vector, _firstLower, _size, _ones, rises: false);

    // Returns the other basic variables.
    private Span<int> PlaceSlacks(int firstSlack, Span<int> basic)
    {
        Reserve(_size = basic.Length);
        Span<int> columns = _columns.Take(_size), placeOfRow = PlaceOfRow.AsSpan(0, _size);
        placeOfRow.Fill(-1);
        int count = 0;
        foreach (int variable in basic)
        {
            if (variable < firstSlack)
            {
                columns[count++] = variable;
            }
            else
            {
                placeOfRow[variable - firstSlack] = 0;
            }
        }

        (int slacks, int tight) = (0, 0);
        for (int row = 0; row < placeOfRow.Length; row++)
        {
            if (placeOfRow[row] == 0)
            {
                (placeOfRow[row], RowAt[slacks], basic[slacks], _tightOf[row]) = (slacks, row, firstSlack + row, -1);
                slacks++;
            }
            else
            {
                _tight[tight] = new() { Row = row, Slot = -1 };
                _tightOf[row] = tight++;
            }
        }

        _inverses.AsSpan(0, _slacks = slacks).Fill(1);
        return columns[..count];
    }

    private bool TryEliminate(SparseLists matrix, int column, int wanted, int place)
    {
        ReadOnlySpan<int> rows = matrix.IndexesOf(column);
        ReadOnlySpan<double> weights = matrix.ValuesOf(column);
        (int[] placeOfRow, int[] open, double[] values) = (PlaceOfRow, _column.Indexes, _column.Values);
        int count = 0, firstReached = place;
        for (int k = 0; k < rows.Length; k++)
        {
            int at = placeOfRow[rows[k]], tight = _tightOf[rows[k]];
            if (at < 0)
            {
                (open[count++], values[tight], _tight[tight].Slot) = (tight, weights[k], place);
                _order.LoseEntry(tight);
            }
            else if (at < _firstLower)
            {
                _upper.Add(at, weights[k]);
            }
            else
            {
                (values[tight], _reached.Marks[at]) = (weights[k], Entry.Marked);
                firstReached = Math.Min(firstReached, at);
            }
        }

        count = firstReached < place ? Substitute(firstReached, place, count) : count;
        int pivot = Choose(open.AsSpan(0, count), wanted);
        double inverse = pivot < 0 ? 0 : 1 / values[pivot];
        foreach (int tight in open.AsSpan(0, count))
        {
            if (tight != pivot && Math.Abs(values[tight] * inverse) > Entry.Tiny)
            {
                _lower.Add(tight, values[tight] * inverse);
                _firstLower = Math.Min(_firstLower, place);
                _tight[tight].Fill = Math.Min(_size, _tight[tight].Fill + Length(pivot));
            }

            (values[tight], _tight[tight].Slot) = (0, -1);
        }

        if (pivot >= 0)
        {
            (RowAt[place], placeOfRow[_tight[pivot].Row], _tightAt[place]) = (_tight[pivot].Row, place, pivot);
            (_inverses[place], _tight[pivot].Slot) = (inverse, ~(place + 1));
            _lower.Close(place);
            _upper.Close(place);
            _order.Pivot(pivot);
        }

        return pivot >= 0;
    }

    // Takes the earlier pivots' rows out of the column. Returns the number of open rows that it then has entries in.
    private int Substitute(int first, int place, int count)
    {
        fixed (double* values = _column.Values)
        fixed (byte* marks = _reached.Marks)
        fixed (int* open = _column.Indexes)
        fixed (TightRow* tight = _tight)
        {
            for (int block = first; block < place; block += Entry.MarksAtOnce)
            {
                for (uint bits; (bits = Entry.MarksAt(marks + block)) != 0;)
                {
                    int at = block + BitOperations.TrailingZeroCount(bits);
                    double entry = values[_tightAt[at]];
                    (values[_tightAt[at]], marks[at]) = (0, 0);
                    if (!(Math.Abs(entry) > Entry.Tiny))
                    {
                        continue;
                    }

                    _upper.Add(at, entry);
                    ReadOnlySpan<int> rows = _lower.IndexesOf(at);
                    ReadOnlySpan<double> factors = _lower.ValuesOf(at);
                    Work += 2 * rows.Length;
                    for (int k = 0; k < rows.Length; k++)
                    {
                        int row = rows[k], slot = tight[row].Slot;
                        values[row] -= entry * factors[k];
                        if (slot == -1)
                        {
                            (open[count++], tight[row].Slot) = (row, place);
                        }

                        // An open row marks a place that nothing reads.
                        marks[slot < -1 ? ~slot - 1 : _size + Entry.MarksAtOnce] = Entry.Marked;
                    }
                }
            }
        }

        return count;
    }

    // The sparsest row whose entry is large enough beside the row's own size, or −1.
    private int Choose(ReadOnlySpan<int> open, int wanted)
    {
        (double[] values, double[] sizes, double largest) = (_column.Values, _order.RowSizes, 0);
        if (open is [int only])
        {
            return Math.Abs(values[only]) > LeastPivot * sizes[only] ? only : -1;
        }

        if (wanted >= 0 && _tight[wanted].Fill == 0 && Math.Abs(values[wanted]) > LeastPivot)
        {
            return wanted;
        }

        foreach (int tight in open)
        {
            largest = Math.Max(largest, Math.Abs(values[tight]) / sizes[tight]);
        }

        (int best, double fewest, double least) = (-1, double.MaxValue, Math.Max(LeastPivot, Threshold * largest));
        foreach (int tight in open)
        {
            double size = Math.Abs(values[tight]) / sizes[tight], cost = Length(tight) - (size / largest);
            if (size > least && cost < fewest)
            {
                (best, fewest) = (tight, cost);
            }
        }

        return best;
    }

    private int Length(int tight) => Math.Min(_order.RowCounts[tight] + _tight[tight].Fill, _size);

    private void Reserve(int size)
    {
        if (PlaceOfRow.Length < size + 1)
        {
            int room = size + (size / 4) + 8;
            (PlaceOfRow, RowAt, _tightOf, _tightAt) = (new int[room], new int[room], new int[room], new int[room]);
            (_tight, _inverses, _ones) = (new TightRow[room], new double[room], new double[room]);
            _ones.AsSpan().Fill(1);
            _column.Reserve(room);
            _reached.Reserve(room + Entry.MarksAtOnce);
        }

        _reached.Marks.AsSpan().Clear();
    }

    private struct TightRow
    {
        public int Row;

        // −1 while it is open, 0 or more while it is in the column too, and ~(place + 1) once it is pivoted.
        public int Slot;

        // At least the entries that elimination has added to it.
        public int Fill;
    }
}
