using System.Collections.Frozen;

namespace Haversack.Models;

/// <summary>How many copies of each item may and must be chosen. Indexes count from 0.</summary>
internal sealed record ItemRules
{
    /// <summary>Copies of each item: 0 or more, or <see cref="Item.Unlimited"/>. Null means one of each.</summary>
    public long[]? Quantities { get; init; }

    public IReadOnlySet<int> Required { get; init; } = FrozenSet<int>.Empty;

    public IReadOnlySet<int> Excluded { get; init; } = FrozenSet<int>.Empty;

    /// <summary>What the user calls an item, for explanations.</summary>
    public Func<int, string>? NameOf { get; init; }

    /// <summary>Whether there is one copy of each item, free to take or leave.</summary>
    public bool IsPlain => Quantities is null && Required.Count == 0 && Excluded.Count == 0;

    public long QuantityOf(int index) => Quantities is null ? 1 : Quantities[index];

    /// <summary>The rules of the items at these positions.</summary>
    public ItemRules Take(int[] items) => new()
    {
        Quantities = Quantities is null ? null : Array.ConvertAll(items, QuantityOf),
        Required = Take(Required, items),
        Excluded = Take(Excluded, items),
    };

    private static IReadOnlySet<int> Take(IReadOnlySet<int> set, int[] items) =>
        set.Count == 0 ? set : Enumerable.Range(0, items.Length).Where(k => set.Contains(items[k])).ToHashSet();
}
