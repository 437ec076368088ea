namespace Haversack.Tests.Docs;

/// <summary>The samples of docs/from-or-tools.md, word for word, with the results that their comments give.</summary>
public class OrToolsSamples
{
    private SampleConsole Console { get; } = new();

    [Fact]
    public void One_call_replaces_the_solver_object()
    {
        long[] values = [60, 100, 120];
        long[] weights = [10, 20, 30]; // one row of OR-Tools' long[,]

        Solution solution = Knapsack.Pack(values, weights, capacity: 50);

        long total = (long)solution.Objective!.Value; // Solve(): 220
        bool proven = solution.Status == SolutionStatus.Optimal; // IsSolutionOptimal(): true
        HashSet<int> packed = [.. solution.Selection.Select(pick => pick.Index)];
        bool hasFirst = packed.Contains(0); // BestSolutionContains(0): false

        Assert.Equal((220, true, false), (total, proven, hasFirst));
    }

    [Fact]
    public void Several_rows_of_weights()
    {
        long[] values = [60, 100, 120];
        long[,] weights = { { 10, 20, 30 }, { 5, 40, 25 } };
        long[] capacities = [50, 45];

        var problem = Knapsack.From(Enumerable.Range(0, values.Length)).Maximize(i => values[i]);
        for (int row = 0; row < capacities.Length; row++)
        {
            problem = problem.AtMost(i => weights[row, i], capacities[row], name: $"row {row}");
        }

        Console.WriteLine(problem.Solve().Objective); // 180

        Assert.Equal(["180"], Console.Lines);
    }

    [Fact]
    public void Decimals_quantities_and_a_limit_on_items()
    {
        Item[] items =
        [
            new(value: 6.5m, weight: 1) { Quantity = 5 },
            new(value: 10m, weight: 2),
            new(value: 12m, weight: 3),
        ];
        var options = new SolveOptions { TimeLimit = TimeSpan.FromMinutes(1) };

        Solution solution = Knapsack.Solve(Problem.Pack(items, capacity: 5, maxItems: 3), options);

        Console.WriteLine(solution.Objective); // 25

        Assert.Equal(["25"], Console.Lines);
    }
}
