using System.Runtime.Intrinsics;

namespace Haversack.Lp.Sparse;

/// <summary>The weights of a linear program, by row and by column. A long row is also kept dense.</summary>
internal sealed unsafe class SparseMatrix
{
    // A vector instruction adds so many dense entries in the time of one scattered entry.
    private const int DenseGain = 5;

    private readonly List<double[]?> _dense = [];

    /// <param name="lengths">The entries that each column is likely to get.</param>
    public SparseMatrix(ReadOnlySpan<int> lengths)
    {
        foreach (int length in lengths)
        {
            Columns.AddList(length);
        }
    }

    public SparseLists Rows { get; } = new();

    public SparseLists Columns { get; } = new();

    public long Entries { get; private set; }

    public void AddRow(ReadOnlySpan<int> columns, ReadOnlySpan<long> weights, double scale)
    {
        int row = Rows.Count;
        double[]? dense = DenseGain * columns.Length > Columns.Count ? new double[Padded(Columns.Count)] : null;
        Rows.AddList(columns.Length);
        _dense.Add(dense);
        for (int k = 0; k < columns.Length; k++)
        {
            Set(row, columns[k], scale * weights[k], dense);
        }
    }

    public void AddColumn(ReadOnlySpan<int> rows, ReadOnlySpan<double> weights)
    {
        int column = Columns.Count;
        Columns.AddList(rows.Length);
        for (int row = 0; row < _dense.Count; row++)
        {
            if (_dense[row] is { } dense && dense.Length < Padded(Columns.Count))
            {
                Array.Resize(ref dense, Padded(2 * Columns.Count));
                _dense[row] = dense;
            }
        }

        for (int k = 0; k < rows.Length; k++)
        {
            Set(rows[k], column, weights[k], _dense[rows[k]]);
        }
    }

    /// <inheritdoc cref="SparseLists.KeepLists"/>
    public void KeepRows(ReadOnlySpan<int> places)
    {
        for (int row = 0; row < Rows.Count; row++)
        {
            if (places[row] >= 0)
            {
                _dense[places[row]] = _dense[row];
            }
            else
            {
                Entries -= Rows.LengthOf(row);
            }
        }

        Rows.KeepLists(places);
        Columns.KeepIndexes(places);
        _dense.RemoveRange(Rows.Count, _dense.Count - Rows.Count);
    }

    /// <summary>
    /// Adds a multiple of a row to an entry for each column, after which come three more that it adds 0 to.
    /// </summary>
    /// <returns>The work that it took.</returns>
    public int AddMultiple(int row, double factor, double* sums)
    {
        if (_dense[row] is { } dense)
        {
            int count = Columns.Count;
            var factors = Vector256.Create(factor);
            fixed (double* weights = dense)
            {
                for (int j = 0; j < count; j += 4)
                {
                    (Vector256.Load(sums + j) + (factors * Vector256.Load(weights + j))).Store(sums + j);
                }
            }

            return count / DenseGain;
        }

        int length = Rows.LengthOf(row);
        fixed (int* columns = Rows.IndexesOf(row))
        fixed (double* weights = Rows.ValuesOf(row))
        {
            for (int k = 0; k < length; k++)
            {
                sums[columns[k]] += factor * weights[k];
            }
        }

        return length;
    }

    private static int Padded(int count) => (count + 3) & ~3;

    private void Set(int row, int column, double weight, double[]? dense)
    {
        Rows.Append(row, column, weight);
        Columns.Append(column, row, weight);
        dense?[column] = weight;
        Entries++;
    }
}
