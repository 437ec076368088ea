using Haversack.Models;
using Haversack.Numbers;
using Haversack.Queries;
using Haversack.Runtime;
using Haversack.Tests.Routing;
using Haversack.Tests.Searches;
using Haversack.Tests.Searches.OneLimit;
using static Haversack.Tests.Queries.Ranked;

namespace Haversack.Tests.Queries;

/// <summary>Tie-breaks, nearest totals and lists, against a sorted list of every selection.</summary>
public class AnswerTests
{
    /// <summary>Those of <see cref="RandomModels"/>, and −1 for a plain cover or pack.</summary>
    public static TheoryData<int> Families =>
        new(Enumerable.Range(-1, Enum.GetValues<RandomModels.Family>().Length + 1));

    [Theory]
    [MemberData(nameof(Families))]
    public void Every_entry_is_proven_in_its_place(int shape)
    {
        var random = new Random(10 + shape);
        var seen = new HashSet<(bool?, bool)>();
        Route reached = Route.None;
        for (int trial = 0; trial < Sample.Trials / 6; trial++)
        {
            Model model = Question(random, shape);

            Solution solution =
                Answer.To(model, new() { Tuning = trial % 2 == 0 ? Tuning.Default : SmallSizes.Draw(random) }, default);

            reached |= solution.Route;
            Assert.True(CheckClaims(model, solution, Scores(model), $"trial {trial}"),
                $"trial {trial}: {RandomModels.Describe(model)}");
            seen.Add((solution.Rivals.IsUnique, solution.Rivals.IsComplete));
        }

        Assert.Superset(new HashSet<(bool?, bool)> { (true, true), (true, false), (false, false) }, seen);
        Assert.True(reached.HasFlag(Route.TreeListing | Route.LawlerPartition));
        Assert.True(reached.HasFlag(Route.Matches) || shape != (int)RandomModels.Family.Totals);
    }

    [Theory]
    [MemberData(nameof(Families))]
    public void Solving_parts_gives_the_same_list(int shape)
    {
        var random = new Random(30 + shape);
        for (int trial = 0; trial < Sample.Trials / 16; trial++)
        {
            Model model = Question(random, shape);
            model = model with { Goal = model.Goal with { Near = null } };
            List<ExactNumber[]> scores = Scores(model);
            (var list, var control) = (new Shortlist(model, model.Best + 1 ?? 2, ProfitMap.Same), new SearchControl());
            Listing.FindBest(list, control);

            if (!list.IsDone)
            {
                var parts = new LawlerPartition(list, Effort.Unwatched);
                parts.Run(control.Quietly(TimeSpan.FromTicks(random.Next(1000))));
                parts.Run(control);
            }

            long[][] counts = [.. list.Entries.Select(entry => RandomModels.CountsOf(model, entry.Picks))];
            Assert.True(list.IsDone && counts.All(copies => RandomModels.Keeps(model, copies)), $"trial {trial}");
            Assert.Equal(Math.Min(scores.Count, list.Capacity), counts.Length);
            Assert.Equal(scores.Take(list.Capacity - 1),
                counts.Take(list.Capacity - 1).Select(copies => ScoreOf(model, copies)));
        }
    }

    [Theory]
    [MemberData(nameof(Families))]
    public void Branch_and_cut_gives_the_same_list(int shape)
    {
        var random = new Random(50 + shape);
        int finished = 0;
        for (int trial = 0; trial < Sample.Trials / 12; trial++)
        {
            Model model = Question(random, shape);
            model = model with { Goal = model.Goal with { Near = null } };
            List<ExactNumber[]> scores = Scores(model);
            var list = new Shortlist(model, model.Best + 1 ?? 2, ProfitMap.Same);
            Listing.FindBest(list, new());
            Tuning tuning = SmallSizes.Draw(random) with { HasDenseTree = false };

            // As if another lister had found some of the best already.
            foreach (long[] counts in RandomModels.Selections(model, mostCopies: 5).Where(_ => random.Next(2) == 0))
            {
                list.Offer([.. Selection.Of(counts)]);
            }

            if (!list.IsDone)
            {
                new CutListing(list).Run(new(new() { Tuning = tuning, Threads = 1 + (trial % 2) }));
                finished += list.IsDone ? 1 : 0;
            }

            int proven = Enumerable.Range(0, list.Capacity).Count(list.IsProven);
            Assert.True(list.Beyond is not null || proven == Math.Min(scores.Count, list.Capacity), $"trial {trial}");
            Assert.Equal(scores.Take(proven),
                list.Entries.Take(proven).Select(entry => ScoreOf(model, RandomModels.CountsOf(model, entry.Picks))));
        }

        Assert.True(finished > 0);
    }

    [Theory]
    [MemberData(nameof(Families))]
    public void A_stopped_run_claims_only_what_is_true(int shape)
    {
        (Random random, int open) = (new(50 + shape), 0);
        for (int trial = 0; trial < Sample.Trials / 20; trial++)
        {
            Model model = Question(random, shape);
            (List<ExactNumber[]> scores, ProgressLog reports) = (Scores(model), new());

            Solution cancelled = Answer.To(model, new() { Progress = reports }, new(canceled: true));
            Solution cramped = Answer.To(model, new() { MemoryLimit = random.Next(1, 9000) }, default);

            open += CheckClaims(model, cancelled, scores, $"trial {trial}, cancelled") ? 0 : 1;
            CheckClaims(model, cramped, scores, $"trial {trial}, memory");
            if (cancelled.ExactObjective is not null)
            {
                reports.CheckBrackets(model.Goal.Maximize ? Sense.Pack : Sense.Cover, scores[0][0] * model.Goal.Sign);
            }
        }

        Assert.NotEqual(0, open);
    }

    [Theory]
    [InlineData(1, false)]
    [InlineData(1, true)]
    [InlineData(3, false)]
    [InlineData(3, true)]
    public void The_tree_and_the_parts_agree_on_models_too_large_to_list(int limits, bool hasGroups)
    {
        const int Count = 45;
        var random = new Random(limits);
        Measure Column() => new("m", new(Enumerable.Range(0, Count).Select(_ => random.NextInt64(1, 60)).ToArray()));
        Constraint[] rows = [.. new int[limits].Select(_ => new Constraint(Column(), null, 300))];
        var model = new Model(Count, new(Column(), true), rows) { Then = [new(Measure.Items, false)] };
        Grouping groups = Groupings.ByKey("g", Count, item => item / 3);
        model = hasGroups ? model.Under(new(Measure.Items, null, 1) { Per = groups }) : model;
        (Shortlist tree, Shortlist parts) = (new(model, 25, ProfitMap.Same), new(model, 25, ProfitMap.Same));
        Listing.FindBest(tree, new());
        Listing.FindBest(parts, new());

        TreeListing.Run(tree, new());
        new LawlerPartition(parts, Effort.Unwatched).Run(new());

        Assert.True(tree.IsProven(23) && parts.IsProven(23));
        Assert.All(tree.Entries.Zip(parts.Entries).Take(24), pair =>
            Assert.Equal(0, Score.Compare(pair.First.Score, pair.Second.Score)));
    }

    [Fact]
    public void Unlimited_items_give_the_list_or_are_unbounded()
    {
        var random = new Random(3);
        var seen = new HashSet<SolutionStatus>();
        for (int trial = 0; trial < Sample.Trials / 16; trial++)
        {
            int count = random.Next(1, 4);
            Measure Small() => new("m", new(Enumerable.Range(0, count).Select(_ => random.NextInt64(-1, 4)).ToArray()));
            Goal Aim() => new(random.Next(4) == 0 ? Measure.Items : Small(), random.Next(3) == 0);
            Constraint Limit(int end, int kind) => new(Small(), kind == 0 ? null : end, kind == 1 ? null : end);
            var model = new Model(count, Aim(),
                [.. Enumerable.Range(0, random.Next(1, 3)).Select(_ => Limit(random.Next(7), random.Next(3)))])
            {
                Rules = new() { Quantities = [.. Enumerable.Range(0, count).Select(i => i == 2 ? 2 : Item.Unlimited)] },
                Then = random.Next(2) == 0 ? [] : [Aim()],
                Best = random.Next(1, 5),
            };

            Solution solution = Answer.To(model, new(), default);

            // With such small numbers, no entry needs 50 copies, and every ray shows by 70.
            (List<ExactNumber[]> near, List<ExactNumber[]> far) = (Scores(model, 50), Scores(model, 70));
            bool isEndless = near.Count > 0 && BestFirst.Compare(near[0], far[0]) != 0;
            seen.Add(solution.Status);
            Assert.Equal(isEndless, solution.Status == SolutionStatus.Unbounded);
            Assert.True(isEndless || CheckClaims(model, solution, far, $"trial {trial}"), $"trial {trial}");
        }

        Assert.Equal([SolutionStatus.Optimal, SolutionStatus.Infeasible, SolutionStatus.Unbounded], seen.Order());
    }
}
