namespace Haversack.Models;

/// <summary>A question as the user put it: the one form that every front door builds, and the router reads.</summary>
/// <param name="Count">The number of items, and the length of every column.</param>
/// <param name="Goal">What makes one selection better than another.</param>
/// <param name="Constraints">The limits, which all hold together.</param>
internal sealed record Model(int Count, Goal Goal, Constraint[] Constraints)
{
    /// <summary>Null for one copy of each item, free to take or leave.</summary>
    public ItemRules? Rules { get; init; }

    /// <summary>Choosing the item takes at least one copy of the other.</summary>
    public Link[] Needs { get; init; } = [];

    /// <summary>Choosing the item takes no copy of the other.</summary>
    public Link[] Conflicts { get; init; } = [];

    /// <summary>The same limits and rules, where any selection is as good as another.</summary>
    public Model WithoutGoal() => this with { Goal = new(new("nothing", new(new long[Count])), Maximize: true) };

    /// <summary>The fewest and the most copies of an item, roughly; the most may be infinite.</summary>
    public (double Low, double High) CopiesOf(int item) => Rules is not { } rules ? (0, 1) : (
        rules.Required.Count > 0 && rules.Required.Contains(item) ? 1 : 0,
        rules.Excluded.Count > 0 && rules.Excluded.Contains(item) ? 0
            : rules.QuantityOf(item) == Item.Unlimited ? double.PositiveInfinity
            : rules.QuantityOf(item));
}

/// <summary>The total to make as great or as small as can be.</summary>
internal readonly record struct Goal(Measure Measure, bool Maximize)
{
    /// <summary>What the total is multiplied by to give the profit, which every search maximises.</summary>
    public int Sign => Maximize ? 1 : -1;
}

/// <summary>Two items, by their positions from 0.</summary>
internal readonly record struct Link(int Item, int Other);
