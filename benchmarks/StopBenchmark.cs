using System.CommandLine;
using Haversack.Benchmarks.Support;
using static Haversack.Benchmarks.Support.Markdown;

namespace Haversack.Benchmarks;

/// <summary>How promptly every route stops, on easy input and on input that no bracket thins out.</summary>
internal sealed class StopBenchmark : Benchmark
{
    private static readonly double[] Limits = [0.05, 0.15, 0.4, 1, 2.5];

    private readonly Option<int[]> _sizes;

    public StopBenchmark()
        : base("stops", "Times how far past a time limit large solves run.") => _sizes = Sizes(1_000_000);

    protected override int Run(ParseResult arguments)
    {
        Paragraph($"One thread. A limit of 0 gives the first selection. Others are {string.Join(", ", Limits)} s.");
        Table("feature", "costs", "algorithm", "items", "first selection", "most past another limit");
        foreach (int count in arguments.GetRequiredValue(_sizes))
        {
            foreach ((string feature, long? fee) in
                LargeCovers.Features.SelectMany(
                    feature => new (string, long?)[] { (feature, null), (feature, 0), (feature, 10_000) }))
            {
                Problem problem = LargeCovers.Draw(feature, count, fee), small = LargeCovers.Draw(feature, 20_000, fee);
                foreach (Algorithm algorithm in problem.MaxItems is null
                    ? [Algorithm.Exact, Algorithm.Greedy]
                    : (Algorithm[])[Algorithm.Exact])
                {
                    Overrun(small, algorithm, 1);
                    Overrun(problem, algorithm, 0);
                    double first = Overrun(problem, algorithm, 0);
                    double most = Limits.Select(limit => Overrun(problem, algorithm, limit)).TakeWhile(over => over > 0)
                        .DefaultIfEmpty().Max();
                    string costs = fee is null ? "unrelated" : fee == 0 ? "the weight" : "weight + fee";
                    Row(feature, costs, $"{algorithm}".ToLowerInvariant(), $"{count:N0}", Time(first), most == 0
                        ? "ends first"
                        : Time(most));
                }
            }
        }

        return 0;
    }

    private static double Overrun(Problem problem, Algorithm algorithm, double limit)
    {
        var options = new SolveOptions { Algorithm = algorithm, Threads = 1, TimeLimit = TimeSpan.FromSeconds(limit) };
        (Solution solution, double seconds) = Timing.Median(1, () => Knapsack.Solve(problem, options));
        LargeCovers.Check(problem, solution);
        return seconds - limit;
    }
}
