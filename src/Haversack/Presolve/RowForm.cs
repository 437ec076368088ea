using System.Numerics;
using System.Runtime.InteropServices;
using Haversack.Models;
using Haversack.Runtime;

namespace Haversack.Presolve;

/// <summary>Spells a model's limits, groups and links out as rows of whole numbers.</summary>
internal static class RowForm
{
    /// <summary>
    /// The most copies of one item that may be worth trying. Doubles count so many with digits to spare.
    /// </summary>
    public const long MostCopies = 1L << 40;

    /// <summary>The most items times limits, with links counted twice.</summary>
    public const long MostEntries = 50_000_000;

    /// <summary>No total of a draft or its reductions has more bits than this.</summary>
    /// <exception cref="NotSupportedException">The model is too large.</exception>
    public static int BitsFor(Model model)
    {
        long entries = ((long)model.Count * (model.Constraints.Length + 1)) + (2L * model.Needs.Length)
            + (4L * model.Conflicts.Length);
        if (entries > MostEntries)
        {
            throw new NotSupportedException(
                $"The problem is too large: {model.Count} items with {model.Constraints.Length} limits and "
                + $"{model.Needs.Length + model.Conflicts.Length} links make {entries} numbers, and the most is "
                + $"{MostEntries}. Leave out items or limits that cannot matter.");
        }

        long most = 1;
        foreach (long quantity in model.Rules?.Quantities ?? [])
        {
            most = Math.Max(most, quantity == Item.Unlimited ? MostCopies : quantity);
        }

        // A link weighs as much as an item has copies.
        int copies = (int)long.Log2(most) + 1, ends = 0;
        int weight =
            Math.Max(model.Goal.Measure.Column?.Bits() ?? 1, model is { Needs: [], Conflicts: [] } ? 1 : copies);
        foreach (Constraint limit in model.Constraints)
        {
            weight = Math.Max(weight, limit.Measure.Column?.Bits() ?? 1);
            ends = (int)Math.Max(
                ends, Math.Max(limit.LeastUnits?.GetBitLength() ?? 0, limit.MostUnits?.GetBitLength() ?? 0));
        }

        return Math.Max(ends, int.Log2(model.Count) + 1 + copies + weight) + 2;
    }

    /// <summary>The items and the limits on totals, without the links.</summary>
    public static RowDraft<T> Draft<T>(Model model, Effort effort)
        where T : struct, IBinaryInteger<T>
    {
        T[] profits = new T[model.Count], low = new T[model.Count], high = new T[model.Count],
            numbers = new T[model.Count];
        model.Goal.Measure.CopyTo<T>(0, profits, model.Goal.Sign);
        ItemRules rules = model.Rules ?? new();
        for (int i = 0; i < model.Count; i++)
        {
            high[i] = rules.QuantityOf(i) == Item.Unlimited
                ? RowDraft<T>.Unlimited
                : T.CreateChecked(rules.QuantityOf(i));
        }

        foreach (int item in rules.Required)
        {
            low[item] = T.One;
        }

        foreach (int item in rules.Excluded)
        {
            high[item] = T.Zero;
        }

        var draft = new RowDraft<T>(profits, low, high, effort);
        var firstRows = new int[model.Constraints.Length];
        draft.Reserve(model.Count * model.Constraints.Length);
        for (int c = 0; c < firstRows.Length; c++)
        {
            // Limits on one measure in one grouping share their rows.
            Constraint limit = model.Constraints[c];
            int twin = Array.FindIndex(model.Constraints, other =>
                other.Measure.Column == limit.Measure.Column && ReferenceEquals(other.Per, limit.Per));
            firstRows[c] = twin < c ? firstRows[twin] : draft.Rows.Count;
            if (twin == c)
            {
                effort.Spend(model.Count);
                limit.Measure.CopyTo<T>(0, numbers);
                AddRows(draft, numbers, limit.Per);
            }

            (T? least, T? most) = (End(limit.LeastUnits), End(limit.MostUnits));
            Span<Row<T>> rows = CollectionsMarshal.AsSpan(draft.Rows).Slice(firstRows[c], limit.Per?.Labels.Count ?? 1);
            foreach (ref Row<T> row in limit.Group is int group ? rows.Slice(group, 1) : rows)
            {
                row = Row.Both(row, least, most);
            }
        }

        return draft;

        static T? End(BigInteger? units) => units is { } end ? T.CreateChecked(end) : null;
    }

    /// <summary>Marks the items in any link. Null if there are no links.</summary>
    public static bool[]? Linked(Model model, int count)
    {
        bool[]? linked = model is { Needs: [], Conflicts: [] } ? null : new bool[count];
        foreach ((int item, int other) in linked is null ? [] : model.Needs.Concat(model.Conflicts))
        {
            linked![item] = linked[other] = true;
        }

        return linked;
    }

    /// <summary>Adds the links to a draft in which no item is unlimited any more.</summary>
    public static void AddLinks<T>(RowDraft<T> draft, IEnumerable<Link> needs, Link[] conflicts)
        where T : struct, IBinaryInteger<T>
    {
        T[] high = draft.High;
        foreach ((int item, int other) in needs)
        {
            draft.Effort.Spend();
            if (item != other && high[item] > T.Zero)
            {
                draft.AddRow([(item, T.One), (other, -high[item])], T.Zero);
            }
        }

        Link[] pairs = conflicts.Length == 0 ? [] : [.. conflicts
            .Where(link => high[link.Item] > T.Zero && high[link.Other] > T.Zero)
            .Select(link => link.Item < link.Other ? link : new(link.Other, link.Item))
            .Distinct()];

        Link[] singles = Array.FindAll(pairs, IsSingle);
        if (singles.Length > 0)
        {
            CliqueCover.Find(draft.Count, singles, draft.Effort, clique =>
            {
                Row<T> row = draft.AddRow(clique.Count, null, T.One);
                clique.CopyTo(draft.ItemsOf(row));
                draft.ItemsOf(row).Sort();
                draft.WeightsOf(row).Fill(T.One);
            });
        }

        // Between two items with several copies, a switch of its own says which may be chosen.
        int switches = pairs.Count(link => high[link.Item] > T.One && high[link.Other] > T.One);
        int next = switches == 0 ? 0 : draft.AddItems(switches, T.One);
        foreach ((int item, int other) in pairs.Where(link => !IsSingle(link)))
        {
            draft.Effort.Spend();
            if (item == other)
            {
                draft.AddRow([(item, T.One)], T.Zero);
            }
            else if (high[item] == T.One || high[other] == T.One)
            {
                draft.AddRow([(item, high[other]), (other, high[item])], high[item] * high[other]);
            }
            else
            {
                draft.AddRow([(item, T.One), (next, -high[item])], T.Zero);
                draft.AddRow([(other, T.One), (next++, high[other])], high[other]);
            }
        }

        bool IsSingle(Link link) => link.Item != link.Other && high[link.Item] == T.One && high[link.Other] == T.One;
    }

    private static void AddRows<T>(RowDraft<T> draft, T[] numbers, Grouping? grouping)
        where T : struct, IBinaryInteger<T>
    {
        int first = draft.Rows.Count;
        int[] next = new int[grouping?.Labels.Count ?? 1];
        int[]? groupOf = grouping?.GroupOf;
        for (int i = 0; i < numbers.Length; i++)
        {
            if (!T.IsZero(numbers[i]) && (groupOf?[i] ?? 0) is >= 0 and int group)
            {
                next[group]++;
            }
        }

        int start = 0, end = 0;
        for (int group = 0; group < next.Length; group++)
        {
            Row<T> row = draft.AddRow(next[group], null, null);
            start = draft.Rows[first].Start;
            (next[group], end) = (row.Start - start, row.End);
        }

        Span<int> items = draft.ItemsOf(new(start, end, null, null));
        Span<T> weights = draft.WeightsOf(new(start, end, null, null));
        for (int i = 0; i < numbers.Length; i++)
        {
            if (!T.IsZero(numbers[i]) && (groupOf?[i] ?? 0) is >= 0 and int group)
            {
                (items[next[group]], weights[next[group]++]) = (i, numbers[i]);
            }
        }
    }
}
