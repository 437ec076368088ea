using System.Numerics;
using Haversack.Generation;

namespace Haversack.Tests.Generation;

public class RandomInstanceTests
{
    [Theory]
    [InlineData(PisingerType.WeaklyCorrelated, -100, 100)]
    [InlineData(PisingerType.StronglyCorrelated, 100, 100)]
    [InlineData(PisingerType.InverseStronglyCorrelated, -100, -100)]
    [InlineData(PisingerType.AlmostStronglyCorrelated, 98, 102)]
    [InlineData(PisingerType.SubsetSum, 0, 0)]
    [InlineData(PisingerType.ProfitCeiling, 0, 2)]
    public void Profit_minus_weight_fills_the_published_band(PisingerType type, long least, long most) =>
        Assert.Equal((least, most), Extremes(Draw(type).Select(item => item.Value - item.Weight)));

    [Fact]
    public void Similar_weights_are_the_published_ones_at_a_range_of_1000()
    {
        var items = Draw(PisingerType.SimilarWeights);

        Assert.Equal((100_000, 100_100), Extremes(items.Select(item => item.Weight)));
        Assert.Equal((1, 1000), Extremes(items.Select(item => item.Value)));
    }

    [Fact]
    public void Multiples_of_six_earn_the_larger_bonus() => Assert.All(
        Draw(PisingerType.MultipleStronglyCorrelated),
        item => Assert.Equal(item.Weight % 6 == 0 ? 300 : 200, item.Value - item.Weight));

    [Theory]
    [InlineData(PisingerType.UncorrelatedSpanner)]
    [InlineData(PisingerType.WeaklyCorrelatedSpanner)]
    [InlineData(PisingerType.StronglyCorrelatedSpanner)]
    public void A_spanner_instance_holds_ten_multiples_of_two_items(PisingerType type)
    {
        var rays = Draw(type).Distinct().Order().GroupBy(item => (decimal)item.Value / item.Weight).ToList();

        Assert.Equal(2, rays.Count);
        Assert.All(rays, ray => Assert.Equal(
            Enumerable.Range(1, 10).Select(k => (k * ray.First().Value, k * ray.First().Weight)), ray));
    }

    [Theory]
    [InlineData(1000)]
    [InlineData(RandomInstance.MaxRange)]
    public void Circle_profits_are_rounded_down_exactly(long range)
    {
        foreach ((BigInteger p, long w) in Draw(PisingerType.Circle, range))
        {
            BigInteger square = 4 * ((4 * BigInteger.Pow(range, 2)) - BigInteger.Pow(w - (2 * range), 2));
            Assert.InRange(square, 9 * p * p, (9 * (p + 1) * (p + 1)) - 1);
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(17)]
    [InlineData(RandomInstance.MaxRange)]
    public void Every_type_gives_positive_numbers(long range) => Assert.All(
        Enum.GetValues<PisingerType>(),
        type => Assert.DoesNotContain(Draw(type, range), item => item.Value < 1 || item.Weight < 1));

    [Fact]
    public void The_papers_numbers_are_uniform()
    {
        var counts = RandomInstance.Paper(90_000, 1, digits: 1).Items
            .GroupBy(item => item).ToDictionary(group => group.Key, group => group.Count());

        // Pearson's statistic over the 81 pairs passes 125 once in a thousand samples.
        Assert.Equal(81, counts.Count);
        Assert.InRange(counts.Sum(pair => Math.Pow(pair.Value - (90_000 / 81.0), 2) / (90_000 / 81.0)), 0, 125);
    }

    [Fact]
    public void The_capacity_is_exact_when_the_total_passes_64_bits()
    {
        var instance = RandomInstance.Paper(1000, 1, digits: 18, beta: 0.3m);
        BigInteger total = instance.Items.Aggregate(BigInteger.Zero, (sum, item) => sum + item.Weight);

        Assert.True(total > ulong.MaxValue);
        Assert.Equal(total * 3 / 10, (BigInteger)instance.Capacity);
    }

    [Fact]
    public void Jooken_groups_halve_and_the_last_takes_what_is_left()
    {
        var instance = RandomInstance.Jooken(12, 1, capacity: 1001, groups: 4, 0.1m, epsilon: 0.01m, noise: 1);

        Assert.Equal(1001, instance.Capacity);
        Assert.Equal([511, 511, 511, 261, 261, 261, 136, 136, 136, 1, 1, 1], instance.Items.Select(i => i.Weight));
    }

    [Fact]
    public void An_instance_larger_than_memory_can_be_read_but_not_held()
    {
        var instance = RandomInstance.Paper(long.MaxValue, 42);

        Assert.Equal([(160, 741), (344, 279), (868, 38)], instance.Items.Take(3));
        Assert.Throws<InvalidOperationException>(instance.ToProblem);
    }

    [Fact]
    public void The_problem_holds_the_same_items_and_capacity()
    {
        var instance = RandomInstance.Pisinger(PisingerType.Circle, 50, 3);
        Problem problem = instance.ToProblem();

        Assert.Equal((Sense.Pack, instance.Capacity), (problem.Sense, problem.Limit));
        Assert.Equal(instance.Items, problem.Items.Select(item => ((long)item.Value, (long)item.Weight)));
    }

    [Fact]
    public void The_sample_in_the_docs_solves_twins()
    {
        var instance = RandomInstance.Pisinger(PisingerType.StronglyCorrelated, count: 1000, seed: 7, range: 10_000);
        Solution packed = Knapsack.Solve(instance.ToProblem());
        Solution covered = Knapsack.Solve(instance.ToProblem().Complement());

        Assert.Equal(instance.Items.Sum(item => item.Value), packed.Objective + covered.Objective);
    }

    [Fact]
    public void An_argument_out_of_range_is_named()
    {
        Refused("count", () => RandomInstance.Paper(-1, 1));
        Refused("digits", () => RandomInstance.Paper(1, 1, digits: 19));
        Refused("beta", () => RandomInstance.Paper(1, 1, beta: 1.1m));
        Refused("type", () => RandomInstance.Pisinger((PisingerType)7, 1, 1));
        Refused("range", () => RandomInstance.Pisinger(PisingerType.Circle, 1, 1, range: 0));
        Refused("capacity", () => RandomInstance.Jooken(1, 1, capacity: long.MaxValue));
        Refused("groups", () => RandomInstance.Jooken(1, 1, groups: 1));
        Refused("fraction", () => RandomInstance.Jooken(1, 1, fraction: 2));
        Refused("epsilon", () => RandomInstance.Jooken(1, 1, epsilon: -1));
        Refused("noise", () => RandomInstance.Jooken(1, 1, noise: 0));

        static void Refused(string name, Func<object> call) => Assert.Throws<ArgumentOutOfRangeException>(name, call);
    }

    private static List<(long Value, long Weight)> Draw(PisingerType type, long range = 1000) =>
        [.. RandomInstance.Pisinger(type, 20_000, 1, range).Items];

    private static (long, long) Extremes(IEnumerable<long> numbers) => (numbers.Min(), numbers.Max());
}
