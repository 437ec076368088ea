using Haversack.Tests.Searches.OneLimit;

namespace Haversack.Tests;

// Engines are shared between threads, so a test beside this one could take the warm one away.
[CollectionDefinition(nameof(ReusableSolverTests), DisableParallelization = true)]
[Collection(nameof(ReusableSolverTests))]
public class ReusableSolverTests
{
    [Theory]
    [InlineData(Sense.Pack)]
    [InlineData(Sense.Cover)]
    public void Doubles_of_any_sign_match_exhaustive_search_within_the_tolerance(Sense sense)
    {
        var random = new Random(1);
        var solver = new ReusableSolver();
        int sign = sense == Sense.Pack ? 1 : -1;
        for (int trial = 0; trial < 1500; trial++)
        {
            double scale = Math.Pow(10, random.Next(-200, 200));
            double[] values =
                [.. Enumerable.Range(0, random.Next(10)).Select(_ => (random.NextDouble() - 0.2) * scale)];
            long[] weights = [.. values.Select(_ => (long)random.Next(-5, 30))];
            long limit = random.Next(-5, 90);
            bool[] selected = new bool[values.Length];
            double? best = Enumerable.Range(0, 1 << values.Length)
                .Where(set => sign * weights.Where((_, i) => ((set >> i) & 1) == 1).Sum() <= sign * limit)
                .Max(set => (double?)(sign * values.Where((_, i) => ((set >> i) & 1) == 1).Sum()));

            SolveSummary<double> result = sense == Sense.Pack
                ? solver.Pack(values, weights, limit, selected)
                : solver.Cover(values, weights, limit, selected);

            Assert.Equal(best is null ? SolutionStatus.Infeasible : SolutionStatus.Optimal, result.Status);
            Assert.Equal(weights.Where((_, i) => selected[i]).Sum(), result.Weight);
            Assert.Equal(values.Where((_, i) => selected[i]).Sum(), result.Objective);
            Assert.Equal(best ?? 0, sign * result.Objective, 1e-9 * Math.Abs(best ?? 0));
            Assert.True(best is null || (sign * result.Bound >= best && sign * result.Weight <= sign * limit));
        }
    }

    [Fact]
    public void Values_that_cancel_beyond_the_digits_of_a_double_are_not_called_optimal()
    {
        SolveSummary<double> result = new ReusableSolver()
            .Cover([1e30, -1e30, 2.0, 1.0], [9, -9, 1, 1], 1, new bool[4]);

        Assert.Equal(SolutionStatus.Feasible, result.Status);
        Assert.InRange(result.Bound, double.MinValue, 1);
    }

    [Fact]
    public void A_huge_cost_for_forbidden_leaves_the_others_their_digits()
    {
        SolveSummary<double> result = new ReusableSolver().Cover([1e18, 0.3, 0.2, 0.1], [1, 1, 1, 1], 1, new bool[4]);

        Assert.Equal((SolutionStatus.Optimal, 0.1), (result.Status, result.Objective));
    }

    [Theory]
    [InlineData(Sense.Pack)]
    [InlineData(Sense.Cover)]
    public void Huge_numbers_that_settle_their_items_change_no_other_choice(Sense sense)
    {
        var random = new Random(3);
        var solver = new ReusableSolver();
        for (int trial = 0; trial < 500; trial++)
        {
            double[] values = [.. Enumerable.Range(0, 12).Select(_ => random.NextDouble())];
            long[] weights = [.. values.Select(_ => random.NextInt64(1, 30))];
            long limit = random.NextInt64(1, weights.Sum());
            double Huge() => Math.Pow(10, random.Next(12, 300));
            bool[] plain = new bool[12], selected = new bool[15];

            // Forbidden; forbidden or too heavy; and worth taking at any price.
            SolveSummary<double> result = sense == Sense.Pack
                ? solver.Pack(
                    [.. values, -Huge(), Huge(), 1e8 * (trial % 2)], [.. weights, -5, 999, 0], limit, selected)
                : solver.Cover(
                    [.. values, Huge(), Huge(), -1e30 * (trial % 2)], [.. weights, 5, 999, 0], limit, selected);
            _ = sense == Sense.Pack
                ? solver.Pack(values, weights, limit, plain)
                : solver.Cover(values, weights, limit, plain);

            Assert.Equal(SolutionStatus.Optimal, result.Status);
            Assert.Equal([.. plain, false, false], selected[..14]);
        }
    }

    [Fact]
    public void A_warm_solver_allocates_nothing_and_agrees_with_the_front_door()
    {
        var random = new Random(2);
        Sample[] samples = [.. Enumerable.Range(0, 150).Select(_ => Sample.Of(random, random.Next(20, 201), 20_000))];
        double[][] prices = [.. samples.Select(sample => sample.Values.Select(value => (value - 99) / 7.0).ToArray())];
        long[] objectives = new long[samples.Length];
        var solver = new ReusableSolver(new SolveOptions { Threads = 1 });
        bool[] selected = new bool[200];
        long allocated = 0;
        for (int round = 0; round < 2; round++)
        {
            allocated = GC.GetAllocatedBytesForCurrentThread();
            for (int i = 0; i < samples.Length; i++)
            {
                (long[] values, long[] weights, long capacity) = samples[i];
                objectives[i] = solver.Pack(values, weights, capacity, selected.AsSpan(0, values.Length)).Objective;
                solver.Cover(prices[i], weights, capacity, selected.AsSpan(0, values.Length));
            }

            allocated = GC.GetAllocatedBytesForCurrentThread() - allocated;
        }

        Assert.Equal(0, allocated);
        Assert.Equal(
            samples.Select(s => (long)Knapsack.Pack(s.Values, s.Weights, s.Capacity).Objective.Value), objectives);
    }

    [Fact]
    public void Bad_arguments_are_refused()
    {
        var solver = new ReusableSolver();
        Assert.Throws<ArgumentException>(() => solver.Pack([1L, 2], [1], 1, new bool[2]));
        Assert.Throws<ArgumentException>(() => solver.Pack([1L], [1], 1, new bool[2]));
        Assert.Throws<ArgumentException>(() => solver.Pack([double.NaN], [1], 1, new bool[1]));
        Assert.Throws<ArgumentException>(() => solver.Pack([long.MaxValue, 1], [1, 1], 1, new bool[2]));
    }
}
