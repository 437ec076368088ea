using Haversack.Models;
using Haversack.Search;

namespace Haversack.Normalization;

/// <summary>
/// What <see cref="NarrowSolver"/> found. Where the problem is infeasible, the weight is the closest to the limit that
/// can be reached.
/// </summary>
internal readonly record struct NarrowAnswer(bool IsFeasible, Outcome<long> Outcome, long Weight, bool IsAllPositive);

/// <summary>Solves single copies of any sign, in longs. Positive items are solved where they lie.</summary>
/// <remarks>
/// A mutable struct whose default is ready for use. Kept in a field that is not readonly, it reuses its buffers and so
/// allocates nothing once warm. One instance serves one thread at a time.
/// </remarks>
internal struct NarrowSolver
{
    private SignReduction? _reduction;

    /// <summary>
    /// Runs the algorithm of a fresh <paramref name="control"/> and fills the zeroed bitset <paramref name="chosen"/>.
    /// Of the rules, only required and excluded items count. False, with nothing solved, where a total passes 2^62.
    /// </summary>
    public bool TrySolve(
        Sense sense,
        ReadOnlySpan<long> values,
        ReadOnlySpan<long> weights,
        long limit,
        ItemRules? rules,
        SearchControl control,
        Span<ulong> chosen,
        out NarrowAnswer answer)
    {
        if (rules is null or { Required.Count: 0, Excluded.Count: 0 }
            && PositiveItems.TryCreate(values, weights, out PositiveItems items))
        {
            answer = SolvePositive(sense, items, limit, control, chosen);
            return true;
        }

        SignReduction reduction = _reduction ??= new SignReduction();
        if (!reduction.TryReduce(sense, values, weights, rules, chosen))
        {
            answer = default;
            return false;
        }

        if (control.NeedsObjective)
        {
            control.Offset += reduction.SettledValue;
        }

        limit = Math.Clamp(limit, -PositiveItems.TotalLimit, PositiveItems.TotalLimit) - reduction.SettledWeight;
        NarrowAnswer rest = SolvePositive(sense, reduction.Items, limit, control, reduction.Selection);
        reduction.Restore(chosen);
        answer = new NarrowAnswer(
            rest.IsFeasible,
            rest.Outcome.Plus(reduction.SettledValue),
            rest.Weight + reduction.SettledWeight,
            reduction.IsAllPositive);
        return true;
    }

    private static NarrowAnswer SolvePositive(
        Sense sense, PositiveItems items, long limit, SearchControl control, Span<ulong> chosen)
    {
        if (sense == Sense.Cover ? limit > items.TotalWeight : limit < 0)
        {
            return new NarrowAnswer(false, default, sense == Sense.Cover ? items.TotalWeight : 0, true);
        }

        Outcome<long> outcome = PositiveSolver.Solve(sense, items, limit, control, chosen);
        return new NarrowAnswer(true, outcome, Bitset.Sum(chosen, items.Weights), true);
    }
}
