using System.Diagnostics;

namespace Haversack.Cli.Tests;

/// <summary>What only a real process has: pipes and signals.</summary>
public sealed class ProcessTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public ProcessTests() => Assert.SkipWhen(OperatingSystem.IsWindows(), "These use Unix pipes and signals.");

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_closed_pipe_ends_the_run_quietly_without_waiting_for_the_other_searches()
    {
        var hard = _folder.Write("hard.kp", Samples.Hard());
        using var tool = Start("solve", "-", hard, "--json", "--time-limit", "10m");

        tool.StandardOutput.Close();
        tool.StandardInput.Write("1\n5\n3 4\n");
        tool.StandardInput.Close();

        Assert.Equal((0, ""), Finish(tool));
    }

    [Fact]
    public void A_closed_pipe_does_not_lose_the_output_file()
    {
        using var tool = Start("solve", "-", "--capacity", "10", "--output", _folder.PathOf("chosen.csv"));

        tool.StandardOutput.Close();
        tool.StandardInput.Write(Samples.Camping);
        tool.StandardInput.Close();

        Assert.Equal(0, Finish(tool).ExitCode);
        Assert.Contains("stove", File.ReadAllText(_folder.PathOf("chosen.csv")));
    }

    [Theory]
    [InlineData("INT", 130)]
    [InlineData("TERM", 143)]
    public void A_signal_ends_a_wait_for_input_and_keeps_the_results_so_far(string signal, int exitCode)
    {
        var (first, saved) = (_folder.Write("first.kp", "1\n5\n3 4\n"), _folder.PathOf("all.json"));
        using var tool = Start("solve", first, "-", "--json", "--threads", "1", "--output", saved);

        var line = tool.StandardOutput.ReadLine();
        using var kill = Process.Start("sh", ["-c", $"kill -{signal} {tool.Id}"]);

        Assert.Equal(exitCode, Finish(tool).ExitCode);
        Assert.Equal([line], File.ReadAllLines(saved));
    }

    [Fact]
    public void Sigterm_ends_a_search_with_its_best_selection()
    {
        // Both are read before either is solved, so the first line shows that the hard search is under way.
        var (easy, hard) = (_folder.Write("easy.kp", "1\n5\n3 4\n"), _folder.Write("hard.kp", Samples.Hard()));
        using var tool = Start("solve", easy, hard, "--json", "--threads", "2", "--time-limit", "10m");

        tool.StandardOutput.ReadLine();
        using var kill = Process.Start("sh", ["-c", $"kill -TERM {tool.Id}"]);

        Assert.Equal(143, Finish(tool).ExitCode);
        Assert.Contains("\"status\":\"feasible\",\"stop\":\"cancelled\"", tool.StandardOutput.ReadToEnd());
    }

    [Theory]
    [InlineData("solve - <&-", 2, "error: stdin: the file is empty.\n")]
    [InlineData("solve - <&- >&- 2>&-", 2, "")]
    [InlineData("--help >&-", 0, "")]
    public void A_stream_that_the_caller_closed_is_empty(string line, int exitCode, string error)
    {
        using var tool = StartCommand("sh", "-c", $"exec dotnet \"$0\" {line}", Samples.PathOf("Haversack.Cli.dll"));

        Assert.Equal((exitCode, error), Finish(tool));
    }

    private static Process Start(params string[] arguments) =>
        StartCommand(["dotnet", Samples.PathOf("Haversack.Cli.dll"), .. arguments]);

    // A shell's background job ignores SIGINT, and so would all its children; GNU env can undo that.
    private static Process StartCommand(params string[] command)
    {
        string[] reset = OperatingSystem.IsLinux() ? ["--default-signal=INT"] : [];
        return Process.Start(new ProcessStartInfo("env", [.. reset, .. command])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        });
    }

    private static (int ExitCode, string Error) Finish(Process tool)
    {
        if (!tool.WaitForExit(TimeSpan.FromMinutes(2)))
        {
            tool.Kill();
            Assert.Fail("The tool did not end.");
        }

        return (tool.ExitCode, tool.StandardError.ReadToEnd());
    }
}
