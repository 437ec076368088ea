using Haversack.Cli.Solving;
using Haversack.Models;
using Haversack.Numbers;

namespace Haversack.Cli.Rendering;

/// <summary>A result in plain words. The text is not escaped.</summary>
internal static class Verdict
{
    private const int MostLimitsInQuestion = 4;

    /// <summary>What was asked: "the least price with cores of at least 500".</summary>
    public static string Question(Solved solved)
    {
        var model = solved.Model;
        var goal = model.Goal.Maximize ? "the most" : model.Goal.Measure.IsCount ? "the fewest" : "the least";
        var shown = model.Constraints.Length <= MostLimitsInQuestion ? MostLimitsInQuestion : MostLimitsInQuestion - 1;
        (int Count, string Noun)[] counted =
        [
            (model.Constraints.Length - shown, "more limit"),
            (model.Needs.Length, "need"),
            (model.Conflicts.Length, "conflict"),
        ];
        string[] terms =
        [
            .. model.Constraints.Take(shown).Select(limit => solved.Instance.Describe(limit)),
            .. counted.Where(some => some.Count > 0).Select(some => Words.Count(some.Count, some.Noun)),
        ];
        return $"{goal} {model.Goal.Measure.Name}{(terms.Length == 0 ? "" : $" with {Words.List(terms)}")}";
    }

    /// <summary>What was found: "Price 41.5, cores 502 (2 above the demand), 5 of 24 items."</summary>
    public static string Totals(Solved solved)
    {
        var (goal, selection) = (solved.Model.Goal.Measure, solved.Solution.Selection);
        List<string> parts = goal.IsCount ? [] : [$"{goal.Name} {Value(solved, solved.TotalOf(goal))}"];
        if (solved.Instance.IsPlain)
        {
            var weight = solved.Model.Constraints[0].Measure;
            if (weight.Column != goal.Column)
            {
                parts.Add($"{weight.Name} {solved.Instance.Amount(weight, solved.TotalOf(weight))}");
            }

            parts[^1] += $" ({Margin(solved)})";
        }

        var copies = solved.TotalOf(Measure.Items);
        parts.Add(copies == selection.Count
            ? $"{copies} of {Words.Count(solved.Instance.Count, "item")}"
            : $"{copies} copies of {Words.Count(selection.Count, "item")}");
        return $"{Words.Capitalize(string.Join(", ", parts))}.";
    }

    /// <summary>The verdict in a word or three.</summary>
    public static string Headline(Solution solution) => solution.Status switch
    {
        SolutionStatus.Optimal => "Proven best",
        SolutionStatus.Feasible => "Not proven best",
        SolutionStatus.Infeasible => "Infeasible",
        SolutionStatus.Unbounded => "Unbounded",
        _ => "No selection found",
    };

    /// <summary>The sentences that follow the <see cref="Headline"/>.</summary>
    public static string Grounds(Solved solved) => string.Join(' ', Sentences(solved));

    /// <summary>The <see cref="Grounds"/>, one sentence at a time.</summary>
    public static string[] Sentences(Solved solved)
    {
        var solution = solved.Solution;
        if (solution.Status == SolutionStatus.Unknown)
        {
            return [WhyUnproven(solved), "There may be a selection that keeps the limits, or none."];
        }

        if (solution.ExactBound is not { } bound)
        {
            return [solution.Explanation ?? "", .. Nearest(solved)];
        }

        var claim = Claim(solved);
        if (solution.Status == SolutionStatus.Optimal)
        {
            return [$"No selection {claim}."];
        }

        var gap = solution.Gap is { } share ? $", a gap of {Words.PercentAtMost(share)}" : "";
        return [WhyUnproven(solved), $"No selection {claim} than {Value(solved, bound)}{gap}."];
    }

    private static string Margin(Solved solved)
    {
        var use = solved.LimitUses().First();
        var left = use.Left(use.Totals[0].Total);
        return (solved.Model.Goal.Maximize, left.Sign) switch
        {
            (false, 0) => "exactly the demand",
            (false, _) => $"{solved.Instance.Amount(use.Limit.Measure, left)} above the demand",
            (true, 0) => "exactly the capacity",
            (true, _) => $"{solved.Instance.Amount(use.Limit.Measure, left)} to spare",
        };
    }

    private static string Claim(Solved solved)
    {
        var (model, (measure, maximize)) = (solved.Model, solved.Model.Goal);
        var hasRules = model is { Rules.Required.Count: > 0 } or { Rules.Excluded.Count: > 0 }
            or { Needs: [_, ..] } or { Conflicts: [_, ..] };
        if (!solved.Instance.IsPlain)
        {
            var better = measure.IsCount
                ? $"has {(maximize ? "more" : "fewer")} items"
                : $"is {(maximize ? "higher" : "lower")} in {measure.Name}";
            return $"that keeps the limits{(hasRules ? " and your rules" : "")} {better}";
        }

        var rules = hasRules || solved.Instance.MaxItems is not null ? " and keeps your rules" : "";
        return maximize ? $"that fits{rules} is worth more" : $"that meets the demand{rules} costs less";
    }

    private static string[] Nearest(Solved solved)
    {
        if (solved.Solution.Nearest is not var (below, above) || (below ?? above) is null)
        {
            return [];
        }

        var measure = solved.Model.Constraints.Where(limit => limit.Least == limit.Most)
            .Select(limit => limit.Measure).OrderBy(measure => measure.IsCount).FirstOrDefault();
        return below is null ? [$"The nearest total is {Amount(above)}; there is none below."]
            : above is null ? [$"The nearest total is {Amount(below)}; there is none above."]
            : [$"The nearest totals are {Amount(below)} below and {Amount(above)} above."];

        string Amount(ExactNumber? total) => solved.Instance.Amount(measure, total!.Value);
    }

    private static string WhyUnproven(Solved solved) => solved.Solution.Stop switch
    {
        StopReason.Epsilon => "The search stopped once it was within --epsilon.",
        StopReason.TimeLimit => "The search reached the time limit.",
        StopReason.MemoryLimit => "The search reached the memory limit.",
        StopReason.Cancelled => "The search was interrupted.",
        _ when solved.Options.Algorithm == Algorithm.Exact => "The search ended without a proof.",
        _ => $"Algorithm {JsonNames.Of(solved.Options.Algorithm)} does not search for a proof.",
    };

    private static string Value(Solved solved, ExactNumber amount) =>
        solved.Instance.Amount(solved.Model.Goal.Measure, amount);
}
