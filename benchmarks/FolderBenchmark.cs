using System.CommandLine;
using Haversack.Benchmarks.Contenders;
using Haversack.Benchmarks.Folder;
using Haversack.Benchmarks.Support;

namespace Haversack.Benchmarks;

/// <summary>Solves files as pack and as cover twin, checks the answers, and compares the times with peers.</summary>
internal sealed class FolderBenchmark : PeerBenchmark
{
    private readonly Argument<string[]> _paths;
    private readonly Option<bool> _orTools;
    private readonly Option<double> _orToolsLimit;
    private readonly Option<int?> _rounds;
    private readonly Option<string?> _csv;
    private readonly Option<string?> _tool;
    private readonly Option<double?> _timeLimit;
    private readonly Option<double?> _memoryLimit;
    private readonly Option<int> _threads;
    private readonly Option<double> _epsilon;

    public FolderBenchmark()
        : base("folder", "Solves files, checks their optima, and compares the times with other solvers.")
    {
        _paths = Operand<string[]>("paths", "Files, or folders of them.");
        _orTools = Flag<bool>("--or-tools", "Also run OR-Tools' knapsack solvers.");
        _orToolsLimit = Positive("--or-tools-limit", "Seconds after which an OR-Tools solver is killed.", 0.5);
        _rounds = RequirePositive(Flag<int?>("--rounds", "Runs of a quick instance: 7 beside warm peers, else 1."));
        _tool = Flag<string?>("--tool", "A build of the tool, to measure in place of the library.");
        _csv = Flag<string?>("--csv", "A file for the raw rows. Cover's value and bound are given as pack's.");
        _timeLimit = RequirePositive(Flag<double?>("--time-limit", "Seconds for each of our solves."));
        _memoryLimit = RequirePositive(Flag<double?>("--memory-limit", "MiB for each of our solves."));
        _threads = Positive("--threads", "Threads for each of our solves.", 1);
        _epsilon = Flag("--epsilon", "The gap at which our solves may stop.", 0.0);
    }

    protected override int Run(ParseResult arguments)
    {
        SolveOptions options = ReadOptions(arguments);
        (Contender pack, Contender cover) = (Ours(Sense.Pack), Ours(Sense.Cover));
        IEnumerable<string> orTools = arguments.GetValue(_orTools) ? OrToolsWorker.Solvers : [];
        double orToolsLimit = arguments.GetValue(_orToolsLimit);
        Peer[] peers = [.. Peers(arguments), .. orTools.Select(solver => new OrToolsPeer(solver, orToolsLimit))];
        Contender[] contenders = [pack, cover, .. peers];
        int rounds = arguments.GetValue(_rounds) ?? (peers.Length == 0 || HasColdPeer(arguments) ? 1 : 7);
        using RawRows? raw = arguments.GetValue(_csv) is { } path ? new RawRows(path, contenders) : null;

        (pack as Library)?.WarmUp();
        (cover as Library)?.WarmUp();
        var files = new SampleFiles();
        List<Result> results = [];
        foreach (Sample[] batch in files.Batches(arguments.GetRequiredValue(_paths)))
        {
            using var scratch = new ScratchFolder();
            Run[][] runs = Contender.Measure(contenders, batch, rounds, scratch);
            for (int i = 0; i < batch.Length; i++)
            {
                results.Add(Result.Judge(batch[i], runs[0][i], runs[1][i], peers.Zip(runs[2..].Select(run => run[i]))));
                raw?.Write(results[^1]);
                ReportFailure(results[^1]);
            }

            Console.Error.WriteLine($"{results.Count} instances done");
        }

        files.Errors.ForEach(error => Console.Error.WriteLine($"error: {error}"));
        if (results.Count > 0)
        {
            new FolderReport(results, peers).Print();
        }

        int failed = results.Count(result => result.Failed) + files.Errors.Count;
        Markdown.Paragraph($"Peak memory of the process: {Memory.Peak >> 20} MiB.");
        Markdown.Paragraph($"{results.Count(result => !result.Failed)} passed, {failed} failed");
        return failed == 0 && results.Count > 0 ? 0 : 1;

        Contender Ours(Sense sense) =>
            arguments.GetValue(_tool) is { } tool
                ? new InstalledTool(tool, sense, options)
                : new Library(sense, options);
    }

    private static void ReportFailure(Result result)
    {
        static string Describe(Run run) => $"{run.Ending} (value {run.Value}, bound {run.Bound})";
        if (result.Failed)
        {
            Console.Error.WriteLine(
                $"{result.Name}: pack {Describe(result.Pack)}, cover {Describe(result.Cover)}, "
                + $"optimum {result.Optimum?.ToString() ?? "unknown"}");
        }
    }

    private SolveOptions ReadOptions(ParseResult arguments) => new()
    {
        Threads = arguments.GetValue(_threads),
        Epsilon = arguments.GetValue(_epsilon),
        TimeLimit = arguments.GetValue(_timeLimit) is { } seconds ? TimeSpan.FromSeconds(seconds) : null,
        MemoryLimit = (long?)(arguments.GetValue(_memoryLimit) * (1 << 20)),
    };
}
