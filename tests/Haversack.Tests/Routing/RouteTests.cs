using System.Numerics;
using Haversack.Models;
using Haversack.Numbers;
using Haversack.Presolve;
using Haversack.Queries;
using Haversack.Routing;
using Haversack.Runtime;

namespace Haversack.Tests.Routing;

/// <summary>Which searches each shape of model gets, at the usual thresholds.</summary>
public class RouteTests
{
    private const int Count = 60;

    private static readonly Measure Value = Column(1), Weight = Column(2), Volume = Column(3);
    private static readonly Measure Ones = new("one", new(Enumerable.Repeat(1L, Count).ToArray()));
    private static readonly Constraint Capacity = new(Weight, null, 9000), Space = new(Volume, null, 9000);
    private static readonly Constraint Idle = new(Volume, null, 1_000_000);
    private static readonly Constraint OneOfEach = new(Measure.Items, null, 1) { Per = Groups(item => item / 3) };

    private static readonly Dictionary<string, (Model Model, string Route)> Shapes = new()
    {
        ["nothing binds"] = (Most(Idle, Idle with { Measure = Weight }), "presolve"),
        ["pack"] = (Most(Capacity), "one-limit"),
        ["cover"] = (new(Count, new(Value, false), [new(Weight, 9000, null)]), "one-limit"),
        ["pack and an idle limit"] = (Most(Capacity, Idle), "one-limit"),
        ["pack, typed as a demand on negated weights"] =
            (Most(new Constraint(Times(Weight, -1), -9000, null)), "one-limit"),
        ["quantities"] = (Most(Capacity with { Most = 30_000 }) with { Rules = Copies(5) }, "one-limit"),
        ["long numbers"] = (Most(Capacity) with { Goal = new(Long(Value), true) }, "wide"),
        ["a most for the count"] = (Most(Capacity, new(Measure.Items, null, 12)), "greedy counted"),
        ["an exact count"] = (Most(Capacity, new(Measure.Items, 12, 12)), "greedy counted"),
        ["an exact count, as two limits"] =
            (Most(new(Measure.Items, 12, null), Capacity, new(Measure.Items, null, 12)), "greedy counted"),
        ["an exact count, of a column of ones"] = (Most(Capacity, new(Ones, 12, 12), Idle), "greedy counted"),
        ["an exact count, negated"] = (Most(Capacity, new(Times(Ones, -5), -60, -60)), "greedy counted"),
        ["a least for the count"] =
            (Most(Capacity with { Most = 20_000 }, new(Measure.Items, 46, null)), "greedy counted"),
        ["one of each group"] = (Most(Capacity with { Most = 5000 }, OneOfEach), "groups"),
        ["an exact total"] = (Most(new Constraint(Weight, 9000, 9000)), "exact-total one-limit"),
        ["an exact total, as two limits"] = (Most(Capacity, new(Weight, 9000, null)), "exact-total one-limit"),
        ["the fewest items for a total"] =
            (new(Count, new(Measure.Items, false), [new(Weight, 2500, 2500)]), "exact-total"),
        ["a limit on each group"] =
            (Most(Capacity with { Most = 3000, Per = Groups(i => i % 3) }), "components one-limit"),
        ["a range"] = (Most(Capacity with { Least = 1 }), "one-limit"),
        ["a range and a count"] = (Most(Capacity with { Least = 1000 }, new(Measure.Items, 12, 12)), "greedy counted"),
        ["each item twice"] = (Twice(Most(Capacity, Space)), "parallel-columns branch-and-bound"),
        ["a list of matches"] =
            (new(Count, new(Measure.Items, false), [new(Weight, 2500, 2500)]) { Best = 3 }, "exact-total matches"),
        ["two limits"] = (Most(Capacity, Space), "branch-and-bound"),
        ["many items"] = (new(5000, new(Column(1, 5000), true),
            [new(Column(2, 5000), null, 900_000), new(Column(3, 5000), null, 900_000)]),
            "sampled-cores branch-and-bound branch-and-cut"),
        ["many groups"] = (new(900, new(Column(1, 900), true),
            [new(Column(2, 900), null, 90_000), new(Column(3, 900), null, 90_000),
                OneOfEach with { Per = Groups(i => i / 3, 900) }]),
            "blocks branch-and-bound"),
        ["two groupings that cross"] = (new(900, new(Column(1, 900), true),
            [OneOfEach with { Per = Groups(i => i / 9, 900) }, OneOfEach with { Per = Groups(i => i % 101, 900) }]),
            "branch-and-cut"),
        ["items that one other needs"] =
            (new(Count, new(Of(i => i % 2 * Value.UnitsAt(i)), true), [Capacity])
            {
                Needs = [.. Enumerable.Range(0, Count / 2).Select(pair => new Link((2 * pair) + 1, 2 * pair))],
            }, "one-limit followers"),
        ["the fewest items for two totals"] = (new(Count, new(Measure.Items, false),
            [.. new[] { Weight, Volume }.Select(measure => Exactly(measure, [3, 30, 41, 57]))]), "exact-total"),
        ["an item that gains for ever"] =
            (Most(new(Weight, 9, null), new(Volume, 9, null)) with { Rules = Copies(Item.Unlimited) },
            "rays"),
        ["a list"] = (Most(Capacity) with { Best = 5 }, "one-limit tree-listing"),
    };

    public static TheoryData<string> Names => [.. Shapes.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void Each_shape_takes_its_route(string shape)
    {
        (Model model, string route) = Shapes[shape];
        var control = new SearchControl(new() { Threads = 1 });

        Solution solution = model.Best is null ? Answer.Optimum(model, control) : Answer.Solve(model, control);

        Assert.Equal(route, string.Join(' ', solution.Route.Names()));
        Assert.Equal(StopReason.Completed, solution.Stop);
    }

    [Fact]
    public void A_greedy_algorithm_takes_what_presolves_to_one_limit_and_refuses_the_rest()
    {
        var greedy = new SolveOptions { Algorithm = Algorithm.Greedy };

        Assert.Equal(Route.Greedy, Answer.To(Most(Capacity, Idle), greedy, default).Route);
        Assert.Throws<NotSupportedException>(() => Answer.To(Most(Capacity, Space), greedy, default));
    }

    [Theory]
    [InlineData(100, 10)]
    [InlineData(1000, 40)]
    public void An_exact_count_of_prices_is_proven_in_few_steps(int count, int picks)
    {
        // Each price ends in .99, so the most within a round budget is a cent short for each.
        var random = new Random(count);
        Measure price = new("price", new(new long[count].Select(_ => (100 * random.NextInt64(5, 300)) - 1).ToArray()));
        var model =
            new Model(count, new(price, true), [new(price, null, 14_000 * picks), new(Measure.Items, picks, picks)]);

        Incumbent best = Router.Run(model, new SearchControl().Briefly(1 << 18));

        Assert.Equal((13_999 * picks, 13_999 * picks), ((int)best.Profit, (int)best.Bound));
    }

    [Fact]
    public void Every_route_has_a_name_of_its_own() => Assert.Equal(
        Enum.GetValues<Route>().Length,
            Enum.GetValues<Route>().Select(route => route.Names().Single()).Distinct().Count());

    private static Model Most(params Constraint[] limits) => new(Count, new(Value, Maximize: true), limits);

    private static Constraint Exactly(Measure measure, int[] items)
    {
        long total = items.Sum(item => (long)measure.UnitsAt(item));
        return new(measure, total, total);
    }

    private static Model Twice(Model model) =>
        SettledItems.Part(model, [.. Enumerable.Range(0, 2 * Count).Select(item => item / 2)]);

    private static Measure Column(int seed, int count = Count)
    {
        var random = new Random(seed);
        return new($"c{seed}", new(Enumerable.Range(0, count).Select(_ => random.NextInt64(1, 1000)).ToArray()));
    }

    private static Measure Times(Measure measure, long factor) => Of(item => measure.UnitsAt(item) * factor);

    private static Measure Long(Measure measure) => Of(item => (measure.UnitsAt(item) << 70) + item);

    private static Measure Of(Func<int, BigInteger> units) =>
        new("other", NumberColumn.Of([.. Enumerable.Range(0, Count).Select(units)]));

    private static ItemRules Copies(long quantity) => new() { Quantities = [.. Enumerable.Repeat(quantity, Count)] };

    private static Grouping Groups(Func<int, int> groupOf, int count = Count) =>
        Groupings.ByKey("g", count, item => groupOf(item));
}
