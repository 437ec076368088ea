using Haversack.Models;
using Haversack.Presolve;
using Haversack.Queries;
using Haversack.Routing;
using Haversack.Runtime;
using Haversack.Searches.Blocks;
using Haversack.Searches.BranchAndBound;
using Haversack.Tests.Searches.OneLimit;
using static Haversack.Tests.Searches.RandomModels;

namespace Haversack.Tests.Searches;

/// <summary>
/// The searches that only larger models reach: forced on small ones, and against each other on larger.
/// </summary>
public class RowSearchTests
{
    [Theory]
    [MemberData(nameof(WholeModelTests.Families), MemberType = typeof(WholeModelTests))]
    public void Blocks_give_the_optimum_for_any_split_of_the_rows_and_any_prices(int family)
    {
        var random = new Random(300 + family);
        for (int trial = 0; trial < Sample.Trials / 3; trial++)
        {
            Model model = Draw(random, (Family)family);
            if (RowForm.BitsFor(model) >= 58 || Verdicts.Contradiction(model, new()) is not null)
            {
                continue;
            }

            Solution solution = Solve(model, (rows, best) =>
            {
                ILookup<bool, int> isShared = Enumerable.Range(0, rows.Rows.Length).ToLookup(_ => random.Next(3) == 0);
                (List<int> shared, List<int> local) = ([.. isShared[true]], [.. isShared[false]]);
                double[] prices = random.Next(3) == 0
                    ? [.. rows.Rows.Select(_ => random.Next(-2, 3) * random.NextDouble())]
                    : new KelleyDuals<long>(rows, shared, local).Duals(best.Effort);
                Assert.True(BlockSearch<long>.TryRun(
                    rows, new(shared, local), prices, Router.ForRows<long>(Route.Blocks), best));
            });

            Check(model, solution, Optimum(model), $"trial {trial}");
            Assert.True(solution.Status is SolutionStatus.Optimal or SolutionStatus.Infeasible, Describe(model));
        }
    }

    [Fact]
    public void The_router_and_two_threads_agree_with_the_plain_tree_on_larger_models()
    {
        var random = new Random(4);
        Tuning eager =
            new() { HasDenseTree = false, BlockRows = 1000, TreeWorkAlone = 1000, NodesBeforeAggregates = 20 };
        for (int trial = 0; trial < Sample.Trials / 200; trial++)
        {
            Model model = Larger(random, groups: random.Next(7, 13), size: random.Next(3, 7), limits: random.Next(4));
            Solution plain =
                Solve(model, (rows, best) => BranchAndBoundSearch<long>.Try(rows, [], best, long.MaxValue));

            Solution routed = Answer.To(model, new() { Threads = 1 + (trial % 2) }, default);
            Solution cut = Answer.To(model, new() { Threads = 1 + (trial % 3), Tuning = eager }, default);

            Check(model, routed, plain.ExactObjective, $"trial {trial}");
            Check(model, cut, plain.ExactObjective, $"trial {trial}, with cuts");
            Assert.Equal((plain.Status, plain.Status), (routed.Status, cut.Status));
        }
    }

    [Theory]
    [InlineData(2)]
    [InlineData(5)]
    public void Threads_share_a_large_tree_and_find_the_same_optimum(int threads)
    {
        Model model = Larger(new(7), groups: 1, size: 60, limits: 6);
        model = model with { Constraints = model.Constraints[1..] };

        Solution together = Answer.To(model, new() { Threads = threads }, default);

        Check(model, together, Answer.To(model, new() { Threads = 1 }, default).ExactObjective, "threads");
        Assert.Equal(SolutionStatus.Optimal, together.Status);
    }

    [Fact]
    public void Thousands_of_groups_under_two_limits_are_proven_in_little_memory()
    {
        Model model = Larger(new(1), groups: 1500, size: 4, limits: 2);
        model.Constraints[0] = model.Constraints[0] with { Measure = Measure.Items, Least = null, Most = 1 };
        model = model with { Needs = [], Conflicts = [], Constraints = [.. model.Constraints.Select(Halved)] };

        Solution solution = Answer.To(model, new() { MemoryLimit = 8 << 20 }, default);

        Assert.Equal(SolutionStatus.Optimal, solution.Status);
        Assert.Equal(solution.ExactObjective, Total(model.Goal.Measure, CountsOf(model, solution.Selection)));

        static Constraint Halved(Constraint limit) =>
            limit.Per is null ? limit with { Most = limit.Most * 0.5m } : limit;
    }

    [Fact]
    public void A_remainder_that_even_sizes_cannot_make_up_is_proven_in_few_steps()
    {
        // All but the last cost 296 a core and 37 a gigabyte, and come in fours of gigabytes.
        long[] cores = [1, 1, 2, 2, 8, 8, 48, 64, 1], memory = [8, 4, 16, 8, 64, 32, 384, 512, 1];
        long[] prices = [.. cores.Zip(memory, (c, m) => (296 * c) + (37 * m) + (m == 1 ? 500 : 0))];
        Measure disks = new("disks", new(new long[] { 8, 8, 30, 30, 60, 60, 240, 750, 4 }));
        Constraint[] limits = [new(new("cores", new(cores)), 3001, null), new(new("memory", new(memory)), 17_001, null),
            new(disks, 9000, null)];
        var model = new Model(9, new(new("price", new(prices)), Maximize: false), limits)
        {
            Rules = new() { Quantities = [.. cores.Select(_ => 200L)] },
        };

        Incumbent best = Router.Run(model, new SearchControl(new() { Threads = 1 }).Briefly(1 << 21));

        Assert.True(best.IsSolved);
        Assert.Equal(-((296 * 3001) + (37 * 17_004)), best.Profit);
    }

    [Fact]
    public void A_model_past_the_size_limit_is_refused()
    {
        var grouping = new Grouping("g", new int[1_000_000], ["one"]);
        var model = new Model(1_000_000, new(Measure.Items, true),
            [.. Enumerable.Repeat(new Constraint(Measure.Items, null, 5) { Per = grouping }, 50)]);

        var refusal = Assert.Throws<NotSupportedException>(() => Answer.To(model, new(), default));

        Assert.Contains("too large", refusal.Message);
    }

    private static Solution Solve(Model model, Action<RowModel<long>, Incumbent> search)
    {
        var control =
            new SearchControl(new() { Threads = 1 }) { Sign = model.Goal.Sign, Scale = model.Goal.Measure.Scale };
        var outer = new Incumbent(control) { MayEndEmpty = true };
        RowDraft<long> draft = RowForm.Draft<long>(model, outer.Effort);
        RowForm.AddLinks(draft, model.Needs, model.Conflicts);
        if (draft.Reduce(outer, model.Count) is var (rows, best))
        {
            search(rows, best);
        }
        else
        {
            outer.Exhaust();
        }

        Assert.True(outer.IsSolved, Describe(model));
        return Conclusion.Of(model, outer);
    }

    // Groups with a count or a budget each, sometimes links, and values that follow the weights.
    private static Model Larger(Random random, int groups, int size, int limits)
    {
        int count = groups * size;
        long[][] weights = [.. Enumerable.Range(0, limits + 1)
            .Select(_ => Enumerable.Range(0, count).Select(_ => random.NextInt64(1, 1000)).ToArray())];
        long[] values =
            [.. Enumerable.Range(0, count).Select(i => weights.Sum(column => column[i]) + random.Next(500))];
        var per = new Grouping("g", [.. Enumerable.Range(0, count).Select(i => i / size)],
            [.. Enumerable.Range(0, groups).Select(g => $"{g}")]);
        Constraint local = random.Next(3) switch
        {
            0 => new(Measure.Items, 1, 1),
            1 => new(Measure.Items, 1, 2),
            _ => new(new("own", new(weights[0])), null, 200 * size),
        };
        Link[] Links() => [.. Enumerable.Range(0, random.Next(2) * groups / 2)
            .Select(_ => new Link(random.Next(count), random.Next(count)))];
        IEnumerable<Constraint> shared = weights.Skip(1)
            .Select(column => new Constraint(new("w", new(column)), null, column.Sum() * 3 / 10));
        return new(count, new(new("value", new(values)), Maximize: true), [local with { Per = per }, .. shared])
        {
            Needs = Links(),
            Conflicts = Links(),
        };
    }
}
