using System.Diagnostics;

namespace Haversack.Tests.Docs;

/// <summary>The samples of docs/library.md, word for word, with what their comments say that they print.</summary>
public class LibrarySamples
{
    private SampleConsole Console { get; } = new();

    [Fact]
    public void Arrays_of_whole_numbers()
    {
        long[] costs = [40, 30, 30, 90];
        long[] weights = [6, 4, 3, 8];

        Solution solution = Knapsack.Cover(costs, weights, demand: 7);

        Console.WriteLine($"{solution.Status}: cost {solution.Objective}"); // Optimal: cost 60
        foreach (Pick pick in solution.Selection)
        {
            Console.WriteLine($"item {pick.Index}"); // item 1, item 2
        }

        Assert.Equal(["Optimal: cost 60", "item 1", "item 2"], Console.Lines);
    }

    [Fact]
    public void Several_limits_groups_and_links()
    {
        var servers = new[]
        {
            (Name: "small", Family: "general", Price: 27.0m, Cores: 4, Memory: 16),
            (Name: "large", Family: "general", Price: 101.2m, Cores: 16, Memory: 64),
            (Name: "fast", Family: "compute", Price: 139.0m, Cores: 24, Memory: 48),
            (Name: "roomy", Family: "memory", Price: 148.0m, Cores: 16, Memory: 128),
        };

        var plan = Knapsack.From(servers)
            .Minimize(s => s.Price)
            .AtLeast(s => s.Cores, 100)
            .AtLeast(s => s.Memory, 400)
            .AtMostItems(3, per: s => s.Family)
            .Quantities(s => Item.Unlimited)
            .Solve();

        foreach (var (server, count) in plan.Items)
        {
            Console.WriteLine($"{count} {server.Name}"); // 1 small, 1 large, 2 fast, 2 roomy
        }

        Console.WriteLine($"{plan.Limits[0].Term} {plan.Limits[0].Total}"); // Cores 100

        Assert.Equal(["1 small", "1 large", "2 fast", "2 roomy", "Cores 100"], Console.Lines);
    }

    [Fact]
    public void Your_own_objects()
    {
        var projects = new[]
        {
            (Name: "roof", Benefit: 5m, Price: 0.1m),
            (Name: "boiler", Benefit: 6m, Price: 0.2m),
            (Name: "windows", Benefit: 10m, Price: 0.3m),
        };

        var plan = Knapsack.Pack(projects, p => p.Benefit, p => p.Price, capacity: 0.3m);

        Console.WriteLine(string.Join(", ", plan.Items.Select(p => p.Name))); // roof, boiler

        Assert.Equal(["roof, boiler"], Console.Lines);
    }

    [Fact]
    public void Quantities_and_rules()
    {
        Item[] servers =
        [
            new(value: 10, weight: 4) { Quantity = Item.Unlimited },
            new(value: 45, weight: 16) { Quantity = 3 },
            new(value: 30, weight: 8) { Required = true },
            new(value: 1, weight: 64) { Excluded = true },
        ];

        Solution solution = Knapsack.Solve(Problem.Cover(servers, demand: 48, maxItems: 5));

        foreach (var (index, count) in solution.Selection)
        {
            Console.WriteLine($"{count} of item {index}"); // 2 of item 0, 2 of item 1, 1 of item 2
        }

        Assert.Equal(["2 of item 0", "2 of item 1", "1 of item 2"], Console.Lines);
    }

    [Fact]
    public void Ties_and_alternatives()
    {
        var plates = Knapsack.From([20m, 10m, 5m, 2.5m]).Quantities(kg => 4);

        var plan = plates.Nearest(kg => kg, 51).ThenMinimizeItems().Best(3).Solve();

        Console.WriteLine($"{plan.Objective} off with {plan.Then[0]} plates"); // 1 off with 3 plates
        Console.WriteLine(plan.IsUnique); // True
        foreach (var other in plan.Alternatives)
        {
            Console.WriteLine(string.Join(" ", other.Items)); // (20, 2) (5, 2), then (20, 1) (10, 3)
        }

        Assert.Equal(["1 off with 3 plates", "True", "(20, 2) (5, 2)", "(20, 1) (10, 3)"], Console.Lines);
    }

    [Fact]
    public void Curves()
    {
        var projects = new[] { (Value: 36, Cost: 2), (Value: 30, Cost: 3), (Value: 8, Cost: 8) };

        var curve = Knapsack.From(projects).Maximize(p => p.Value).AtMost(p => p.Cost, 10).Curve();

        foreach (CurvePoint point in curve.Points)
        {
            Console.WriteLine($"{point.Limit} buys {point.Objective}"); // 0 buys 0, 2 buys 36, 5 buys 66, 13 buys 74
        }

        Console.WriteLine(curve.PlanAt(curve.Knee!).Items.Count); // 2

        Assert.Equal(["0 buys 0", "2 buys 36", "5 buys 66", "13 buys 74", "2"], Console.Lines);
    }

    [Fact]
    public void A_problem_without_an_answer()
    {
        Solution solution = Knapsack.Cover([5, 7], [2, 3], demand: 6);

        Console.WriteLine(solution.Status); // Infeasible
        Console.WriteLine(solution.Explanation);
        // The demand of 6 cannot be met: the most weight that can be reached is 5.

        Assert.Equal(
            ["Infeasible", "The demand of 6 cannot be met: the most weight that can be reached is 5."],
            Console.Lines);
    }

    [Fact]
    public void Limits_and_progress()
    {
        long[] values = [40, 30, 30], weights = [6, 4, 3];
        long capacity = 7;
        CancellationToken cancellationToken = TestContext.Current.CancellationToken;

        var options = new SolveOptions
        {
            Epsilon = 0.001,
            TimeLimit = TimeSpan.FromSeconds(10),
            Progress = new Progress<SolveProgress>(p => Debug.WriteLine($"best {p.Objective}, bound {p.Bound}")),
        };

        Solution solution = Knapsack.Pack(values, weights, capacity, options, cancellationToken);

        Assert.Equal((60, 0.999), (solution.Objective, solution.Guarantee));
    }

    [Fact]
    public void Many_small_problems()
    {
        var solver = new ReusableSolver();
        long[] widths = [6, 4, 3];
        bool[] selected = new bool[widths.Length];
        double[][] rounds = [[0.5, 0.25, 0.5], [2, 0.25, 0.5]];

        foreach (double[] prices in rounds)
        {
            Console.WriteLine(solver.Pack(prices, widths, capacity: 7, selected).Objective); // 0.75, 2
        }

        Assert.Equal(["0.75", "2"], Console.Lines);
    }
}
