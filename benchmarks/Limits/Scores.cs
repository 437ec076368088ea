using Haversack.Models;
using Haversack.Numbers;

namespace Haversack.Benchmarks.Limits;

/// <summary>A selection's exact worth by the goal and by each tie-break, signed so that more is better.</summary>
internal static class Scores
{
    public static Comparer<ExactNumber[]> Order { get; } = Comparer<ExactNumber[]>.Create(
        (left, right) => left.Zip(right, (a, b) => a.CompareTo(b)).FirstOrDefault(order => order != 0));

    public static int ScaleOf(Goal goal) => Math.Max(goal.Measure.Scale, goal.Near?.Scale ?? 0);

    /// <summary>Turns an objective into a score, or back.</summary>
    public static ExactNumber Signed(this Goal goal, ExactNumber number) =>
        goal is { Maximize: true, Near: null } ? number : -number;

    public static ExactNumber[] ScoresOf(this Model model, IReadOnlyList<Pick> selection) =>
    [
        .. from goal in model.Then.Prepend(model.Goal)
           let total = goal.Measure.TotalOf(selection)
           select goal.Signed(goal.Near is { } near ? total < near ? near - total : total - near : total),
    ];
}
