using Haversack.Models;
using Haversack.Numbers;

namespace Haversack.Benchmarks.Limits;

/// <summary>A peer's answer to all that a model asks.</summary>
/// <param name="Peer">The solver's name.</param>
/// <param name="Selections">The best first. Only the last can be unproven.</param>
/// <param name="IsProven">Whether every solve ended with a proof.</param>
/// <param name="Bound">On the first of the <see cref="Scores"/> of any selection.</param>
/// <param name="Seconds">Of all the solves together.</param>
internal sealed record Claim(string Peer, List<Pick[]> Selections, bool IsProven, double Bound, double Seconds)
{
    /// <summary>A solve for each tie-break, and all again for each runner-up with the earlier ones ruled out.</summary>
    /// <param name="peer">One of <see cref="GeneralSolvers"/>.</param>
    /// <param name="model">The question.</param>
    /// <param name="cutoff">Seconds for all the solves.</param>
    /// <param name="tiesOnly">Whether to list only what is as good as the first.</param>
    public static Claim Of(string peer, Model model, double cutoff, bool tiesOnly = false)
    {
        var program = new IntegerProgram(model);
        (List<Pick[]> selections, bool isProven, double? bound, double seconds) = ([], true, null, 0);
        while (isProven && selections.Count < (model.Best ?? 1) && Next() is { } values)
        {
            selections.Add(
                [.. Enumerable.Range(0, model.Count).Where(i => values[i] != 0).Select(i => new Pick(i, values[i]))]);
            program.RuleOut(values);
        }

        double unit = new ExactNumber(1, Scores.ScaleOf(model.Goal)).ToDouble();
        return new(peer, selections, isProven, bound!.Value * unit, seconds);

        long[]? Next()
        {
            (int rows, long[]? best) = (program.Rows.Count, null);
            foreach (Sum goal in program.Goals)
            {
                Attempt attempt = GeneralSolvers.Maximize(peer, program, goal, cutoff - seconds);

                // A later stage has a selection for certain, so to call it infeasible proves nothing.
                isProven = attempt.IsProven && (attempt.Values is not null || best is null);
                (best, bound, seconds) = (attempt.Values ?? best, bound ?? attempt.Bound, seconds + attempt.Seconds);
                if (!isProven || best is null)
                {
                    break;
                }

                program.Rows.Add(goal with { Least = goal.At(best), Most = goal.At(best) });
            }

            program.Rows.RemoveRange(rows, tiesOnly && selections.Count == 0 ? 0 : program.Rows.Count - rows);
            return best;
        }
    }

    /// <summary>The first selection's objective, and its relative gap. The gap is infinite if there is none.</summary>
    public (ExactNumber? Objective, double Gap) Standing(Model model)
    {
        if (Selections is not [var first, ..])
        {
            return (null, double.PositiveInfinity);
        }

        ExactNumber score = model.ScoresOf(first)[0];
        double distance = IsProven ? 0 : Math.Abs(Bound - score.ToDouble());
        return (model.Goal.Signed(score),
            distance == 0 ? 0 : double.IsFinite(Bound) ? distance / Math.Abs(Bound) : double.PositiveInfinity);
    }
}
