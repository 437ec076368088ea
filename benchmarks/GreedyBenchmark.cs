using System.CommandLine;
using Haversack.Benchmarks.Support;
using Haversack.Tests.Searches.Greedy.Reference;
using static Haversack.Benchmarks.Support.Markdown;

namespace Haversack.Benchmarks;

/// <summary>The paper's algorithms against their sort-then-scan versions, and against reading the items once.</summary>
internal sealed class GreedyBenchmark : Benchmark
{
    private readonly Option<int> _items;

    public GreedyBenchmark()
        : base("greedy", "Times a1 to a5 and greedy against sort-then-scan and one plain read.")
    {
        _items = Positive("--items", "The number of uncorrelated items.", 10_000_000);
    }

    protected override int Run(ParseResult arguments)
    {
        Arrays items = Arrays.Uncorrelated(arguments.GetValue(_items));
        double read = items.PlainReadSeconds();
        Paragraph($"{items.Values.Length:N0} uncorrelated items, one thread. One plain read takes {Time(read)}.");
        Table("algorithm", "sense", "time", "sort-then-scan", "speed-up", "plain reads");
        Algorithm[] algorithms =
            [Algorithm.A1, Algorithm.A2, Algorithm.A3, Algorithm.A4, Algorithm.A5, Algorithm.Greedy];
        foreach (Algorithm algorithm in algorithms)
        {
            foreach (Sense sense in Enum.GetValues<Sense>())
            {
                // A smaller instance first, so that neither side is timed while it is being compiled.
                Compare(Arrays.Uncorrelated(50_000), algorithm, sense);
                (double ours, double plain) = Compare(items, algorithm, sense);
                string name = algorithm.ToString().ToLowerInvariant(), side = sense.ToString().ToLowerInvariant();
                Row(name, side, Time(ours), Time(plain), Times(plain / ours), Figure(ours / read));
            }
        }

        return 0;
    }

    private static (double Ours, double Plain) Compare(Arrays items, Algorithm algorithm, Sense sense)
    {
        var options = new SolveOptions { Algorithm = algorithm, Threads = 1 };
        (Solution solution, double ours) = Timing.Median(5, () => items.Solve(sense, options));
        (bool[] expected, double plain) = Timing.Median(1, () => sense == Sense.Cover
            ? SortThenScan.Cover(algorithm, items.Values, items.Weights, items.Limit)
            : SortThenScan.Pack(algorithm, items.Values, items.Weights, items.Limit));
        WrongAnswerException.ThrowUnless(
            solution.Selection.Select(pick => pick.Index)
                .SequenceEqual(Enumerable.Range(0, expected.Length).Where(i => expected[i])),
            $"{algorithm} and its sort-then-scan version choose different items for {sense}.");
        return (ours, plain);
    }
}
