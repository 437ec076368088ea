using System.Text.Json;

namespace Haversack.Cli.Tests;

/// <summary>Small inputs of kinds that break other solvers, with answers from exhaustive search.</summary>
public class CaseTests
{
    public static TheoryData<string, string> Lines => [.. LinesOf("Cases"), .. LinesOf("Cases/model")];

    [Theory]
    [MemberData(nameof(Lines))]
    public void Each_case_gets_an_answer_that_verifies_and_survives_conversion(string folder, string line)
    {
        var wanted = JsonElement.Parse(line);
        var file = Samples.PathOf($"{folder}/{wanted.GetProperty("file")}");
        string[] solve = ["solve", file, .. wanted.GetProperty("args").EnumerateArray().Select(a => a.GetString())];
        var objective = wanted.GetProperty("objective").GetString();

        var result = Tool.Run([.. solve, "--json"]);

        Assert.Equal(objective ?? "null", result.Member("objective"));
        Assert.Equal(objective ?? "null", result.Member("bound"));
        Assert.Equal(objective is null ? "infeasible" : "optimal", result.Member("status"));
        Assert.Equal(objective is null ? 1 : 0, result.ExitCode);
        Assert.Contains(objective is null ? "Infeasible. " : "Proven best. ", Tool.Run(solve).Out);
        Assert.Equal(result.ExitCode, new Tool { Input = result.Out }.Execute("verify", file, "-").ExitCode);

        var converted = Tool.Run(["convert", .. solve[1..], "--to", "json"]).Out;
        var again = new Tool { Input = converted }.Execute("solve", "-", "--json");
        Assert.Equal(objective ?? "null", again.Member("objective"));
    }

    private static IEnumerable<(string, string)> LinesOf(string folder) =>
        File.ReadLines(Samples.PathOf($"{folder}/cases.jsonl")).Select(line => (folder, line));
}
