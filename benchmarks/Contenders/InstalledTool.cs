using System.Text.Json.Nodes;
using Haversack.Benchmarks.Support;
using Haversack.Numbers;

namespace Haversack.Benchmarks.Contenders;

/// <summary>A build of the tool, in a process of its own, timed by the `seconds` that it prints.</summary>
internal sealed class InstalledTool(string path, Sense sense, SolveOptions options)
    : Contender(sense == Sense.Pack ? "pack" : "cover")
{
    protected override Run[] Solve(IReadOnlyList<Sample> samples, ScratchFolder scratch)
    {
        if (samples.Count == 0)
        {
            return [];
        }

        using var child = new ChildProcess(
        [
            path, "solve", .. samples.Select(sample => sample.PathIn(scratch)), "--json", "--no-items",
            "--threads", $"{options.Threads}", "--epsilon", $"{options.Epsilon}",
            .. options.TimeLimit is { } limit ? ["--time-limit", $"{limit.TotalSeconds}"] : (string[])[],
            .. options.MemoryLimit is { } bytes ? ["--memory-limit", $"{bytes >> 20}MiB"] : (string[])[],
            .. sense == Sense.Cover ? ["--complement"] : (string[])[],
        ]);
        return [.. samples.Select(sample => Read(child, sample))];
    }

    private Run Read(ChildProcess child, Sample sample)
    {
        child.TryReadLine(Timeout.InfiniteTimeSpan, out string? line);
        if (JsonNode.Parse(line ?? "null") is not { } result || result["objective"] is null)
        {
            return new Run(Ending.Crashed, 0);
        }

        bool proven = (string?)result["status"] == "optimal" || (double)result["gap"]! <= options.Epsilon;
        double seconds = Math.Max(1e-7, (double)result["seconds"]!);
        return new Run(proven ? Ending.Solved : Ending.Unproven, seconds, AsPack("objective"), AsPack("bound"));

        ExactNumber? AsPack(string key) =>
            !ExactNumber.TryParse(result[key]!.ToJsonString(), out ExactNumber number) ? null
            : sense == Sense.Pack ? number
            : sample.Problem.Values.Sum() - number;
    }
}
