using Haversack.Benchmarks.Support;
using static Haversack.Benchmarks.Support.Markdown;

namespace Haversack.Benchmarks.Limits;

/// <summary>One side's time on a problem, which is exactly the cutoff unless it had a proof by then.</summary>
internal readonly record struct Finish(bool IsProven, double Seconds)
{
    public static Finish Of(bool isProven, double seconds, double cutoff) =>
        isProven && seconds < cutoff ? new(true, seconds) : new(false, cutoff);
}

/// <summary>The times on one problem. A side that did not run is null.</summary>
internal sealed record Outcome(string Set, Finish Ours, Finish? Peers, Finish? KnapsackSolver)
{
    /// <summary>Null where neither side has a proof, since two cutoffs say nothing of speed.</summary>
    public double? SpeedUpOver(Finish? other) =>
        other is { } peer && (peer.IsProven || Ours.IsProven) ? peer.Seconds / Ours.Seconds : null;

    public static void Summarize(List<Outcome> outcomes)
    {
        Table(
            "set", "problems", "proven", "mean", "slowest", "peers prove", "speed-up", "least", "over twice as slow",
            "KnapsackSolver");
        foreach (IGrouping<string, Outcome> set in outcomes.GroupBy(outcome => outcome.Set)
            .Concat(outcomes.GroupBy(_ => "all")))
        {
            double[] times = [.. set.Select(outcome => outcome.Ours.Seconds)];
            double[] ratios = [.. set.Select(outcome => outcome.SpeedUpOver(outcome.Peers)).OfType<double>()];
            double[] knapsack =
                [.. set.Select(outcome => outcome.SpeedUpOver(outcome.KnapsackSolver)).OfType<double>()];
            object[] compared = ratios is [] ? ["", "", ""]
                : [Times(Timing.GeometricMean(ratios)), Times(ratios.Min()), ratios.Count(ratio => ratio < 0.5)];
            Row([
                set.Key, times.Length, set.Count(outcome => outcome.Ours.IsProven), Time(Timing.GeometricMean(times)),
                Time(times.Max()), set.First().Peers is null ? "" : set.Count(outcome => outcome.Peers!.Value.IsProven),
                .. compared, knapsack is [] ? "" : $"{Times(Timing.GeometricMean(knapsack))} on {knapsack.Length}",
            ]);
        }
    }
}
