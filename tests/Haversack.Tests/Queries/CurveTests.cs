using Haversack.Models;
using Haversack.Numbers;
using Haversack.Queries.Curves;
using Haversack.Runtime;
using Haversack.Tests.Routing;
using Haversack.Tests.Searches;
using Haversack.Tests.Searches.OneLimit;

namespace Haversack.Tests.Queries;

/// <summary>Curves, against the list of every selection and against one solve for each limit.</summary>
public class CurveTests
{
    [Theory]
    [MemberData(nameof(AnswerTests.Families), MemberType = typeof(AnswerTests))]
    public void The_points_are_those_of_the_list_of_every_selection(int shape)
    {
        (Random random, int points) = (new(70 + shape), 0);
        Route reached = Route.None;
        for (int trial = 0; trial < Sample.Trials / (shape < 0 ? 12 : 60); trial++)
        {
            Model model = Ranked.Question(random, shape) with { Best = null };
            model = model.Constraints.All(limit => limit.Least == limit.Most)
                ? model.Under(new(Measure.Items, null, 5))
                : model;
            int place = Array.FindIndex(model.Constraints, limit => limit.Least is null || limit.Most is null);
            if (place < 0 || model.Constraints[place].Per is { Labels.Count: 0 })
            {
                continue;
            }

            ExactNumber end = model.Constraints[place].Least ?? model.Constraints[place].Most.Value;
            ExactNumber[] ends = [.. new[] { end * 0.5m, end }.Order()];
            var sweep = new Sweep(
                model, place, random.Next(2) == 0 ? null : ends[0], random.Next(2) == 0 ? null : ends[1], null);
            (ExactNumber Room, ExactNumber Profit)[] all = [.. RandomModels.Selections(sweep.At(null))
                .Select(counts => (RoomOf(sweep, counts), Ranked.ScoreOf(model, counts)[0]))
                .Where(pair => !(pair.Item1 > sweep.Loosest * sweep.Sign))];
            List<(ExactNumber, ExactNumber?)> expected = [];
            var rooms = all.Select(pair => new[] { pair.Room, sweep.Tightest * sweep.Sign }.Max().Value);
            foreach (ExactNumber room in rooms.Distinct().Order())
            {
                expected.AddRange(
                    expected is [.., var last] && last.Item2 == Best(room) ? [] : [(room * sweep.Sign, Best(room))]);
            }

            Course steps = CurveSearch.Run(sweep, new() { Tuning = SmallSizes.Draw(random) }, default);
            reached |= steps.Route;
            Course spaced = CurveSearch.Run(sweep with { Steps = 4 }, new(), default);
            Course stopped = CurveSearch.Run(sweep, new(), new(canceled: true));

            Assert.Equal(expected.OrderBy(pair => pair.Item1), Pairs(steps));
            Assert.All([steps, spaced], course =>
                Assert.Equal(all.Length == 0 ? SolutionStatus.Infeasible : SolutionStatus.Optimal, course.Status));
            Assert.All(spaced.Points, point => Assert.Equal(Best(point.ExactLimit * sweep.Sign), point.ExactObjective));
            if (all.Length > 0)
            {
                Assert.Equal(sweep.From ?? steps.Points[0].ExactLimit, spaced.Points[0].ExactLimit);
                Assert.Equal(sweep.To ?? steps.Points[^1].ExactLimit, spaced.Points[^1].ExactLimit);
            }

            Assert.Subset(expected.ToHashSet(), Pairs(stopped).ToHashSet());
            Assert.True(stopped.Stop == StopReason.Cancelled || stopped.Points.Count == expected.Count);
            points += expected.Count;

            ExactNumber? Best(ExactNumber room) =>
                all.Where(pair => pair.Room <= room).Max(pair => (ExactNumber?)pair.Profit) * model.Goal.Sign;
        }

        Assert.True(points > 10 || shape == (int)RandomModels.Family.SeveralTotals);
        Assert.True(reached.HasFlag(Route.CurveTable) || shape >= 0);
    }

    [Theory]
    [InlineData(0, 1)]
    [InlineData(1, 1)]
    [InlineData(2, 1)]
    [InlineData(1, 1000)]
    [InlineData(0, 1_000_003)]
    public void One_pass_over_many_items_agrees_with_a_plain_table(int correlation, long unit)
    {
        var random = new Random(correlation);
        (int Weight, int Value)[] items = [.. Enumerable.Range(0, 150).Select(_ => random.Next(1, 700))
            .Select(weight => (weight, correlation switch
            {
                0 => random.Next(1, 700),
                1 => weight + random.Next(70),
                _ => weight + 70,
            }))];
        var table = new long[30_000];
        foreach ((int weight, int value) in items)
        {
            for (int c = table.Length - 1; c >= weight; c--)
            {
                table[c] = Math.Max(table[c], table[c - weight] + value);
            }
        }

        Curve<(int Weight, int Value)> curve = Knapsack.From(items)
            .Maximize(item => item.Value * unit * unit)
            .AtMost(item => item.Weight * unit, 0)
            .Curve(to: (table.Length - 1) * unit);

        Assert.Equal(
            Enumerable.Range(0, table.Length).Where(c => c == 0 || table[c] > table[c - 1]).Select(c => (c, table[c])),
            curve.Points.Select(point => ((int)(point.Limit / unit), (long)(point.Objective / unit / unit))));
        Assert.Equal(curve.Knee.Objective, curve.PlanAt(curve.Knee).Objective);
    }

    [Fact]
    public void A_table_in_small_blocks_has_the_steps_of_a_list_of_states()
    {
        var random = new Random(6);
        for (int trial = 0; trial < Sample.Trials / 8; trial++)
        {
            (int Weight, int Value)[] items = [.. new int[40].Select(_ => (random.Next(1, 9), random.Next(1, 9)))];
            var problem = Knapsack.From(items).Maximize(item => item.Value).AtMost(item => item.Weight, 0);

            Assert.Equal(Steps(new() { CurveTableCells = 0 }), Steps(new() { CurveBlockCells = random.Next(1, 5) }));

            IEnumerable<(decimal, decimal?)> Steps(Tuning tuning) =>
                problem.Curve(options: new() { Tuning = tuning })
                    .Points.Select(point => (point.Limit, point.Objective));
        }
    }

    [Fact]
    public void Too_many_steps_are_refused_and_spaced_points_are_not()
    {
        var random = new Random(1);
        Problem<long> problem = Knapsack.From(Enumerable.Range(0, 28).Select(_ => random.NextInt64(1L << 40)).ToList())
            .Maximize(size => size)
            .AtMost(size => size, 0);

        Assert.Contains("evenly spaced", Assert.Throws<NotSupportedException>(() => problem.Curve()).Message);
        Assert.Equal(5, problem.Curve(steps: 5).Points.Count(point => point.Status == SolutionStatus.Optimal));
    }

    [Fact]
    public void Unlimited_items_need_an_end_to_the_range()
    {
        Problem<int> coins = Knapsack.From([3, 5]).Quantities(_ => Item.Unlimited);
        Problem<int> pack = coins.Maximize(coin => coin).AtMost(coin => coin, 0);
        Problem<int> cover = coins.MinimizeItems().AtLeast(coin => coin, 0);

        Assert.Equal([0, 3, 5, 6, 8, 9], pack.Curve(to: 9).Points.Select(point => point.Limit));
        Assert.Equal([(0, 0), (5, 1), (10, 2), (12, 3)],
            cover.Curve(to: 12).Points.Select(point => ((int)point.Limit, (int)point.Objective)));
        Assert.Equal(SolutionStatus.Unbounded, pack.Curve().Status);
        Assert.Contains("Give the range an end", Assert.Throws<NotSupportedException>(() => cover.Curve()).Message);
    }

    private static IEnumerable<(ExactNumber, ExactNumber?)> Pairs(Course course) =>
        course.Points.Select(point => (point.ExactLimit, point.ExactObjective));

    private static ExactNumber RoomOf(Sweep sweep, long[] counts) =>
        (sweep.Limit.Group is int one ? [one] : Enumerable.Range(0, sweep.Limit.Per?.Labels.Count ?? 1))
        .Max(group => RandomModels.Total(sweep.Limit.Measure, counts, sweep.Limit.Per, group) * sweep.Sign);
}
