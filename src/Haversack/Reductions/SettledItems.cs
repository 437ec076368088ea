using System.Numerics;
using Haversack.Models;
using Haversack.Numbers;
using Haversack.Searches;

namespace Haversack.Reductions;

/// <summary>A model without groups or links in which most items have their copies settled, and the way back.</summary>
internal sealed class SettledItems
{
    /// <param name="model">The whole model.</param>
    /// <param name="settled">The copies of the settled items. It holds none of the open ones.</param>
    /// <param name="open">The other items, rising.</param>
    public SettledItems(Model model, Selection settled, int[] open)
    {
        (Settled, Open) = (settled, open);
        Profit = model.Goal.Sign * Total(model.Goal.Measure);
        Smaller = new(open.Length, model.Goal with { Measure = model.Goal.Measure.Take(open) },
            [.. model.Constraints.Select(Rest)])
        {
            Rules = model.Rules?.Take(open),
        };

        BigInteger Total(Measure measure) => settled.Count == 0 ? 0 : settled.Total(measure);

        Constraint Rest(Constraint limit)
        {
            var total = new ExactNumber(Total(limit.Measure), limit.Measure.Scale);
            return new(limit.Measure.Take(open), limit.Least - total, limit.Most - total);
        }
    }

    public Selection Settled { get; }

    public int[] Open { get; }

    /// <summary>The model of the open items.</summary>
    public Model Smaller { get; }

    /// <summary>Of the settled copies.</summary>
    public BigInteger Profit { get; }

    /// <summary>Some of the items, under the limits of all.</summary>
    public static Model Part(Model model, int[] items) => new SettledItems(model, new([]), items).Smaller;

    /// <inheritdoc cref="Incumbent.Within"/>
    public Incumbent Within(Incumbent outer, BigInteger elsewhere, SearchControl? control = null) =>
        outer.Within(ProfitMap.Plus(Profit), Restore, elsewhere, control);

    private Selection Restore(Selection rest)
    {
        ulong[] bits = [.. Settled.Bits];
        long[]? counts = Settled.Counts?.AsSpan().ToArray();
        foreach ((int k, long copies) in rest)
        {
            Bitset.Set(bits, Open[k]);
            counts?[Open[k]] = copies;
        }

        return new(bits, counts);
    }
}
