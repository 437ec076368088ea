using System.Text;
using System.Text.Json;
using global::Json.Schema;

namespace Haversack.Formats.Tests.Json;

public class JsonTests
{
    private static readonly JsonSchema Schema = JsonSchema.FromText(Document("problem.schema.json"));

    [Fact]
    public void The_example_of_the_docs_is_valid_and_is_written_back_as_it_is()
    {
        string example = Document("files.md").Split("```json\n")[1].Split("```")[0];
        Assert.True(IsValid(example));
        Assert.Equal(example, Files.Write(Files.Read(example), FileFormat.Json));
    }

    [Theory]
    [InlineData("""{"version":1,"items":[]}""", "")]
    [InlineData("""{"items":[{"weight":1e-2,"value":0.1}],"capacity":1,"version":1.0,"description":""}""", "0.1 0.01")]
    [InlineData(
        """{"version":1,"items":[{"cost":1,"weight":2},{"name":"\u00e9","cost":3,"weight":4,"excluded":false}]}""",
        "1 2; é 3 4")]
    public void Reader_and_schema_accept_the_same(string text, string items)
    {
        Assert.True(IsValid(text));
        Assert.Equal(items, Files.Read(text).Items());
    }

    [Theory]
    [InlineData("""[]""", "a problem is an object")]
    [InlineData("""{"items":[]}""", "\"version\" is missing")]
    [InlineData("""{"version":1}""", "\"items\" is missing")]
    [InlineData("""{"version":3,"items":[]}""", "version 3")]
    [InlineData("""{"version":1,"items":[],"capacty":1}""", "nearest is \"capacity\"")]
    [InlineData("""{"version":1,"items":[],"capacity":1,"demand":1}""", "not both")]
    [InlineData("""{"version":1,"items":[],"maxItems":1.5}""", "whole number")]
    [InlineData("""{"version":1,"items":[[[[[]]]]]}""", "in item 1, expected an object")]
    [InlineData("""{"version":1,"items":[{"cost":1}]}""", "needs a \"weight\"")]
    [InlineData("""{"version":1,"items":[{"cost":1,"value":1,"weight":1}]}""", "either")]
    [InlineData("""{"version":1,"items":[{"cost":"1","weight":1}]}""", "must be a number, but is the string \"1\"")]
    [InlineData("""{"version":1,"items":[{"cost":1,"weight":1,"quantity":-1}]}""", "or \"unlimited\"")]
    [InlineData("""{"version":1,"items":[{"cost":1,"weight":1,"required":1}]}""", "true or false")]
    public void Reader_and_schema_refuse_the_same(string text, string cause)
    {
        Assert.False(IsValid(text));
        Files.Refuses(() => Files.Read(text), "line 1", cause);
    }

    [Theory]
    [InlineData("{\"version\":1,\n\"items\":[\n{\"cost\":1 \"weight\":2}]}", "line 3: this is not valid JSON")]
    [InlineData("{\"version\":1,\n\"items\":[", "line 2: this is not valid JSON")]
    [InlineData("{\"version\":1,\"items\":[]}\n{}", "line 2: this is not valid JSON")]
    [InlineData("{\"version\":1,\n\n\"version\":1}", "line 3: \"version\" is given twice")]
    [InlineData("{\"version\":1,\"description\":\"\\ud800\"}", "surrogate")]
    public void Broken_text_gives_its_line(string text, string cause) => Files.Refuses(() => Files.Read(text), cause);

    [Theory]
    [InlineData("""{"version":2,"items":[]}""", "needs a \"goal\"")]
    [InlineData("""{"version":2,"goal":{},"items":[]}""", "needs a \"goal\"")]
    [InlineData("""{"version":2,"goal":{"minimize":"a","maximize":"a"},"items":[]}""", "not both")]
    [InlineData("""{"version":1,"goal":{"minimize":"a"},"items":[]}""", "\"goal\" belongs to version 2, but the file")]
    [InlineData("""{"items":[{"cost":1,"weight":1}],"version":2}""", "\"cost\" belongs to version 1")]
    [InlineData("""{"items":[{"name":"a"}],"version":1}""", "needs a \"weight\"")]
    [InlineData("""{GOAL,"limits":[{"total":"a"}],"items":[]}""", "in limit 1, a limit needs")]
    [InlineData("""{GOAL,"limits":[{"total":"a","exactly":1,"atMost":2}],"items":[]}""", "either")]
    [InlineData("""{GOAL,"limits":[{"total":"a","group":"x","atMost":2}],"items":[]}""", "needs \"per\"")]
    [InlineData("""{GOAL,"limits":[{"total":"a","atmost":2}],"items":[]}""", "nearest is \"atMost\"")]
    [InlineData("""{GOAL,"items":[{"columns":{"a":[1]}}]}""", "a number, a string or null")]
    [InlineData("""{GOAL,"items":[{"columns":{"items":1}}]}""", "needs another name")]
    [InlineData("""{GOAL,"items":[{"columns":{"a":1},"needs":[0]}]}""", "the items are 1 to 1")]
    public void Reader_and_schema_refuse_the_same_of_version_2(string text, string cause)
    {
        Assert.False(IsValid(WithGoal(text)));
        Files.Refuses(() => Files.Read(WithGoal(text)), cause);
    }

    [Theory]
    [InlineData("""[{"columns":{"ab":1}}]""", "no column \"a\" for the goal. The nearest is \"ab\"")]
    [InlineData("""[{"columns":{"a":1}},{"columns":{"a":"2"}}]""", "does not hold a number for every item")]
    [InlineData("""[{"columns":{"a":1}},{}]""", "in item 2, the column \"a\" is missing")]
    [InlineData("""[{"columns":{"a":1}},{"columns":{"a":1,"b":2}}]""", "not among those of item 1")]
    [InlineData("""[{"columns":{"a":1,"a":2}}]""", "given twice")]
    [InlineData("""[{"name":"van","columns":{"a":1},"needs":["vna"]}]""", "The nearest is \"van\"")]
    public void Items_that_do_not_fit_together_are_refused(string items, string cause) =>
        Files.Refuses(() => Files.Read(WithGoal($$"""{GOAL,"items":{{items}}}""")), cause);

    [Fact]
    public void Version_2_takes_its_keys_in_any_order_and_is_written_back_as_valid()
    {
        const string Text = """
            {"items": [{"needs": ["b"], "columns": {"a": -5, "g": 1}}, {"columns": {"g": null, "a": 2}, "name": "b"}],
             "limits": [{"atMost": 1, "atLeast": 0, "group": 1, "per": "g", "total": "items"}],
             "goal": {"minimize": "a"}, "version": 2}
            """;

        string written = Files.Write(Files.Read(Text), FileFormat.Json);

        Assert.All([Text, written], text => Assert.True(IsValid(text)));
        Assert.All([Text, written], text => Assert.Equal(-3, Files.Read(text).Solve().Objective));
    }

    [Fact]
    public void The_documented_sample_solves_a_file_of_version_2()
    {
        string sample = Document("files.md").Split("```json\n")[2].Split("```")[0];
        using var stream = new MemoryStream(Encoding.UTF8.GetBytes(sample));
        var output = new StringWriter { NewLine = "; " };

        Plan<string> plan = InstanceReader.Read(stream, "trip.json").Solve();
        foreach ((string name, long count) in plan.Items)
        {
            output.WriteLine($"{count} x {name}");
        }

        Assert.True(IsValid(sample));
        Assert.Equal("2 x van; 1 x trailer; ", output.ToString());
    }

    [Fact]
    public void Comments_are_passed_over() => Assert.Equal(
        "1 2", Files.Read("// mine\n{\"version\":1, /* one */ \"items\":[{\"cost\":1,\"weight\":2}]}").Items());

    [Fact]
    public void One_line_may_be_longer_than_any_buffer()
    {
        string items = Files.Repeat("""{"name":"é😀","cost":1.5,"weight":2},""", 130_000);
        Instance instance = Files.Read($$"""{"version":1,"items":[{{items}}]}""");
        Assert.Equal(["é😀 1.5 2"], instance.Items().Split("; ").Distinct());
        Assert.Equal(130_000, instance.Count);
    }

    private static string WithGoal(string text) => text.Replace("GOAL", """ "version":2,"goal":{"minimize":"a"}""");

    private static bool IsValid(string text) => Schema.Evaluate(JsonElement.Parse(text)).IsValid;

    private static string Document(string name) => File.ReadAllText(Path.Combine(AppContext.BaseDirectory, name));
}
