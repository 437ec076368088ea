using System.Globalization;
using System.Numerics;
using Haversack.Models;
using Haversack.Numbers;
using Haversack.Search;

namespace Haversack.Normalization;

/// <summary>Why a problem has no best selection.</summary>
internal readonly record struct Verdict(SolutionStatus Status, string Explanation)
{
    public Solution ToSolution(SearchControl control) => new(Status, Explanation, control.Elapsed);
}

/// <summary>Puts infeasible and unbounded problems into the user's terms.</summary>
internal static class Verdicts
{
    /// <summary>Finds rules that cannot be kept together, whatever the numbers.</summary>
    public static Verdict? Contradiction(Problem problem)
    {
        if (problem.Rules is not { Required.Count: > 0 } rules)
        {
            return null;
        }

        foreach (int item in rules.Required.Order())
        {
            if (rules.Excluded.Contains(item))
            {
                return Infeasible($"No selection is possible: {Name(problem, item)} is both required and excluded.");
            }

            if (rules.QuantityOf(item) == 0)
            {
                return Infeasible($"No selection is possible: {Name(problem, item)} is required but has quantity 0.");
            }
        }

        return problem.MaxItems is long most && most < rules.Required.Count
            ? Infeasible($"The required items number {rules.Required.Count}, but at most {most} may be chosen.")
            : null;
    }

    /// <summary>The limit cannot be kept; <paramref name="closest"/> is the nearest weight, in its units.</summary>
    public static Verdict OutOfReach(Problem problem, BigInteger closest, bool limitedByCount) => OutOfReach(
        problem.Sense,
        problem.ExactLimit,
        new ExactNumber(closest, problem.Weights.Scale),
        problem.Rules,
        limitedByCount ? problem.MaxItems : null);

    public static Verdict OutOfReach(
        Sense sense, ExactNumber limit, ExactNumber closest, ItemRules? rules, long? maxItems)
    {
        List<string> conditions = [];
        if (maxItems is long most)
        {
            conditions.Add($" with at most {most} {(most == 1 ? "item" : "items")}");
        }

        if (rules?.Required.Count > 0)
        {
            conditions.Add(" with the required items");
        }

        if (rules?.Excluded.Count > 0)
        {
            conditions.Add(" without the excluded items");
        }

        string given = string.Join(" and", conditions);
        return Infeasible(sense == Sense.Cover
            ? $"The demand of {limit} cannot be met: the most weight that can be reached{given} is {closest}."
            : $"The capacity of {limit} cannot be kept: the least weight that can be reached{given} is {closest}.");
    }

    /// <summary>One unlimited item improves the objective without end.</summary>
    public static Verdict Endless(Problem problem, int item) => Unbounded(problem.Sense == Sense.Cover
        ? $"The cost falls without end: {Name(problem, item)} is unlimited and pays back, losing no weight."
        : $"The value grows without end: {Name(problem, item)} is unlimited and adds value but no weight.");

    /// <summary>Two unlimited items improve the objective without end, though neither does alone.</summary>
    public static Verdict Endless(Problem problem, int filler, int relief)
    {
        string pair = $"{Name(problem, filler)} and {Name(problem, relief)} are unlimited";
        return Unbounded(problem.Sense == Sense.Cover
            ? $"The cost falls without end: {pair}, and a mix of the two pays back, losing no weight."
            : $"The value grows without end: {pair}, and a mix of the two adds value but no weight.");
    }

    private static string Name(Problem problem, int item) => problem.Rules?.NameOf is { } nameOf
        ? $"'{nameOf(item)}'"
        : string.Create(CultureInfo.InvariantCulture, $"the item at index {item}");

    private static Verdict Infeasible(string explanation) => new(SolutionStatus.Infeasible, explanation);

    private static Verdict Unbounded(string explanation) => new(SolutionStatus.Unbounded, explanation);
}
