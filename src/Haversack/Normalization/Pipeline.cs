using System.Numerics;
using Haversack.Models;
using Haversack.Numbers;
using Haversack.Search;

namespace Haversack.Normalization;

/// <summary>Takes a problem to its solution by the cheapest route that is exact for it.</summary>
/// <remarks>
/// Single copies whose totals fit in 62 bits go through <see cref="NarrowSolver"/>, in longs. All else goes through
/// <see cref="GeneralSolver"/>. Both end at the same algorithms, which see only positive items to take or leave.
/// </remarks>
internal static class Pipeline
{
    public static Solution Solve(
        Sense sense,
        ReadOnlySpan<long> values,
        ReadOnlySpan<long> weights,
        long limit,
        SolveOptions options,
        CancellationToken cancellationToken)
    {
        if (values.Length != weights.Length)
        {
            throw new ArgumentException(
                $"There are {weights.Length} weights for {values.Length} items; each item needs one.",
                nameof(weights));
        }

        var control = new SearchControl(options, cancellationToken);
        var chosen = new ulong[Bitset.Words(values.Length)];
        NarrowSolver solver = default;
        if (!solver.TrySolve(sense, values, weights, limit, null, control, chosen, out NarrowAnswer answer))
        {
            var problem = new Problem(sense, new(values.ToArray()), new(weights.ToArray()), limit);
            return Announce(GeneralSolver.Solve(problem, control), options);
        }

        Solution solution = answer.IsFeasible
            ? Restore(sense, answer, chosen, 0, control)
            : Verdicts.OutOfReach(sense, limit, answer.Weight, null, null).ToSolution(control);
        return Announce(solution, options);
    }

    public static Solution Solve(Problem problem, SolveOptions options, CancellationToken cancellationToken)
    {
        var control = new SearchControl(options, cancellationToken) { Scale = problem.Values.Scale };
        Solution solution = Verdicts.Contradiction(problem)?.ToSolution(control)
            ?? TrySolveNarrow(problem, control)
            ?? GeneralSolver.Solve(problem, control);
        return Announce(solution, options);
    }

    private static Solution? TrySolveNarrow(Problem problem, SearchControl control)
    {
        (Sense sense, ItemRules? rules) = (problem.Sense, problem.Rules);
        (NumberColumn values, NumberColumn weights) = (problem.Values, problem.Weights);
        if (!values.IsNarrow
            || !weights.IsNarrow
            || problem.MaxItems < values.Count
            || (rules?.Quantities is { } quantities && quantities.AsSpan().ContainsAnyExcept(1)))
        {
            return null;
        }

        // No narrow total reaches 2^62, so a limit beyond that means the same as one at it.
        long limit = (long)BigInteger.Clamp(problem.LimitInUnits, -PositiveItems.TotalLimit, PositiveItems.TotalLimit);
        var chosen = new ulong[Bitset.Words(values.Count)];
        NarrowSolver solver = default;
        if (!solver.TrySolve(sense, values.Narrow, weights.Narrow, limit, rules, control, chosen, out var answer))
        {
            return null;
        }

        return answer.IsFeasible
            ? Restore(sense, answer, chosen, weights.Scale, control)
            : Verdicts.OutOfReach(problem, answer.Weight, limitedByCount: false).ToSolution(control);
    }

    private static Solution Restore(
        Sense sense, in NarrowAnswer answer, ulong[] chosen, int weightScale, SearchControl control)
    {
        Outcome<long> outcome = answer.Outcome;
        return new Solution(
            new BitSelection(chosen),
            new CompactNumber(outcome.Objective, control.Scale),
            new CompactNumber(outcome.Bound, control.Scale),
            new CompactNumber(answer.Weight, weightScale),
            outcome.Stop,
            Guarantee.Of(sense, control.Options, outcome, answer.IsAllPositive),
            control.Elapsed);
    }

    /// <summary>Makes the answer itself the listener's last report.</summary>
    private static Solution Announce(Solution solution, SolveOptions options)
    {
        if (options.Progress is { } listener && solution is { ExactObjective: { } objective, ExactBound: { } bound })
        {
            listener.Report(new SolveProgress(solution.Elapsed, objective, bound));
        }

        return solution;
    }
}
