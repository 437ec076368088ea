using System.CommandLine;
using System.Text.Json;
using Haversack.Benchmarks.Support;
using static Haversack.Benchmarks.Support.Markdown;

namespace Haversack.Benchmarks;

/// <summary>What one ordinary feature costs a large problem, beside the plain one.</summary>
internal sealed class FeatureBenchmark : Benchmark
{
    private readonly Option<int[]> _sizes;

    public FeatureBenchmark()
        : base("features", "Times large covers with quantities, long numbers or a limit on items.") =>
        _sizes = Sizes(1_000_000, 10_000_000);

    protected override int Run(ParseResult arguments)
    {
        Paragraph("One thread. Bytes are the process's peak beyond an idle one, the items included.");
        Table("feature", "items", "time", "beside plain", "bytes an item");
        foreach (int count in arguments.GetRequiredValue(_sizes))
        {
            double? plain = null;
            foreach (string feature in LargeCovers.Features)
            {
                using var child = new ChildProcess([.. ChildProcess.Self, FeatureWorker.Verb, feature, $"{count}"]);
                child.TryReadLine(Timeout.InfiniteTimeSpan, out string? line);
                double[] figures = JsonSerializer.Deserialize<double[]>(
                    line ?? throw new WrongAnswerException($"none was proven for {count:N0} items with {feature}."))!;
                plain ??= figures[0];
                Row(feature, $"{count:N0}", Time(figures[0]), Times(figures[0] / plain.Value),
                    Figure(figures[1] / count));
            }
        }

        return 0;
    }
}

/// <summary>One row of <see cref="FeatureBenchmark"/>, in a process of its own so that its peak memory shows.</summary>
internal sealed class FeatureWorker : Benchmark
{
    public const string Verb = "feature-worker";

    private readonly Argument<string> _feature;
    private readonly Argument<int> _count;

    public FeatureWorker()
        : base(Verb, "Measures one solve, and prints its seconds and bytes.")
    {
        Hidden = true;
        _feature = Operand<string>("feature", "The feature.").AcceptOnlyFromAmong(LargeCovers.Features);
        _count = Operand<int>("items", "The number of items.");
    }

    protected override int Run(ParseResult arguments)
    {
        // Compiling the solver takes time and memory of its own, which a small instance spends first.
        var options = new SolveOptions { Threads = 1 };
        Knapsack.Solve(LargeCovers.Draw(arguments.GetRequiredValue(_feature), 20_000), options);
        long before = Environment.WorkingSet;
        Problem problem = LargeCovers.Draw(arguments.GetRequiredValue(_feature), arguments.GetValue(_count));
        Solution solution = Knapsack.Solve(problem, options);
        long bytes = Memory.Peak - before;
        LargeCovers.Check(problem, solution);
        if (solution.Status == SolutionStatus.Optimal)
        {
            Console.WriteLine($"[{Timing.Median(5, () => Knapsack.Solve(problem, options)).Seconds}, {bytes}]");
        }

        return 0;
    }
}
