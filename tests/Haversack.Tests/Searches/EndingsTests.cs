using Haversack.Searches.Endings;
using Haversack.Tests.Searches.OneLimit;

namespace Haversack.Tests.Searches;

public class EndingsTests
{
    [Fact]
    public void No_total_lies_between_the_rounded_limit_and_the_limit()
    {
        (var random, var endings, int rounded) = (new Random(3), new EndingSums(), 0);
        for (int trial = 0; trial < 4 * Sample.Trials; trial++)
        {
            int modulus = random.Next(2, 30), count = random.Next(11), mostItems = random.Next(13),
                least = random.Next(2) * -6;
            int[] ends = [.. Enumerable.Range(0, random.Next(1, 4)).Select(_ => random.Next(modulus))];
            long[] numbers = [.. Enumerable.Range(0, count)
                .Select(_ => (long)(modulus * random.Next(least, 9)) + ends[random.Next(ends.Length)])];
            long limit = random.NextInt64(least * modulus, numbers.Sum(Math.Abs) + 2);

            long result = trial % 2 == 0
                ? endings.RoundDown(numbers, limit, mostItems, steps: random.Next(3000))
                : endings.RoundDown(numbers, limit, mostItems, steps: 99_999, modulus);

            IEnumerable<long> totals = Enumerable.Range(0, 1 << count).Where(set => int.PopCount(set) <= mostItems)
                .Select(set => numbers.Where((_, i) => ((set >> i) & 1) != 0).Sum());
            Assert.DoesNotContain(totals, total => total > result && total <= limit);
            Assert.True(result <= limit);
            int[] fill = endings.Fill(100).ToArray();
            Assert.True(
                fill.Length == 0 || (fill.Sum(i => numbers[i]) == result && fill.Distinct().Count() == fill.Length));
            Assert.True(fill.Length <= mostItems);
            rounded += result < limit ? 1 : 0;
        }

        Assert.True(rounded > Sample.Trials);
    }

    [Theory]
    [InlineData(100, 99, 99)]
    [InlineData(100, 99, 49)]
    [InlineData(4096, 4095, 4095)]
    [InlineData(1000, 999, 995)]
    public void The_fewest_prices_that_come_near_a_round_budget_fix_its_remainder(int modulus, int one, int other)
    {
        // Ten of them stay far below the budget, and each falls short of a round number by at least one.
        var random = new Random(1);
        long[] prices = [.. Enumerable.Range(0, 60)
            .Select(i => (modulus * random.NextInt64(50, 100)) + (i % 2 == 0 ? one : other))];

        Assert.InRange((1040 * modulus) - new EndingSums().RoundDown(prices, 1040 * modulus, 60, 1 << 16), 11, 12);
    }
}
