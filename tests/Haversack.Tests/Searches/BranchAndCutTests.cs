using Haversack.Lp.Sparse;
using Haversack.Models;
using Haversack.Numbers;
using Haversack.Queries;
using Haversack.Runtime;
using Haversack.Tests.Searches.OneLimit;
using static Haversack.Tests.Searches.RandomModels;

namespace Haversack.Tests.Searches;

/// <summary>Branch and cut without the dense tree, and what every model is promised early.</summary>
public class BranchAndCutTests
{
    private static readonly Family[] Families = [Family.Dense, Family.PriceList, Family.ManyRows, Family.Links];

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(50)]
    public void The_optimum_is_proven_after_any_rounds_of_cuts(int rounds)
    {
        var random = new Random(700 + rounds);
        Route reached = Route.None;
        for (int trial = 0; trial < Sample.Trials; trial++)
        {
            Model model = Draw(random, Families[trial % Families.Length]);

            Solution solution =
                Answer.Optimum(model, new(Alone(random, rounds) with { Threads = trial % 7 == 0 ? 3 : 1 }));

            Check(model, solution, Optimum(model), $"trial {trial}");
            Assert.True(solution.Status is SolutionStatus.Optimal or SolutionStatus.Infeasible, Describe(model));
            reached |= solution.Route;
        }

        Assert.Equal(Route.BranchAndCut, reached & (Route.BranchAndCut | Route.BranchAndBound));
    }

    [Fact]
    public void A_corrupted_simplex_changes_no_answer()
    {
        (Random random, Random spoiler, int spoiled) = (new(800), new(1), 0);
        double[] absurd = [0, double.NaN, double.PositiveInfinity, -1e300, 1e-300, 1e9, -1];
        SparseSimplex.Sabotage.Value = Spoil;
        for (int trial = 0; trial < Sample.Trials / 2; trial++)
        {
            Model model = Draw(random, Families[trial % Families.Length]);

            Solution solution = Answer.Optimum(model, new(Alone(random, trial % 3)));

            Check(model, solution, Optimum(model), $"trial {trial}");
            Assert.True(solution.Status is SolutionStatus.Optimal or SolutionStatus.Infeasible, Describe(model));
        }

        Assert.True(spoiled > Sample.Trials);

        void Spoil(SimplexState state, Span<double> factors)
        {
            int rarity = 1 << spoiler.Next(9);
            double Spoilt(double number) => spoiler.Next(rarity) > 0 ? number
                : spoiler.Next(4) == 0 ? absurd[spoiler.Next(absurd.Length)]
                : number + spoiler.NextDouble() - 0.5;
            spoiled++;
            state.Profit = Spoilt(state.Profit);
            foreach (ref double cost in state.ReducedCosts.AsSpan())
            {
                cost = Spoilt(cost);
            }

            foreach (ref double factor in factors)
            {
                factor = Spoilt(factor);
            }

            foreach (ref BasicVariable basic in state.Basis.AsSpan())
            {
                (basic.Value, basic.Weight) = (Spoilt(basic.Value), Spoilt(basic.Weight));
            }
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(Item.Unlimited)]
    public void The_required_items_alone_are_an_answer_however_early_the_stop(long quantity)
    {
        Model model = Chains(60_000);
        long[] quantities = [.. Enumerable.Repeat(quantity, model.Count)];
        model = model with { Rules = new() { Required = new HashSet<int> { 0 }, Quantities = quantities } };

        Solution solution = Answer.To(model, new(), new(canceled: true));

        Assert.Equal((SolutionStatus.Feasible, StopReason.Cancelled), (solution.Status, solution.Stop));
        Assert.Contains(new Pick(0, 1), solution.Selection);
    }

    [Fact]
    public void The_bound_starts_from_that_without_the_links_and_falls()
    {
        Model model = Chains(3000);
        ExactNumber? unlinked = Answer.To(model with { Needs = [] }, new(), default).ExactBound;

        Solution rough = Answer.To(model, new() { Epsilon = 0.9, Threads = 1 }, default);
        Solution close = Answer.To(model, new() { Epsilon = 0.01, Threads = 1 }, default);
        Solution best = Answer.To(model, new() { Threads = 1 }, default);

        Assert.True(unlinked >= rough.ExactBound && rough.ExactBound > close.ExactBound);
        Assert.True(close.ExactBound >= best.ExactObjective && close.Gap <= 0.01);
        Assert.Equal((StopReason.Epsilon, StopReason.Completed), (close.Stop, best.Stop));
    }

    [Fact]
    public void A_search_without_the_links_loses_no_selection_that_keeps_them()
    {
        var random = new Random(900);
        for (int trial = 0; trial < Sample.Trials; trial++)
        {
            Model model = Draw(random, Family.Dense);
            model = model with { Conflicts = model.Count < 4 ? [] : [new(0, 1), new(1, 2), new(2, 3)] };
            Tuning tuning =
                new() { SlowRootSize = 0, FirstTurnSteps = 1 << random.Next(6, 12), HasDenseTree = trial % 2 == 0 };

            Check(model, Answer.Optimum(model, new(new() { Tuning = tuning })), Optimum(model), $"trial {trial}");
        }
    }

    [Fact]
    public void Ten_times_the_items_with_needs_take_about_ten_times_the_steps()
    {
        long StepsFor(int count)
        {
            var control = new SearchControl(new() { Epsilon = 0.01, Threads = 1 });
            Assert.True(Answer.Optimum(Chains(count), control).Gap <= 0.01);
            return control.Spent;
        }

        Assert.InRange(StepsFor(50_000), 1, 25 * StepsFor(5000));
    }

    private static SolveOptions Alone(Random random, int rounds) => new()
    {
        Threads = 1,
        Tuning = new()
        {
            HasDenseTree = false,
            BlockRows = int.MaxValue,
            MostCutRounds = rounds,
            FirstTurnSteps = 1 << random.Next(16),
            TreeWorkAlone = 1,
            NeighbourhoodItems = random.Next(1, 6),
            NodesBeforeAggregates = random.Next(8),
            SideSteps = random.Next(2) == 0 ? long.MaxValue : Tuning.Default.SideSteps,
        },
    };

    // Half of the items need one that comes shortly before them.
    private static Model Chains(int count)
    {
        var random = new Random(count);
        Measure Column(string name) => new(name, new(new long[count].Select(_ => random.NextInt64(1, 1000)).ToArray()));
        return new(count, new(Column("fee"), Maximize: true), [new(Column("size"), null, 100 * count)])
        {
            Needs = [.. Enumerable.Range(20, count - 20).Where(_ => random.Next(2) == 0)
                .Select(item => new Link(item, item - random.Next(1, 20)))],
        };
    }
}
