using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Haversack.Models;
using Haversack.Numbers;
using Haversack.Runtime;

namespace Haversack.Presolve;

/// <summary>
/// Rows and ranges of copies while they are being tightened, and the way to the model of what stays open.
/// </summary>
internal sealed class RowDraft<T>(T[] profits, T[] low, T[] high, Effort effort)
    where T : struct, IBinaryInteger<T>
{
    /// <summary>Stands in <see cref="High"/> for an item that never runs out.</summary>
    public static readonly T Unlimited = -T.One;

    // Each long row is compared with all before it, which must stay linear.
    private const int MostComparedRows = 64;

    private int[] _items = [];
    private T[] _weights = [];
    private int _entries;
    private bool _isShared;
    private long _givenBytes;

    public T[] Profits { get; private set; } = profits;

    /// <summary>The fewest copies of each item.</summary>
    public T[] Low { get; private set; } = low;

    public T[] High { get; private set; } = high;

    public List<Row<T>> Rows { get; } = [];

    /// <summary>How many selections after the best a reduction must keep, or others as good in their place.</summary>
    public T RunnersUp { get; set; }

    public Effort Effort => effort;

    public int Count => Profits.Length;

    public bool HasUnlimited => High.AsSpan().Contains(Unlimited);

    /// <summary>What the memory limit counts: all but the user's own items, limits and links.</summary>
    public long ChargedBytes => BytesFor(Count, Rows.Count, _entries) - _givenBytes;

    /// <summary>Of a draft and of the model that <see cref="Reduce"/> makes of it.</summary>
    public static long BytesFor(long items, long rows, long entries) =>
        2 * ((3 * items * Unsafe.SizeOf<T>()) + (rows * Unsafe.SizeOf<Row<T>>())
            + (entries * (sizeof(int) + Unsafe.SizeOf<T>())));

    /// <summary>
    /// A draft of a model within narrower ranges. It shares the model's entries until it gets a row.
    /// </summary>
    public static RowDraft<T> Of(RowModel<T> model, T[] low, T[] high, Effort effort)
    {
        var draft = new RowDraft<T>(model.Profits, low, high, effort)
        {
            _items = model.Items,
            _weights = model.Weights,
            _isShared = true,
            _entries = model.Rows is [.., var last] ? last.End : 0,
        };
        draft.Rows.AddRange(model.Rows);
        return draft;
    }

    /// <summary>Notes that all it holds so far is the user's own model, spelled out.</summary>
    public void CountAsGiven() => _givenBytes = BytesFor(Count, Rows.Count, _entries);

    public Span<int> ItemsOf(in Row<T> row) => _items.AsSpan(row.Start, row.Length);

    public Span<T> WeightsOf(in Row<T> row) => _weights.AsSpan(row.Start, row.Length);

    /// <summary>Adds a row with room for so many entries, which the caller fills in by rising item.</summary>
    public Row<T> AddRow(int length, T? least, T? most)
    {
        Reserve(length);
        Rows.Add(new(_entries, _entries += length, least, most));
        return Rows[^1];
    }

    public void Reserve(int entries)
    {
        if (_entries + entries > _items.Length || _isShared)
        {
            _isShared = false;
            Array.Resize(ref _items, Math.Max(_entries + entries, (2 * _items.Length) + 1));
            Array.Resize(ref _weights, _items.Length);
        }
    }

    /// <summary>Adds a limit on some different items.</summary>
    public void AddRow(ReadOnlySpan<(int Item, T Weight)> terms, T? most, T? least = null)
    {
        Row<T> row = AddRow(terms.Length, least, most);
        for (int k = 0; k < terms.Length; k++)
        {
            (_items[row.Start + k], _weights[row.Start + k]) = terms[k];
        }

        ItemsOf(row).Sort(WeightsOf(row));
    }

    /// <summary>Adds items that earn nothing, and returns the first.</summary>
    public int AddItems(int count, T copies)
    {
        (Profits, Low) = ([.. Profits, .. new T[count]], [.. Low, .. new T[count]]);
        High = [.. High, .. Enumerable.Repeat(copies, count)];
        return Count - count;
    }

    /// <summary>Settles what it can, and gives the rest with its incumbent. Null if there is no selection.</summary>
    /// <param name="outer">For a model of the first so many items.</param>
    /// <param name="kept">Their number.</param>
    public (RowModel<T> Model, Incumbent Best)? Reduce(Incumbent outer, int kept)
    {
        if (!new Propagation<T>(this).Run())
        {
            return null;
        }

        (T[] low, T[] high) = (Low, High);
        int[] open = effort.Where(Count, i => low[i] < high[i]), place = new int[Count];
        T[] profits = new T[open.Length], copies = new T[open.Length];
        T settled = T.Zero;
        place.AsSpan().Fill(-1);
        for (int k = 0; k < open.Length; k++)
        {
            (place[open[k]], profits[k], copies[k]) = (k, Profits[open[k]], High[open[k]] - Low[open[k]]);
        }

        for (int i = 0; i < Count; i++)
        {
            settled += Profits[i] * Low[i];
        }

        if (Compact(place, profits, copies) is not { } model)
        {
            return null;
        }

        T unit = Divide(profits);
        var map = new ProfitMap(Integers.Big(settled), Integers.Big(unit));
        Debug.Assert(model.IsWellFormed(), "Presolve has left a row that the searches cannot read.");
        return (model, outer.Within(map, Restore, control: outer.Control.Holding(ChargedBytes)));

        Selection Restore(Selection rest)
        {
            Debug.Assert(
                model.ProfitOf(rest.CopiesOfFirst(model.Count)) is not null,
                "A search has offered a selection that breaks its own model.");
            var counts = new long[kept];
            for (int i = 0; i < kept; i++)
            {
                counts[i] = Selection.Countable(low[i]);
            }

            foreach (int k in Bitset.Members(rest.Bits))
            {
                if (open[k] < kept)
                {
                    counts[open[k]] = Selection.Countable(low[open[k]] + T.CreateChecked(rest.CopiesOf(k)));
                }
            }

            return Selection.Of(counts);
        }
    }

    private static T Divide(Span<T> numbers)
    {
        T divisor = Integers.Divisor<T>(numbers);
        for (int i = 0; i < numbers.Length && divisor != T.One; i++)
        {
            numbers[i] /= divisor;
        }

        return divisor;
    }

    // Each row loses its settled items and its common divisor, and long rows that then agree become one.
    private RowModel<T>? Compact(int[] place, T[] profits, T[] copies)
    {
        int room = 0, count = 0;
        foreach (Row<T> row in Rows)
        {
            room += row.Least is null && row.Most is null ? 0 : row.Length;
        }

        (int[] items, T[] weights) = (GC.AllocateUninitializedArray<int>(room), GC.AllocateUninitializedArray<T>(room));
        List<Row<T>> rows = [];
        List<int> longRows = [];
        foreach (Row<T> row in Rows)
        {
            if (row.Least is null && row.Most is null)
            {
                continue;
            }

            effort.Spend(row.Length);
            (int start, T settled, T least, T most) = (count, T.Zero, T.Zero, T.Zero);
            for (int k = row.Start; k < row.End; k++)
            {
                (int item, T weight) = (_items[k], _weights[k]);
                settled += weight * Low[item];
                if (place[item] >= 0)
                {
                    (items[count], weights[count++]) = (place[item], weight);
                    T total = weight * copies[place[item]];
                    (least, most) = (least + T.Min(total, T.Zero), most + T.Max(total, T.Zero));
                }
            }

            Row<T> rest = new(start, count, row.Least - settled, row.Most - settled);
            rest = rest with
            {
                Least = rest.Least > least ? rest.Least : null,
                Most = rest.Most < most ? rest.Most : null,
            };
            if (rest.Least > most || rest.Most < least)
            {
                return null;
            }

            if (rest.Least is null && rest.Most is null)
            {
                count = start;
                continue;
            }

            rest = Simplify(rest, weights.AsSpan(start..count), least, most);
            bool isLong = 2 * rest.Length >= profits.Length && longRows.Count <= MostComparedRows;
            int twin = !isLong ? -1 : longRows.FindIndex(other =>
                items.AsSpan(rows[other].Start..rows[other].End).SequenceEqual(items.AsSpan(start..count))
                && weights.AsSpan(rows[other].Start..rows[other].End).SequenceEqual(weights.AsSpan(start..count)));
            if (twin >= 0)
            {
                ref Row<T> first = ref CollectionsMarshal.AsSpan(rows)[longRows[twin]];
                (count, rest) = (start, first = Row.Both(first, rest.Least, rest.Most));
            }
            else
            {
                if (isLong)
                {
                    longRows.Add(rows.Count);
                }

                rows.Add(rest);
            }

            if (rest.Least > rest.Most)
            {
                return null;
            }
        }

        return new(profits, copies, [.. rows], items, weights);
    }

    // Coefficient tightening: a copy that meets a demand whatever the others do need weigh no more than that takes.
    private static Row<T> Simplify(Row<T> row, Span<T> weights, T least, T most)
    {
        if (T.IsZero(most))
        {
            // Every weight is negative. Turned round, it is the row that others would have typed.
            foreach (ref T weight in weights)
            {
                weight = -weight;
            }

            (row, least, most) = (row with { Least = -row.Most, Most = -row.Least }, T.Zero, -least);
        }

        if (row.Least is null != row.Most is null)
        {
            foreach (ref T weight in weights)
            {
                weight = row.Least is { } demand
                    ? T.Min(weight, demand - least)
                    : T.Max(weight, row.Most!.Value - most);
            }
        }

        T divisor = Divide(weights);
        return divisor == T.One ? row : row with
        {
            Least = row.Least is { } low ? Integers.CeilingDivide(low, divisor) : null,
            Most = row.Most is { } high ? Integers.FloorDivide(high, divisor) : null,
        };
    }
}
