using System.Numerics;
using System.Runtime.InteropServices;
using Haversack.Models;
using Haversack.Runtime.Memory;

namespace Haversack.Searches.Cuts;

/// <summary>Cuts from the hull of the selections that keep one end of one row. Lifted covers are among them.</summary>
/// <remarks>
/// The items that are fractional get whole coefficients from <see cref="KnapsackFacet"/>, and the others are lifted in
/// one at a time. The right-hand side and every lifted coefficient are optima of knapsacks, read from an exact table,
/// so the cut holds whatever was suggested. After Avella, Boccia and Vasilyev, 2010, "A computational study of exact
/// knapsack separation for the generalized assignment problem".
/// </remarks>
internal sealed class KnapsackCuts(Separation separation)
{
    private const int MostDenominator = 60;

    // A longer table would cost more than the cut can gain.
    private const int MostCells = 1 << 13;
    private const long Unreached = long.MaxValue / 2;

    private readonly KnapsackFacet _facet = new(separation.Effort);
    private readonly List<Literal> _fractional = [];
    private readonly List<Literal> _taken = [];
    private readonly List<Literal> _left = [];
    private readonly List<int> _items = [];
    private readonly List<long> _coefficients = [];

    // The least weight with which the items of the cut so far reach at least each total.
    private Scratch<long> _lightest;
    private int _cells;
    private long _offset;

    public void Separate(Inequality row, bool atMost)
    {
        long capacity = Split(row, atMost ? 1 : -1), room = capacity;
        _taken.ForEach(literal => room -= literal.Weight);
        if (_fractional.Count is 0 or > KnapsackFacet.MostItems || room < 0)
        {
            return;
        }

        _items.Clear();
        _coefficients.Clear();
        _lightest.Take(MostCells)[0] = 0;
        (_cells, _offset) = (1, 0);
        if (!TrySeed(room))
        {
            return;
        }

        // An item that was taken is let go: it gets what the others could gain from its room.
        int most = Most(room);
        _taken.Sort((a, b) => a.Weight.CompareTo(b.Weight));
        foreach (Literal literal in _taken)
        {
            int before = most;
            most = Most(room += literal.Weight);
            if (_cells + most - before > MostCells)
            {
                return;
            }

            Include(literal, most - before, MostCells);
        }

        // Any other item gets what the others must lose for it.
        _cells = most + 1;
        _left.Sort((a, b) => a.Share != b.Share ? b.Share.CompareTo(a.Share) : b.Weight.CompareTo(a.Weight));
        foreach (Literal literal in _left)
        {
            Include(literal, literal.Weight > capacity ? most : most - Most(capacity - literal.Weight), most + 1);
        }

        separation.Offer(CollectionsMarshal.AsSpan(_items), CollectionsMarshal.AsSpan(_coefficients), most + _offset);
    }

    // The least whole number that makes all the values whole, or else a fair one.
    private static int Denominator(ReadOnlySpan<double> values)
    {
        for (int times = 1; times < MostDenominator; times++)
        {
            int k = 0;
            while (k < values.Length && Math.Abs((times * values[k]) - Math.Round(times * values[k])) < 1e-4)
            {
                k++;
            }

            if (k == values.Length)
            {
                return times;
            }
        }

        return MostDenominator;
    }

    // Returns the capacity above the row's lightest total. An item with more than two choices stays at its lightest.
    private long Split(Inequality row, int sign)
    {
        _fractional.Clear();
        _taken.Clear();
        _left.Clear();
        (long[] low, long[] high, long capacity) = (separation.Low, separation.High, sign > 0 ? row.Most : -row.Least);
        for (int k = 0; k < row.Length; k++)
        {
            (int item, long weight) = (row.Items[k], sign * row.Weights[k]);
            capacity -= weight * (weight > 0 ? low[item] : high[item]);
            if (high[item] - low[item] == 1)
            {
                double share = weight > 0 ? separation.Point[item] - low[item] : high[item] - separation.Point[item];
                (share < Separation.Whole ? _left : share > 1 - Separation.Whole ? _taken : _fractional)
                    .Add(new(item, weight < 0, Math.Abs(weight), share));
            }
        }

        separation.Effort.Spend(2 * row.Length);
        return capacity;
    }

    private bool TrySeed(long room)
    {
        Span<long> weights = stackalloc long[_fractional.Count];
        Span<double> shares = stackalloc double[_fractional.Count];
        for (int k = 0; k < weights.Length; k++)
        {
            (weights[k], shares[k]) = (_fractional[k].Weight, _fractional[k].Share);
        }

        // Items that do not fit beside those that are taken are cut off as they are.
        bool fits = !weights.ContainsAnyInRange(room + 1, long.MaxValue);
        ReadOnlySpan<double> values = fits ? _facet.Find(weights, shares, room) : shares;
        int times = Denominator(values);
        for (int k = 0; k < values.Length; k++)
        {
            int coefficient = fits ? (int)Math.Round(times * Math.Clamp(values[k], 0, 1)) : weights[k] > room ? 1 : 0;
            if (coefficient > 0)
            {
                Include(_fractional[k], coefficient, MostCells);
            }
            else
            {
                _left.Add(_fractional[k]);
            }
        }

        return _items.Count > 0;
    }

    // The greatest total that the items of the cut reach within a weight of 0 or more.
    private int Most(long room)
    {
        (int low, int high) = (0, _cells);
        while (high - low > 1)
        {
            int middle = (low + high) / 2;
            (low, high) = _lightest[middle] <= room ? (middle, high) : (low, middle);
        }

        return low;
    }

    private void Include(Literal literal, int coefficient, int mostCells)
    {
        if (coefficient == 0)
        {
            return;
        }

        _items.Add(literal.Item);
        _coefficients.Add(literal.IsComplement ? -coefficient : coefficient);
        _offset += _coefficients[^1] * (literal.IsComplement ? separation.High : separation.Low)[literal.Item];
        Span<long> lightest = _lightest.First(Math.Min(mostCells, _cells + coefficient));
        lightest[_cells..].Fill(Unreached);
        int total = _cells = lightest.Length;
        for (var weight = new Vector<long>(literal.Weight); total - Vector<long>.Count >= coefficient;)
        {
            total -= Vector<long>.Count;
            Vector.Min(new(lightest[total..]), new Vector<long>(lightest[(total - coefficient)..]) + weight)
                .CopyTo(lightest[total..]);
        }

        while (--total > 0)
        {
            lightest[total] = Math.Min(lightest[total], lightest[Math.Max(0, total - coefficient)] + literal.Weight);
        }

        separation.Effort.Spend(8 + (_cells / 8));
    }

    /// <summary>An item with two choices, or its complement, so that the weight is positive.</summary>
    private readonly record struct Literal(int Item, bool IsComplement, long Weight, double Share);
}
