using System.CommandLine;
using System.Text.RegularExpressions;
using Haversack.Benchmarks.Limits;
using Haversack.Benchmarks.Support;
using Haversack.Models;
using Haversack.Numbers;
using Haversack.Queries;
using static Haversack.Benchmarks.Support.Markdown;

namespace Haversack.Benchmarks;

/// <summary>Whole models, beside whichever general solver is fastest on each.</summary>
internal sealed class LimitsBenchmark : Benchmark
{
    // A solve under this many seconds is repeated.
    private const double Brief = 0.3;

    // KnapsackSolver keeps every node that it has seen, and fills the memory in a longer run.
    private const double KnapsackSolverCutoff = 1;

    // Its problems have no known optimum, so their gaps are always shown.
    private const string OpenSet = "open";

    private readonly Argument<string> _folder;
    private readonly Option<string> _only;
    private readonly Option<bool> _alone;
    private readonly Option<double> _cutoff;
    private readonly Option<int> _rounds;
    private readonly Option<int> _threads;

    public LimitsBenchmark()
        : base("limits", "Times models with several limits against CP-SAT, SCIP and HiGHS.")
    {
        _folder = Operand<string>("folder", $"A folder with {ListedProblem.ListName}.");
        _only = Flag("--only", "A regular expression for SET/NAME.", "");
        _alone = Flag<bool>("--alone", "Leave out the peers.");
        _cutoff = Positive("--cutoff", "Seconds for each solve, on both sides.", 60.0);
        _rounds = Positive("--rounds", "Turns through each set, of which the median counts.", 7);
        _threads = Positive("--threads", "Our threads.", 1);
    }

    protected override int Run(ParseResult arguments)
    {
        double cutoff = arguments.GetValue(_cutoff);
        var options =
            new SolveOptions { Threads = arguments.GetValue(_threads), TimeLimit = TimeSpan.FromSeconds(cutoff) };
        IEnumerable<ListedProblem> problems = ListedProblem.In(arguments.GetRequiredValue(_folder))
            .Where(problem => Regex.IsMatch($"{problem.Set}/{problem.Name}", arguments.GetRequiredValue(_only)));
        List<Outcome> outcomes = [];
        foreach (IGrouping<string, ListedProblem> set in problems.GroupBy(problem => problem.Set))
        {
            Table(set.Key, "items", "objective", "Haversack", "fastest peer", "its time", "speed-up", "KnapsackSolver");
            List<object?[]> gaps = [];
            foreach ((ListedProblem problem, Solution ours, Finish finish) in Ours(
                [.. set], options, cutoff, arguments.GetValue(_rounds)))
            {
                (Claim? claim, Finish? peers, Finish? knapsack) = (null, null, null);
                if (!arguments.GetValue(_alone))
                {
                    (claim, peers) = Fastest(GeneralSolvers.Names, problem, ours, cutoff);
                    if (problem.Model.Best is null && GeneralSolvers.IsMultidimensional(new(problem.Model)))
                    {
                        knapsack =
                            Fastest([GeneralSolvers.KnapsackSolverName], problem, ours, KnapsackSolverCutoff).Finish;
                    }
                }

                var outcome = new Outcome(set.Key, finish, peers, knapsack);
                outcomes.Add(outcome);
                string objective = ours.ExactObjective?.ToString() ?? $"{ours.Status}";
                Row(
                    problem.Name, problem.Model.Count, objective, Cell(finish),
                    peers is null ? "" : peers.Value.IsProven ? claim!.Peer : "none", Cell(peers),
                    outcome.SpeedUpOver(peers) is { } ratio ? Times(ratio) : "", Cell(knapsack));
                if (set.Key == OpenSet || (!finish.IsProven && peers is not { IsProven: true }))
                {
                    (ExactNumber? Objective, double Gap)? theirs = claim?.Standing(problem.Model);
                    gaps.Add([
                        problem.Name, objective, Percent(ours.Gap), claim?.Peer, theirs?.Objective,
                        Percent(theirs?.Gap),
                    ]);
                }
            }

            if (gaps.Count > 0)
            {
                Table($"{set.Key}, by the cutoff", "objective", "gap", "nearest peer", "its objective", "its gap");
                gaps.ForEach(Row);
            }
        }

        Outcome.Summarize(outcomes);
        return outcomes.TrueForAll(outcome => outcome.Ours.IsProven) ? 0 : 1;

        static string Cell(Finish? side) =>
            side is { } finish ? Time(finish.Seconds) + (finish.IsProven ? "" : ", unproven") : "";
    }

    // With an exact total alone, Answer.To would look for a second match, which the peers are not asked for.
    private static Solution Solve(Model model, SolveOptions options) =>
        model is { HasExactTotal: true, Then: [], Best: null, Goal.Near: null }
            ? Answer.Optimum(model, new(options))
            : Answer.To(model, options, default);

    // A list is proven only once its last place is.
    private static bool IsProven(Model model, Solution ours) => ours.Status == SolutionStatus.Infeasible
        || (ours.Status == SolutionStatus.Optimal && (model.Best is null || ours.Stop == StopReason.Completed));

    // A turn goes through the whole set, so that the processor cannot learn one problem's branches by heart.
    private static IEnumerable<(ListedProblem, Solution, Finish)> Ours(
        ListedProblem[] set, SolveOptions options, double cutoff, int rounds)
    {
        var solutions = new Solution[set.Length];
        List<double>[] seconds = Array.ConvertAll(set, _ => new List<double>());
        for (int round = 0; round <= rounds; round++)
        {
            foreach ((int i, ListedProblem problem) in set.Index()
                .Where(pair => !(seconds[pair.Index] is [.., > 3 * Brief])))
            {
                Model model = problem.Model;
                (solutions[i], double took) = Timing.Once(() => Solve(model, options));
                seconds[i].AddRange(round > 0 || took > 3 * Brief ? [took] : []);
                Referee.CheckAgainstList(problem, solutions[i]);
            }
        }

        return set.Select((problem, i) => (problem, solutions[i],
            Finish.Of(IsProven(problem.Model, solutions[i]), Timing.Median(seconds[i]), cutoff)));
    }

    // The fastest proof, or else the narrowest gap. Each peer gets a short try first, so that a slow one is cut off at
    // the time of a fast one.
    private static (Claim? Claim, Finish Finish) Fastest(
        string[] names, ListedProblem problem, Solution ours, double cutoff)
    {
        (Model model, Claim? fastest, double best) = (problem.Model, null, cutoff);
        List<Claim> claims = [];
        foreach (double patience in new[] { Math.Min(2, cutoff), cutoff }.Distinct().TakeWhile(_ => fastest is null))
        {
            foreach (string name in names)
            {
                var claim = Claim.Of(name, model, Math.Min(patience, Math.Max(2 * Brief, best)));
                if (!Referee.Accepts(problem, ours, claim))
                {
                    continue;
                }

                claims.Add(claim);
                if (claim.IsProven)
                {
                    double seconds =
                        claim.Seconds > Brief ? claim.Seconds : Timing.Median([claim.Seconds, Again(), Again()]);
                    (fastest, best) = seconds < best ? (claim, seconds) : (fastest, best);
                }

                double Again() => Claim.Of(name, model, cutoff).Seconds;
            }
        }

        // A distance that may yet be 0 has no relative gap, so the objective decides.
        Claim? nearest = claims.Where(claim => claim.Selections.Count > 0)
            .OrderBy(claim => claim.Standing(model).Gap)
            .ThenByDescending(claim => model.ScoresOf(claim.Selections[0]), Scores.Order)
            .FirstOrDefault();
        return (fastest ?? nearest, Finish.Of(fastest is not null, best, cutoff));
    }
}
