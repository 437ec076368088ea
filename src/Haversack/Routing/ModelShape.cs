using Haversack.Models;
using Haversack.Presolve;
using Haversack.Runtime;

namespace Haversack.Routing;

/// <summary>The shape of a model as it was typed, from its limits alone where that can be.</summary>
internal sealed class ModelShape(Model model, SearchControl control, Route madeBy) : Shape(madeBy)
{
    // Each limit is one more pass over all the items, and one more side for the sample to misjudge.
    private const int MostSampledLimits = 8;

    // Beyond this, sums and products of doubles could overflow.
    private const int MostSampledBits = 300;

    public Model Model => model;

    /// <summary>The limit of a plain cover or pack; null for any other model.</summary>
    public SingleLimit? OneLimit { get; } = SingleLimit.Of(model);

    /// <summary>Whether it is the 0/1 knapsack, with its numbers in longs and no count that could bind.</summary>
    public bool HasSingleCopies =>
        OneLimit is { } limit
        && limit.Sense.Sign() == model.Goal.Sign
        && !(limit.MaxItems < model.Count)
        && model.Goal.Measure.Column?.IsNarrow != false
        && limit.Weight.Column?.IsNarrow != false
        && model.Rules?.Quantities.AsSpan().ContainsAnyExcept(1) != true;

    /// <summary>Whether it has many items under a few limits on them all, for the exact search.</summary>
    public bool HasManyItems =>
        model is { Needs: [], Conflicts: [], Constraints.Length: > 0 and <= MostSampledLimits }
        && model.Count >= control.Tuning.SampledCoreItems
        && control.IsExact
        && Array.TrueForAll(model.Constraints, limit => limit.Per is null && FitsDoubles(limit.Measure))
        && FitsDoubles(model.Goal.Measure);

    /// <summary>Whether it has links, and limits that would still bound it without them.</summary>
    public bool HasLinksAndLimits =>
        model.Needs.Length + model.Conflicts.Length > 0
        && model.Constraints.Length > 0
        && control.IsExact
        && model.Rules?.Quantities.AsSpan().Contains(Item.Unlimited) != true;

    /// <summary>Whether its first relaxation will take far longer than a millisecond.</summary>
    public bool IsLarge => model.Count > control.Tuning.SlowRootSize;

    private static bool FitsDoubles(Measure measure) =>
        measure.Column is not { IsWide: true } wide || wide.Bits() < MostSampledBits;
}
