using Haversack.Models;
using Haversack.Runtime;

namespace Haversack.Searches.Domains;

/// <summary>A weight in a capacity, seen from its row or from its item.</summary>
internal readonly record struct Term(int Index, long Weight);

/// <summary>
/// A narrow model with each end of a row as a capacity of its own, by row and by item. All threads share it.
/// </summary>
internal sealed class Capacities
{
    private readonly Term[] _rowTerms;
    private readonly int[] _rowStarts;
    private readonly Term[] _itemTerms;

    // Each item has two stretches: its positive weights, and then its negative ones.
    private readonly int[] _itemStarts;

    public Capacities(RowModel<long> model, Effort effort)
    {
        Model = model;
        Count = model.Rows.Sum(Ends);
        int entries = model.Rows.Sum(row => Ends(row) * row.Length), next = 0;
        (_rowTerms, _itemTerms) = (new Term[entries], new Term[entries]);
        (_rowStarts, _itemStarts) = (new int[Count + 1], new int[(2 * model.Count) + 1]);
        (Most, Widest) = (new long[Count], new long[Count]);
        long[] keys = new long[model.Count];
        foreach (Row<long> row in model.Rows)
        {
            effort.Spend(4 * row.Length);
            Add(row, row.Most, 1);
            Add(row, -row.Least, -1);
        }

        for (int i = 1; i < _itemStarts.Length; i++)
        {
            _itemStarts[i] += _itemStarts[i - 1];
        }

        for (int row = Count - 1; row >= 0; row--)
        {
            foreach ((int item, long weight) in TermsOf(row))
            {
                _itemTerms[--_itemStarts[Stretch(item, weight)]] = new(row, weight);
            }
        }

        static int Ends(Row<long> row) => (row.Least is null ? 0 : 1) + (row.Most is null ? 0 : 1);

        void Add(Row<long> row, long? most, int sign)
        {
            if (most is null)
            {
                return;
            }

            Span<Term> terms = _rowTerms.AsSpan(_rowStarts[next], row.Length);
            for (int k = 0; k < terms.Length; k++)
            {
                terms[k] = new(model.Items[row.Start + k], sign * model.Weights[row.Start + k]);
                keys[k] = -Math.Abs(terms[k].Weight) * model.Copies[terms[k].Index];
                _itemStarts[Stretch(terms[k].Index, terms[k].Weight)]++;
            }

            if (keys.AsSpan(0, terms.Length).ContainsAnyExcept(keys[0]))
            {
                keys.AsSpan(0, terms.Length).Sort(terms);
            }

            (Most[next], Widest[next]) = (most.Value, terms.IsEmpty ? 0 : -keys[0]);
            _rowStarts[next + 1] = _rowStarts[next++] + terms.Length;
        }
    }

    public RowModel<long> Model { get; }

    public int Count { get; }

    public long[] Most { get; }

    /// <summary>The most that one item can change each total.</summary>
    public long[] Widest { get; }

    /// <summary>The items of a capacity, by falling weight of all their copies.</summary>
    public ReadOnlySpan<Term> TermsOf(int row) => _rowTerms.AsSpan(_rowStarts[row].._rowStarts[row + 1]);

    /// <summary>The capacities that an item is in.</summary>
    public ReadOnlySpan<Term> ColumnOf(int item) =>
        _itemTerms.AsSpan(_itemStarts[2 * item].._itemStarts[(2 * item) + 2]);

    /// <summary>The capacities that more copies of an item use up, or that fewer do.</summary>
    public ReadOnlySpan<Term> Against(int item, bool more)
    {
        int stretch = (2 * item) + (more ? 0 : 1);
        return _itemTerms.AsSpan(_itemStarts[stretch].._itemStarts[stretch + 1]);
    }

    private static int Stretch(int item, long weight) => (2 * item) + (weight < 0 ? 1 : 0);
}
