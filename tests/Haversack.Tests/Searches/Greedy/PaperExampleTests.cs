namespace Haversack.Tests.Searches.Greedy;

/// <summary>The examples of docs/algorithms.md. Items are (cost, weight).</summary>
public class PaperExampleTests
{
    [Fact]
    public void A4_can_cost_more_than_twice_the_optimum()
    {
        var problem = GreedyCase.Of(4, (1, 4), (1, 2), (1, 1));

        Assert.Equal(1, problem.Optimum());
        Assert.Equal(3, problem.Solve(Algorithm.A4).Objective);
    }

    [Fact]
    public void A4_stops_and_adds_the_held_item_when_no_candidate_arises() =>
        Assert.Equal([true, true], GreedyCase.Of(5, (1, 2), (9, 3)).Solve(Algorithm.A4).Selection);

    [Fact]
    public void A5_never_records_a_set_that_misses_the_demand()
    {
        var problem = GreedyCase.Of(4, (2, 5), (1, 2), (1, 1));

        Assert.Equal(2, problem.Optimum());
        Assert.Equal([true, false, false], problem.Solve(Algorithm.A5).Selection);
    }

    [Fact]
    public void A5_tries_the_last_held_item_and_counts_an_equal_weight_as_completing()
    {
        var problem = GreedyCase.Of(1, (3, 5), (1, 1), (2, 1));

        Assert.Equal(1, problem.Optimum());
        Assert.Equal([false, true, false], problem.Solve(Algorithm.A5).Selection);
        Assert.Equal([false, true], GreedyCase.Of(1, (3, 5), (1, 1)).Solve(Algorithm.A5).Selection);
    }

    [Fact]
    public void Theorem_4_is_false_as_printed()
    {
        var problem = GreedyCase.Of(3, (1, 2), (2, 3), (2, 1));
        double optimum = problem.Optimum(), alpha1 = 1 - (optimum / problem.Costs.Sum());

        Assert.Equal(8.0 / 3, (alpha1 + 1) / (2 * alpha1) * optimum, precision: 9);
        Assert.Equal(3, problem.Solve(Algorithm.A2).Objective);
    }

    [Fact]
    public void Theorem_5_is_false_as_printed()
    {
        var problem = GreedyCase.Of(25, (3, 6), (4, 6), (5, 6), (6, 6), (4, 4), (4, 3));
        double total = problem.Costs.Sum(), optimum = problem.Optimum(), alpha2 = optimum / total;

        Assert.Equal(4.2, ((2 * alpha2) - 1) / alpha2 * (total - optimum), precision: 9);
        Assert.Equal(4, total - problem.Solve(Algorithm.A2).Objective);
    }

    [Fact]
    public void The_corrected_theorems_need_every_item_to_fit_in_the_capacity()
    {
        // The capacity is 1. Theorem 4 would promise (4 + 5)/2, and Theorem 5 that 5 − a2 is at least 1/2.
        var problem = GreedyCase.Of(2, (1, 1), (4, 2));

        Assert.Equal(4, problem.Optimum());
        Assert.Equal(5, problem.Solve(Algorithm.A2).Objective);
    }

    [Fact]
    public void Three_instances_tell_the_algorithms_apart()
    {
        static long[] Row(GreedyCase problem) =>
            [problem.Optimum(), .. GreedyCase.Algorithms[1..].Select(algorithm => problem.Solve(algorithm).Objective)];

        // The optimum, a2, a3, a4, a5 and greedy.
        Assert.Equal([3, 4, 3, 4, 3, 3], Row(GreedyCase.Of(2, (4, 5), (1, 1), (3, 2))));
        Assert.Equal([4, 5, 4, 5, 5, 4], Row(GreedyCase.Of(4, (1, 2), (1, 1), (3, 2))));
        Assert.Equal([6, 7, 7, 6, 7, 6], Row(GreedyCase.Of(7, (4, 6), (3, 4), (3, 3))));
    }

    [Fact]
    public void A1_packs_the_item_that_does_not_fit_alone_when_that_is_better() =>
        Assert.Equal([false, true], GreedyCase.Of(1, (2, 1), (10, 10)).Solve(Algorithm.A1, Sense.Pack).Selection);

    [Fact]
    public void A1_has_no_factor_for_cover()
    {
        var problem = GreedyCase.Of(1, (100, 200), (1, 1), (500, 300));

        Assert.Equal(1, problem.Optimum());
        Assert.Equal(100, problem.Solve(Algorithm.A1).Objective);
    }

    [Fact]
    public void Where_ratios_tie_a1_can_beat_a3_and_a4_and_greedy_takes_it()
    {
        var problem = GreedyCase.Of(6, (2, 2), (2, 2), (3, 3), (3, 3));

        long[] costs = [.. GreedyCase.Algorithms.Select(algorithm => problem.Solve(algorithm).Objective)];
        Assert.Equal([6, 7, 7, 7, 7, 6], costs);
    }
}
