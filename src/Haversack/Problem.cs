using System.Collections;
using Haversack.Models;
using Haversack.Numbers;

namespace Haversack;

/// <summary>A knapsack problem with quantities, required and excluded items, or a limit on their number.</summary>
/// <remarks>Immutable, and safe to share between threads: the items are copied when it is created.</remarks>
public sealed class Problem
{
    internal Problem(
        Sense sense,
        NumberColumn values,
        NumberColumn weights,
        ExactNumber limit,
        ItemRules? rules = null,
        long? maxItems = null)
    {
        if (values.Count != weights.Count || (rules?.Quantities is { } copies && copies.Length != values.Count))
        {
            throw new ArgumentException("Each item needs one value, one weight and one quantity.", nameof(weights));
        }

        ArgumentOutOfRangeException.ThrowIfNegative(maxItems ?? 0, nameof(maxItems));
        Sense = sense;
        Values = values;
        Weights = weights;
        ExactLimit = limit;
        Rules = rules;
        MaxItems = maxItems;
    }

    /// <summary>Whether this is a cover or a pack problem.</summary>
    public Sense Sense { get; }

    /// <summary>The demand of a cover problem, or the capacity of a pack problem.</summary>
    /// <exception cref="OverflowException">The limit of a complement is beyond the range of a decimal.</exception>
    public decimal Limit => ExactLimit.ToDecimal();

    /// <summary>The most copies that may be chosen in all, or null for any number.</summary>
    public long? MaxItems { get; }

    /// <summary>The items, in the order given.</summary>
    public IReadOnlyList<Item> Items => new ItemList(this);

    internal NumberColumn Values { get; }

    internal NumberColumn Weights { get; }

    internal ExactNumber ExactLimit { get; }

    internal ItemRules? Rules { get; }

    /// <summary>Creates the problem of the least total cost whose weight is at least a demand.</summary>
    /// <param name="items">The items; <see cref="Item.Value"/> is the cost. May be empty.</param>
    /// <param name="demand">The least total weight. Any sign.</param>
    /// <param name="maxItems">The most copies in all: 0 or more. The default, null, allows any number.</param>
    /// <returns>The problem, for <see cref="Knapsack.Solve"/>.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="items"/> is null.</exception>
    /// <exception cref="ArgumentOutOfRangeException"><paramref name="maxItems"/> is negative.</exception>
    public static Problem Cover(IEnumerable<Item> items, decimal demand, long? maxItems = null) =>
        Create(Sense.Cover, items, demand, maxItems);

    /// <summary>Creates the problem of the most total value whose weight is at most a capacity.</summary>
    /// <param name="items">The items. May be empty.</param>
    /// <param name="capacity">The most total weight. Any sign.</param>
    /// <param name="maxItems">The most copies in all: 0 or more. The default, null, allows any number.</param>
    /// <returns>The problem, for <see cref="Knapsack.Solve"/>.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="items"/> is null.</exception>
    /// <exception cref="ArgumentOutOfRangeException"><paramref name="maxItems"/> is negative.</exception>
    public static Problem Pack(IEnumerable<Item> items, decimal capacity, long? maxItems = null) =>
        Create(Sense.Pack, items, capacity, maxItems);

    /// <summary>Creates the twin: the other sense, with the total weight less this limit as its limit.</summary>
    /// <remarks>
    /// What a best selection of one twin leaves behind is a best selection of the other. Required items, excluded
    /// items and <see cref="MaxItems"/> carry over as they are, so they apply to the twin's own selection, and with
    /// them the two answers no longer mirror each other.
    /// </remarks>
    /// <returns>The twin.</returns>
    /// <exception cref="InvalidOperationException">An unlimited item makes the total weight endless.</exception>
    public Problem Complement()
    {
        ExactNumber total = TotalWeight() ?? throw new InvalidOperationException(
            "A problem with unlimited items has no total weight, so it has no complement.");
        Sense other = Sense == Sense.Cover ? Sense.Pack : Sense.Cover;
        return new Problem(other, Values, Weights, total - ExactLimit, Rules, MaxItems);
    }

    internal Model ToModel()
    {
        bool pack = Sense == Sense.Pack;
        var goal = new Goal(new(pack ? "value" : "cost", Values), Maximize: pack);
        var limit = new Constraint(new("weight", Weights), pack ? null : ExactLimit, pack ? ExactLimit : null);
        return new(Values.Count, goal, MaxItems is long most ? [limit, new(Measure.Items, null, most)] : [limit])
        {
            Rules = Rules,
        };
    }

    /// <summary>The weight of every copy of every item, or null where an unlimited item makes it endless.</summary>
    internal ExactNumber? TotalWeight()
    {
        if (Rules?.Quantities is not { } quantities)
        {
            return Weights.Sum();
        }

        ExactNumber total = default;
        for (int i = 0; i < quantities.Length; i++)
        {
            if (quantities[i] == Item.Unlimited && Weights[i].Sign != 0)
            {
                return null;
            }

            total += Weights[i] * quantities[i];
        }

        return total;
    }

    private static Problem Create(Sense sense, IEnumerable<Item> items, decimal limit, long? maxItems)
    {
        ArgumentNullException.ThrowIfNull(items);
        int expected = items.TryGetNonEnumeratedCount(out int count) ? count : 0;
        NumberColumnBuilder values = new(expected), weights = new(expected);
        HashSet<int> required = [], excluded = [];
        List<long>? quantities = null;
        foreach (Item item in items)
        {
            int index = values.Count;
            values.Add(item.Value);
            weights.Add(item.Weight);
            if (item.Quantity != 1)
            {
                quantities ??= [.. Enumerable.Repeat(1L, index)];
            }

            quantities?.Add(item.Quantity);
            if (item.Required)
            {
                required.Add(index);
            }

            if (item.Excluded)
            {
                excluded.Add(index);
            }
        }

        var rules = new ItemRules { Quantities = quantities?.ToArray(), Required = required, Excluded = excluded };
        return new Problem(sense, values.Build(), weights.Build(), limit, rules.IsPlain ? null : rules, maxItems);
    }

    private sealed class ItemList(Problem problem) : IReadOnlyList<Item>
    {
        public int Count => problem.Values.Count;

        public Item this[int index] => new(problem.Values[index].ToDecimal(), problem.Weights[index].ToDecimal())
        {
            Quantity = problem.Rules?.QuantityOf(index) ?? 1,
            Required = problem.Rules?.Required.Contains(index) ?? false,
            Excluded = problem.Rules?.Excluded.Contains(index) ?? false,
        };

        public IEnumerator<Item> GetEnumerator() => Enumerable.Range(0, Count).Select(i => this[i]).GetEnumerator();

        IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
    }
}
