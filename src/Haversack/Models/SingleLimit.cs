using System.Numerics;

namespace Haversack.Models;

/// <summary>
/// The limits of a model that is a plain cover or pack: one end of one total, and perhaps the most copies.
/// </summary>
/// <param name="Constraint">The one limit, with one end.</param>
/// <param name="MaxItems">The most copies in all, 0 or more, or null.</param>
internal readonly record struct SingleLimit(Constraint Constraint, long? MaxItems)
{
    public Measure Weight => Constraint.Measure;

    public Sense Sense => Constraint.Most is null ? Sense.Cover : Sense.Pack;

    /// <summary>The demand or the capacity, in units of the weight.</summary>
    public BigInteger Units => Constraint.MostUnits ?? Constraint.LeastUnits!.Value;

    /// <summary>Null if the model has any other limit or rule.</summary>
    public static SingleLimit? Of(Model model) => model switch
    {
        { Needs.Length: > 0 } or { Conflicts.Length: > 0 } => null,
        { Constraints: [var only] } when HasOneEnd(only) => new(only, null),
        { Constraints: [var first, var second] } => Pair(first, second) ?? Pair(second, first),
        _ => null,
    };

    private static bool HasOneEnd(Constraint limit) => limit.Per is null && limit.Least is null != limit.Most is null;

    private static SingleLimit? Pair(Constraint weight, Constraint count) =>
        HasOneEnd(weight) && count is { Measure.IsCount: true, Per: null, Least: null, MostUnits: { Sign: >= 0 } most }
            ? new(weight, long.CreateSaturating(most))
            : null;
}
