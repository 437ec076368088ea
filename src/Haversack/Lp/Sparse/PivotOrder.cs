using Haversack.Runtime.Memory;

namespace Haversack.Lp.Sparse;

/// <summary>Says which column of a basis to eliminate next, so that the factors stay sparse.</summary>
/// <remarks>
/// It sees the basic columns in the rows that are tight. Singletons come first, and then the column with the fewest
/// entries left (Suhl and Suhl, 1990, "Computing sparse LU factorizations for large-scale linear programming bases").
/// </remarks>
internal sealed class PivotOrder
{
    // Columns with more entries than this are all alike.
    private const int LongColumn = 24;

    private readonly int[] _lastWith = new int[LongColumn + 1];

    // Each column comes once for every count that it has had. The later entries are met first.
    private Scratch<(int Column, int Before)> _queue;
    private Scratch<int> _singleRows;
    private int[] _rowStarts = [];
    private int[] _rowColumns = [];
    private int[] _columnCounts = [];
    private int _queued;
    private int _singles;
    private int _least;

    /// <summary>The entries that each row has in the columns that are left, without fill.</summary>
    public int[] RowCounts { get; private set; } = [];

    /// <summary>The sum of each row's magnitudes, by which pivots are compared.</summary>
    public double[] RowSizes { get; private set; } = [];

    /// <param name="matrix">By column.</param>
    /// <param name="columns">The basic ones.</param>
    /// <param name="tightOf">Each row's number among the tight ones, or a negative number.</param>
    public void Start(SparseLists matrix, ReadOnlySpan<int> columns, ReadOnlySpan<int> tightOf)
    {
        int count = columns.Length;
        if (RowCounts.Length < count + 1)
        {
            int room = (2 * count) + 8;
            (RowCounts, RowSizes, _rowStarts, _columnCounts) =
                (new int[room], new double[room], new int[room], new int[room]);
        }

        (int[] rowCounts, double[] rowSizes, int[] starts) = (RowCounts, RowSizes, _rowStarts);
        rowCounts.AsSpan(0, count).Clear();
        rowSizes.AsSpan(0, count).Clear();
        _lastWith.AsSpan().Fill(-1);
        (_queued, _singles, _least) = (0, 0, 0);
        for (int c = 0; c < count; c++)
        {
            ReadOnlySpan<int> rows = matrix.IndexesOf(columns[c]);
            ReadOnlySpan<double> weights = matrix.ValuesOf(columns[c]);
            int entries = 0;
            for (int k = 0; k < rows.Length; k++)
            {
                if (tightOf[rows[k]] is >= 0 and int row)
                {
                    rowCounts[row]++;
                    rowSizes[row] += Math.Abs(weights[k]);
                    entries++;
                }
            }

            Enqueue(c, _columnCounts[c] = entries);
        }

        int end = 0;
        for (int row = 0; row < count; row++)
        {
            starts[row] = end += rowCounts[row];
            NoteIfSingle(row);
        }

        starts[count] = end;
        int[] rowColumns = _rowColumns = _rowColumns.Length < end ? new int[2 * end] : _rowColumns;
        for (int c = 0; c < count; c++)
        {
            foreach (int whole in matrix.IndexesOf(columns[c]))
            {
                if (tightOf[whole] is >= 0 and int row)
                {
                    rowColumns[--starts[row]] = c;
                }
            }
        }
    }

    /// <summary>
    /// Takes a column out. If that is the last one in some row, it gives the row too, and otherwise −1.
    /// </summary>
    public (int Column, int Row) Next()
    {
        for (; ; _least++)
        {
            while (_least > 1 && _singles > 0)
            {
                int row = _singleRows[--_singles];
                foreach (int column in RowCounts[row] == 1 ? ColumnsOf(row) : [])
                {
                    if (_columnCounts[column] >= 0)
                    {
                        _columnCounts[column] = -1;
                        return (column, row);
                    }
                }
            }

            while (_lastWith[_least] >= 0)
            {
                (int column, _lastWith[_least]) = _queue[_lastWith[_least]];
                if (_columnCounts[column] >= 0)
                {
                    _columnCounts[column] = -1;
                    return (column, -1);
                }
            }
        }
    }

    /// <summary>Notes that the column just taken had an entry in a row that is not yet pivoted.</summary>
    public void LoseEntry(int row)
    {
        RowCounts[row]--;
        NoteIfSingle(row);
    }

    public void Pivot(int row)
    {
        RowCounts[row] = 0;
        foreach (int column in ColumnsOf(row))
        {
            if (_columnCounts[column] > 0 && --_columnCounts[column] < LongColumn)
            {
                Enqueue(column, _columnCounts[column]);
            }
        }
    }

    private ReadOnlySpan<int> ColumnsOf(int row) => _rowColumns.AsSpan(_rowStarts[row].._rowStarts[row + 1]);

    private void NoteIfSingle(int row)
    {
        if (RowCounts[row] == 1)
        {
            _singleRows.Append(ref _singles, row);
        }
    }

    private void Enqueue(int column, int entries)
    {
        int length = Math.Min(entries, LongColumn), before = _lastWith[length];
        (_lastWith[length], _least) = (_queued, Math.Min(_least, length));
        _queue.Append(ref _queued, (column, before));
    }
}
