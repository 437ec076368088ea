using System.CommandLine;
using System.Text.Json.Nodes;
using Haversack.Flags;
using Haversack.Formats;
using Haversack.Models;
using Haversack.Numbers;
using Haversack.Requests.Options;
using Option = Haversack.Formats.Options.Option;

namespace Haversack.Benchmarks.Limits;

/// <summary>A line of a folder's problems.jsonl, read as the tool reads it.</summary>
internal sealed record ListedProblem(
    string Set, string Name, Lazy<Model> Read, ExactNumber? Optimum, ExactNumber[] Then)
{
    public const string ListName = "problems.jsonl";

    public Model Model => Read.Value;

    public static ListedProblem[] In(string folder) =>
    [
        .. from line in File.ReadLines(Path.Join(folder, ListName))
           let entry = JsonNode.Parse(line)!
           select new ListedProblem(
               (string)entry["set"]!,
               (string)entry["name"]!,
               new(() =>
                   ModelOf(Path.Join(folder, (string)entry["file"]!), entry["args"]!.AsArray().GetValues<string>())),
               NumberOf(entry["objective"]),
               [.. entry["then"]?.AsArray().Select(total => NumberOf(total)!.Value) ?? []]),
    ];

    private static ExactNumber? NumberOf(JsonNode? text) =>
        ExactNumber.TryParse((string?)text ?? "", out ExactNumber number) ? number : null;

    private static Model ModelOf(string path, IEnumerable<string> arguments)
    {
        var command = new RootCommand();
        var settings = ProblemSettings.Of(new FlagSet(command, Option.OfProblems).Read(command.Parse([.. arguments])));
        return InstanceReader.Read(path, settings.Reading).With(settings.Building).ToModel();
    }
}
