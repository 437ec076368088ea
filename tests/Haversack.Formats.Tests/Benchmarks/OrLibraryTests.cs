using System.Text;

namespace Haversack.Formats.Tests.Benchmarks;

public class OrLibraryTests
{
    private const string One = " 5 2 13.5 \n 5 6 7 8.5\n 1\n 1 2 3 4 9\n 4 3 2 1 9\n 5 5\n";

    [Theory]
    [InlineData(One, "t")]
    [InlineData($" 1\n{One}", "t")]
    [InlineData($" 2\r\n{One}\n{One}", "t#1 t#2")]
    public void Lines_break_anywhere_and_each_instance_meets_its_optimum(string text, string names)
    {
        Instance[] instances = [.. Read(text).Select(result => result.Instance)];

        Assert.Equal(names, string.Join(' ', instances.Select(instance => instance.Name)));
        Assert.All(instances, instance =>
        {
            Plan<string> plan = instance.Solve();
            Assert.Equal((13.5m, 13.5m), (instance.PublishedOptimum, plan.Objective));
            Assert.Equal([("#1", 1L), ("#4", 1L)], plan.Items);
            Assert.Equal(["w1", "w2"], plan.Limits.Select(limit => limit.Term));
            Files.Refuses(() => instance.ToProblem(), "several limits", "Solve");
        });
    }

    [Theory]
    [InlineData($"2\n{One}", "t, instance 2, line 7: the file ends before the item count")]
    [InlineData($"1\n{One}7\n", "line 8: more numbers follow the 1 instance declared")]
    [InlineData("1\n2 1 0\n1 2\n3 x\n", "line 4: the entry \"x\" is not a number")]
    [InlineData("1\n2 1 0\n1 2\n3 4\n", "ends before the limit on w1")]
    [InlineData("1\n2 0.5 0\n", "the number of limits is 0.5")]
    [InlineData("1\n200000000 16000 0\n1 2 3\n", "ends before the last of the 200000000 numbers of value")]
    public void A_broken_file_gives_its_place(string text, string message) =>
        Assert.Contains(message, Read(text, new() { Format = FileFormat.OrLibrary })[^1].Error.Message);

    private static ReadResult[] Read(string text, ReadOptions options = null) =>
        Files.ReadAll(Encoding.UTF8.GetBytes(text), options);
}
