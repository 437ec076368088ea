using Haversack.Benchmarks.Support;
using Haversack.Models;
using Haversack.Numbers;

namespace Haversack.Benchmarks.Limits;

/// <summary>Settles in whole numbers who is right, since SCIP and HiGHS work to a tolerance.</summary>
internal static class Referee
{
    // The share by which a bound in doubles may miss.
    private const double Noise = 1e-9;

    /// <exception cref="WrongAnswerException">Our answer does not fit the listed one.</exception>
    public static void CheckAgainstList(ListedProblem problem, Solution ours)
    {
        if (problem.Optimum is not { } optimum || ours.Status == SolutionStatus.Unknown)
        {
            return;
        }

        Model model = problem.Model;
        ExactNumber[] listed =
            [model.Goal.Signed(optimum), .. model.Then.Zip(problem.Then, (goal, total) => goal.Signed(total))];
        WrongAnswerException.ThrowUnless(
            ours.ExactObjective is not null && !Refutes(listed, model, ours)
                && Scores.Order.Compare(model.ScoresOf(ours.Selection), listed) <= 0,
            $"{problem.Name}: we say {ours} with {Totals(model, ours.Selection)}, "
            + $"and the list says {string.Join(", ", problem.Then.Prepend(optimum))}.");
    }

    /// <summary>Whether a peer's claim counts. If not, standard error says why.</summary>
    /// <exception cref="WrongAnswerException">The peer has a selection that we proved not to exist.</exception>
    public static bool Accepts(ListedProblem problem, Solution ours, Claim claim)
    {
        Model model = problem.Model;
        if (!claim.Selections.TrueForAll(selection => Keeps(model, selection))
            || claim.Selections.DistinctBy(selection => string.Join(' ', selection)).Count() < claim.Selections.Count)
        {
            return Rejects("breaks a limit");
        }

        Solution[] places = ours.ExactObjective is null ? [] : [ours, .. ours.Rivals.Alternatives];
        Pick[][] theirs = [.. claim.Selections.OrderByDescending(model.ScoresOf, Scores.Order)];
        bool hasAll = ours.Status == SolutionStatus.Infeasible || ours.Rivals.IsComplete;
        foreach ((int place, Pick[] selection) in theirs.Index())
        {
            WrongAnswerException.ThrowUnless(
                place < places.Length ? !Refutes(model.ScoresOf(selection), model, places[place]) : !hasAll,
                $"{problem.Name}: in place {place + 1} we say {places.ElementAtOrDefault(place) ?? ours}, "
                + $"and {claim.Peer} keeps every limit with {Totals(model, selection)}.");
        }

        ExactNumber[][] mine = [.. places.Select(place => model.ScoresOf(place.Selection))];
        bool isBeaten = claim.IsProven
            ? theirs.Length < mine.Length
                || mine.Zip(theirs.Select(model.ScoresOf), Scores.Order.Compare).Any(order => order > 0)
            : mine is [[var best, ..], ..] && best.ToDouble() > claim.Bound + (Noise * Math.Abs(claim.Bound));
        return !isBeaten || Rejects("rules out a selection of ours");

        bool Rejects(string reason)
        {
            Console.Error.WriteLine($"{problem.Name}: the answer of {claim.Peer} does not count, as it {reason}.");
            return false;
        }
    }

    // A bound speaks of the goal alone, and a proof of the tie-breaks too.
    private static bool Refutes(ExactNumber[] scores, Model model, Solution ours) =>
        scores[0] > model.Goal.Signed(ours.ExactBound!.Value)
        || (ours.Status == SolutionStatus.Optimal && Scores.Order.Compare(scores, model.ScoresOf(ours.Selection)) > 0);

    private static bool Keeps(Model model, Pick[] selection)
    {
        long[] copies = new long[model.Count];
        Array.ForEach(selection, pick => copies[pick.Index] = pick.Count);
        return Enumerable.Range(0, model.Count).All(item => model.RangeOf(item) is var (low, high)
                && copies[item] >= low && (high == Item.Unlimited || copies[item] <= high))
            && model.Needs.All(link => copies[link.Item] == 0 || copies[link.Other] > 0)
            && model.Conflicts.All(link => copies[link.Item] == 0 || copies[link.Other] == 0)
            && model.Constraints.All(limit =>
                !limit.TotalsOf(selection).Any(group => group.Total < limit.Least || group.Total > limit.Most));
    }

    private static string Totals(Model model, IReadOnlyList<Pick> selection) =>
        string.Join(", ", model.Then.Prepend(model.Goal).Select(goal => goal.Measure.TotalOf(selection)));
}
