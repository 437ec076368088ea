using System.Numerics;
using System.Runtime.CompilerServices;
using Haversack.Lp;
using Haversack.Models;
using Haversack.Numbers;
using Haversack.Presolve;
using Haversack.Runtime;

namespace Haversack.Searches.BranchAndBound;

/// <summary>A row in doubles.</summary>
/// <param name="Least">The lowest total allowed, or that can be reached.</param>
/// <param name="Most">Likewise the highest.</param>
/// <param name="Step">What one whole unit has become; 0 if doubles cannot hold every total exactly.</param>
/// <param name="Error">At least the error that a dual value of size 1 on this row brings into a bound.</param>
/// <param name="Priority">
/// Above 0 for an aggregate: a total to make whole before any single item, the highest first.
/// </param>
internal readonly record struct ScaledRow(double Least, double Most, double Step, double Error, int Priority);

/// <summary>A model in doubles, with each row scaled by a power of two. It is shared by all threads.</summary>
/// <remarks>
/// Row 0 is the profit. It and the other <em>dense</em> rows are a matrix; the <em>sparse</em> rows after them are
/// lists. The total of row i is a variable too, named ~i, with a weight of −1 in that row, so that every row sums to
/// zero.
/// </remarks>
internal sealed class ScaledModel
{
    // The coarser an aggregate, the more a branch on it decides.
    private const int LatticePriority = 3;
    private const int CountPriority = 2;
    private const int FamilyPriority = 1;

    private readonly int _profitShift;

    // Each row's place in the exact model, if it has one, and the power of two that it was divided by.
    private readonly (int? Row, int Shift)[] _sources;

    private ScaledModel(int count, int dense, int sparse, int profitShift)
    {
        (Count, DenseRows, Width, _profitShift) = (count, dense, Tableau.WidthFor(dense), profitShift);
        Rows = new ScaledRow[Tableau.WidthFor(Width + sparse)];
        _sources = new (int?, int)[Rows.Length];
        Matrix = new double[(Rows.Length + count) * Width];
        Copies = new double[count];
        SparseRows = new (int[], double[])[sparse];
        ColumnStarts = new int[sparse == 0 ? 0 : Rows.Length + count + 1];
    }

    public int Count { get; }

    /// <summary>The number of dense rows, the profit included.</summary>
    public int DenseRows { get; }

    /// <summary>That number rounded up to four, and the first sparse row.</summary>
    public int Width { get; }

    public ScaledRow[] Rows { get; }

    /// <summary>The dense weights of each variable in turn, from the most negative name up.</summary>
    public double[] Matrix { get; }

    public double[] Copies { get; }

    public (int[] Items, double[] Weights)[] SparseRows { get; }

    /// <summary>Where each variable's sparse weights start, in the order of the matrix.</summary>
    public int[] ColumnStarts { get; }

    public (int Row, double Weight)[] ColumnEntries { get; private set; } = [];

    /// <summary>What one unit of profit has become.</summary>
    public double ProfitUnit => Math.ScaleB(1, -_profitShift);

    /// <param name="model">The exact model.</param>
    /// <param name="families">Each becomes an aggregate.</param>
    /// <param name="best">Has the tuning, and is charged for every entry.</param>
    /// <param name="lattice">How many of the first are <see cref="Aggregates.LatticeAggregates"/>.</param>
    public static ScaledModel Of<T>(RowModel<T> model, List<Member<T>[]> families, Incumbent best, int lattice = 0)
        where T : struct, IBinaryInteger<T>
    {
        int[] all = [.. Enumerable.Range(0, model.Count)];
        List<int> dense = [], sparse = [];
        bool hasFewRows = model.Rows.Length < best.Control.Tuning.SparseFromRows;
        int counting = -1, choices = 0;
        for (int r = 0; r < model.Rows.Length; r++)
        {
            Row<T> row = model.Rows[r];
            (hasFewRows || 3 * row.Length > model.Count ? dense : sparse).Add(r);
            counting = row.Length == model.Count && model.Counts(row) ? r : counting;
            choices += (row.Least == row.Most || row.Most == T.One) && model.Counts(row) ? row.Length : 0;
        }

        // Where the rows all but fix the number of items, there is no use in an aggregate of it.
        bool addsCount = counting < 0 && (2 * choices <= model.Count || choices > 2 * model.Count);
        int shift = ShiftOf<T>(model.Profits), next = 1;
        var scaled =
            new ScaledModel(model.Count, 1 + dense.Count + (addsCount ? 1 : 0), sparse.Count + families.Count, shift);
        for (int i = 0; i < model.Count; i++)
        {
            scaled.Copies[i] = Integers.ToDouble(model.Copies[i]);
        }

        scaled.Add<T>(0, all, model.Profits, null, null, 0);
        dense.ForEach(AddRow);
        if (addsCount)
        {
            scaled.Add<T>(next, all, Array.ConvertAll(all, _ => T.One), null, null, CountPriority);
        }

        next = scaled.Width;
        sparse.ForEach(AddRow);
        foreach (Member<T>[] family in families)
        {
            T[] sizes = Array.ConvertAll(family, member => member.Size);
            T divisor = Integers.Divisor<T>(sizes);
            sizes = Array.ConvertAll(sizes, size => size / divisor);
            scaled.Add<T>(next++, Array.ConvertAll(family, member => member.Item), sizes, null, null, lattice-- > 0
                ? LatticePriority
                : FamilyPriority);
        }

        scaled.ListColumns();
        return scaled;

        void AddRow(int r)
        {
            Row<T> row = model.Rows[r];
            best.Effort.Spend(row.Length);
            scaled._sources[next].Row = r;
            scaled.Add(next++, model.ItemsOf(row), model.WeightsOf(row), row.Least, row.Most, r == counting
                ? CountPriority
                : 0);
        }
    }

    /// <summary>A variable's dense weights.</summary>
    public Span<double> WeightsOf(int variable) => Matrix.AsSpan((Rows.Length + variable) * Width, Width);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<(int Row, double Weight)> EntriesOf(int variable) => SparseRows.Length == 0
        ? []
        : ColumnEntries.AsSpan(ColumnStarts[Rows.Length + variable]..ColumnStarts[Rows.Length + variable + 1]);

    /// <summary>At most the scaled profit.</summary>
    public double Below(BigInteger profit)
    {
        double scaled = Scale(profit, _profitShift);
        return scaled - (Math.Abs(scaled) * Math.ScaleB(1, -50));
    }

    /// <summary>The most whole profit that a finite scaled one allows.</summary>
    public BigInteger Floor(double profit)
    {
        // No selection's scaled profit comes near these ends.
        profit = Math.Clamp(profit, -1e30, 1e30);
        int excess = Math.Max(0, _profitShift - 200);
        return (new BigInteger(
            Math.Floor(Math.ScaleB(profit, _profitShift - excess)) + (excess > 0 ? 1 : 0))) << excess;
    }

    /// <summary>The dual value that a tableau suggests for each of the exact model's rows.</summary>
    public double[] DualsAt(Tableau tableau, int rows)
    {
        double[] scaled = new double[Rows.Length], duals = new double[rows];
        new DualSimplex().Duals(tableau, scaled);
        for (int i = 0; i < scaled.Length; i++)
        {
            if (_sources[i] is (int row, int shift))
            {
                duals[row] = Math.ScaleB(scaled[i], _profitShift - shift);
            }
        }

        return duals;
    }

    private static int ShiftOf<T>(ReadOnlySpan<T> numbers)
        where T : struct, IBinaryInteger<T>
    {
        T seen = T.One;
        foreach (T number in numbers)
        {
            seen |= T.Abs(number);
        }

        return int.CreateChecked(T.Log2(seen));
    }

    private static double Scale<T>(T number, int shift)
        where T : struct, IBinaryInteger<T>
    {
        int excess = Math.Max(0, shift - 200);
        return Math.ScaleB(Integers.ToDouble(number >> excess), excess - shift);
    }

    private void Add<T>(int row, ReadOnlySpan<int> items, ReadOnlySpan<T> weights, T? least, T? most, int priority)
        where T : struct, IBinaryInteger<T>
    {
        int shift = _sources[row].Shift = ShiftOf(weights);
        double[] sparse = row < Width ? [] : new double[items.Length];
        (double lowest, double highest, double step) = (0, 0, Math.ScaleB(1, -shift));
        for (int k = 0; k < items.Length; k++)
        {
            double weight = shift < 200 ? Integers.ToDouble(weights[k]) * step : Scale(weights[k], shift);
            ref double place = ref row < Width ? ref Matrix[((Rows.Length + items[k]) * Width) + row] : ref sparse[k];
            place = weight;
            (lowest, highest) = weight < 0
                ? (lowest + (weight * Copies[items[k]]), highest)
                : (lowest, highest + (weight * Copies[items[k]]));
        }

        // A bound has three kinds of term from this row: its settled total, its items' shares and its own end. None is
        // larger than the row's reach, and none has been through more roundings than there are variables, plus a few.
        double reach = highest - lowest, error = 4 * (reach + 1) * (Count + Rows.Length + 32) * Math.ScaleB(1, -52);
        Rows[row] = new(
            least is { } low ? Scale(low, shift) : lowest,
            most is { } high ? Scale(high, shift) : highest,
            reach < Math.ScaleB(step, 52) ? step : 0,
            error,
            reach < Math.ScaleB(step, 40) ? priority : 0);
        if (row < Width)
        {
            WeightsOf(~row)[row] = -1;
        }
        else
        {
            SparseRows[row - Width] = (items.ToArray(), sparse);
        }
    }

    private void ListColumns()
    {
        Span<int> ends = ColumnStarts;
        for (int s = 0; s < SparseRows.Length; s++)
        {
            ends[Rows.Length + ~(Width + s)]++;
            foreach (int item in SparseRows[s].Items)
            {
                ends[Rows.Length + item]++;
            }
        }

        for (int v = 1; v < ends.Length; v++)
        {
            ends[v] += ends[v - 1];
        }

        ColumnEntries = new (int, double)[ends.IsEmpty ? 0 : ends[^1]];
        for (int s = 0; s < SparseRows.Length; s++)
        {
            ColumnEntries[--ends[Rows.Length + ~(Width + s)]] = (Width + s, -1);
            for (int k = 0; k < SparseRows[s].Items.Length; k++)
            {
                ColumnEntries[--ends[Rows.Length + SparseRows[s].Items[k]]] = (Width + s, SparseRows[s].Weights[k]);
            }
        }
    }
}
