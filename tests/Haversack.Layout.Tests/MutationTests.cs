namespace Haversack.Layout.Tests;

/// <summary><c>scripts/check-bounds</c> is too slow to run here, but its list must not go stale.</summary>
public class MutationTests
{
    private static readonly string[][] Mutations =
        [.. Directory.GetFiles(Repository.PathOf("scripts/mutations")).SelectMany(File.ReadLines)
            .Select(line => line.Split('|'))];

    [Fact]
    public void Every_mutation_applies_and_names_tests_that_exist() => Assert.All(Mutations, mutation =>
    {
        Assert.Contains(mutation[2], File.ReadAllText(Repository.PathOf($"src/Haversack/{mutation[1]}")));
        Assert.All(mutation[4].Split(','), name => Assert.NotEmpty(
            Directory.GetFiles(Repository.PathOf("tests/Haversack.Tests"), $"{name}.cs", SearchOption.AllDirectories)));
    });

    // Aggregates and heuristics prove nothing.
    [Fact]
    public void Every_search_has_a_mutation() => Assert.All(
        Directory.GetDirectories(Repository.PathOf("src/Haversack/Searches")).Select(Path.GetFileName)
            .Except(["Aggregates", "Heuristics"]),
        search => Assert.Contains(
            Mutations, mutation => mutation[1].Split('/') is ["Searches", var folder, ..] && folder == search));
}
