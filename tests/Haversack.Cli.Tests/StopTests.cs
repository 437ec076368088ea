namespace Haversack.Cli.Tests;

/// <summary>A search stops for the reasons that it was given, and says what that leaves unproven.</summary>
public class StopTests
{
    [Fact]
    public void Epsilon_ends_the_search_of_a_model_that_falls_into_parts()
    {
        int[] capacities = [33886, 30458, 30270, 32909, 32612, 30203, 32466, 31810, 30353, 31843];
        var limits = capacities.SelectMany((most, k) => new[] { "--at-most", $"w{k}={most}" });

        var result = Solve(
            "epsilon-ignored-in-parts.csv",
            ["--maximize", "value", .. limits, "--at-most", "items@g=1", "--epsilon", "0.1", "--time-limit", "60"]);

        Assert.Equal("epsilon", result.Member("stop"));
        Assert.Contains(
            "components", result.Json.GetProperty("route").EnumerateArray().Select(name => name.GetString()));
    }

    [Fact]
    public void A_target_that_an_epsilon_has_raised_above_a_core_leaves_the_optimum()
    {
        var result = Solve(
            "exact-total-negative-factor.csv", "--maximize", "value", "--exactly", "weight=60", "--epsilon", "0.0001");

        Assert.Equal(("10", "10"), (result.Member("objective"), result.Member("bound")));
    }

    [Fact]
    public void A_nearest_total_that_was_not_found_is_not_told_as_none()
    {
        var result = Solve("nearest-above-null.csv", "--exactly", "amount=2196911642536336499", "--time-limit", "0.3");

        Assert.Equal(("infeasible", "false"), (result.Member("status"), result.Member("nearestProven")));
        Assert.Contains("cut short", result.Member("explanation"));
    }

    [Fact]
    public void Many_links_stay_within_a_small_memory_limit()
    {
        long before = GC.GetAllocatedBytesForCurrentThread();

        var result = Solve(
            "link-cuts-memory.csv", "--maximize", "value", "--at-most", "weight=30000", "--needs", "needs",
            "--conflicts", "conflicts", "--memory-limit", "20MB", "--time-limit", "2", "--threads", "1");

        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 1 << 20, 200 << 20);
        Assert.NotEqual("null", result.Member("objective"));
    }

    [Fact]
    public void Thirty_limits_get_a_good_selection_early()
    {
        string[] lines = File.ReadAllLines(Samples.PathOf("Cases/faults/thirty-limits-no-selection.csv"));
        var limits = lines[0].Split(',').Index().Where(column => column.Item.StartsWith('w')).SelectMany(column =>
            new[] { "--at-most", $"{column.Item}={Total(column.Index) / 4}" });

        var result = Solve("thirty-limits-no-selection.csv", ["--maximize", "value", .. limits, "--epsilon", "0.1"]);

        Assert.Equal("epsilon", result.Member("stop"));
        Assert.InRange(result.Json.GetProperty("objective").GetInt32(), 19104, 21500);

        int Total(int column) => lines.Skip(1).Sum(line => int.Parse(line.Split(',')[column], null));
    }

    private static ToolResult Solve(string file, params string[] options) =>
        Tool.Run(["solve", Samples.PathOf($"Cases/faults/{file}"), .. options, "--json"]);
}
