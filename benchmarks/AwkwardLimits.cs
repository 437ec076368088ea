using System.CommandLine;
using Haversack.Benchmarks.Limits;
using Haversack.Benchmarks.Support;
using Haversack.Generation;

namespace Haversack.Benchmarks;

/// <summary>Writes models with several limits of kinds that the public sets lack.</summary>
internal sealed class AwkwardLimits : Benchmark
{
    private readonly Argument<string> _folder;
    private readonly Option<int> _seeds;

    public AwkwardLimits()
        : base("awkward-limits", "Writes seeded awkward models, for `limits`.")
    {
        _folder = Operand<string>("folder", "Where to write them.");
        _seeds = Positive("--seeds", "Models of each kind.", 2);
    }

    protected override int Run(ParseResult arguments)
    {
        using var folder = new ProblemFolder(arguments.GetRequiredValue(_folder));
        for (int seed = 1; seed <= arguments.GetValue(_seeds); seed++)
        {
            foreach (Table table in Tables(new SplitMix64(seed)))
            {
                folder.Add(table.Set, $"{table.Name}-{seed}", table.Header, table.Rows, table.Flags);
            }
        }

        return 0;
    }

    private static IEnumerable<Table> Tables(SplitMix64 random)
    {
        foreach (int families in (int[])[8, 40])
        {
            yield return new("prices", $"rounded-{families}", "price,cores,memory,disk", PriceList(random, families),
                $"--minimize price --quantity 10 --at-least cores={random.Between(500, 1500)} "
                + $"--at-least memory={random.Between(4000, 9000)} --at-least disk={random.Between(10_000, 30_000)}");
        }

        yield return new("prices", "unlimited", "price,cores,memory,disk", PriceList(random, 20),
            $"--minimize price --quantity unlimited --at-least cores={random.Between(5000, 9000)} "
            + $"--at-least memory={random.Between(30_000, 60_000)} --at-most items=200");

        long[][] small =
            Draw(400, _ => [random.Between(1, 4), random.Between(1, 5), random.Between(1, 5), random.Between(1, 5)]);
        yield return new("ties", "small-numbers", "value,a,b,c", small, Pack(small, 31, "a", "b", "c"));
        long[][] equal = Draw(200, _ => [1, random.Between(1, 100), random.Between(1, 100), random.Between(1, 100)]);
        yield return new("ties", "equal-values", "value,a,b,c", equal, Pack(equal, 27, "a", "b", "c"));
        long[][] sums = Draw(100, _ => Correlated(random, 2, 1000, 0));
        yield return new("ties", "value-is-sum", "value,a,b", sums, Pack(sums, 43, "a", "b"));
        long[][] even = Draw(150, _ => [.. Correlated(random, 2, 50, 0).Select(number => 10 * number)]);
        yield return new("ties", "round-numbers", "value,a,b", even, Pack(even, 37, "a", "b"));

        // The most value under three limits is the edge between a demand on it that can be met and one that cannot.
        long[][] edge = Draw(60, _ => [.. Correlated(random, 3, 1000, 500), random.Between(1, 100)]);
        string limits = Pack(edge, 40, "a", "b", "c")
            .Replace("--maximize value", "--minimize risk", StringComparison.Ordinal);
        decimal most = Enumerable.Range(1, 3)
            .Aggregate(
                Knapsack.From(edge).Maximize(row => row[0]), (all, c) => all.AtMost(row => row[c], Share(edge, c, 40)))
            .Solve().Objective!.Value;
        yield return new("edges", "barely-feasible", "value,a,b,c,risk", edge, $"{limits} --at-least value={most}");
        yield return new(
            "edges", "barely-infeasible", "value,a,b,c,risk", edge, $"{limits} --at-least value={most + 1}");
        long[][] two = Draw(60, _ => [random.Between(1, 100), random.Between(1, 200), random.Between(1, 200)]);
        yield return new("edges", "two-totals", "value,a,b", two,
            $"--maximize value --exactly a={Share(two, 1, 30)} --exactly b={Share(two, 2, 30)}");
        long[][] window =
            Draw(300, _ => [random.Between(1, 1000), random.Between(1000, 99_999), random.Between(1, 50)]);
        yield return new("edges", "narrow-window", "value,a,b", window,
            $"--minimize value --at-least a={Share(window, 1, 20)} --at-most a={Share(window, 1, 20) + 5} "
            + $"--at-most b={Share(window, 2, 15)}");
        long[][] bills = Draw(200, _ => [random.Between(1, 90), random.Between(1000, 500_000)]);
        yield return new(
            "edges", "oldest-match", "age,amount", bills, $"--maximize age --exactly amount={Share(bills, 1, 10)}");

        foreach (int groups in (int[])[100, 2000])
        {
            long[][] options = Draw(5 * groups, i => [.. Correlated(random, 2, 1000, 1000), i / 5]);
            yield return new("sparse", $"groups-two-limits-{groups}", "value,a,b,group", options,
                $"{Pack(options, 17, "a", "b")} --one-of group");
            long[][] teams = Draw(10 * groups, i => [.. Correlated(random, 1, 1000, 1000), i / 10]);
            yield return new("sparse", $"three-of-each-{groups}", "value,a,group", teams,
                $"{Pack(teams, 20, "a")} --at-most items@group=3");
        }

        long[][] budgets = Draw(600, i => [.. Correlated(random, 1, 1000, 1000), i / 30]);
        yield return new(
            "sparse", "group-budgets", "value,a,group", budgets, $"{Pack(budgets, 30, "a")} --at-most a@group=5000");
        yield return new(
            "sparse", "budgets-alone", "value,a,group", budgets, "--maximize value --at-most a@group=5000");
        long[][] staffed = Draw(400, i => [.. Correlated(random, 3, 1000, 1000), i / 20]);
        yield return new("sparse", "budgets-two-limits", "value,a,b,c,group", staffed,
            $"{Pack(staffed, 30, "a", "b")} --at-most c@group=3500");
        long[][] grid = Draw(900, i => [random.Between(1, 1000), random.Between(1, 100), i / 30, i % 30]);
        yield return new("sparse", "assignment", "value,a,worker,task", grid,
            "--maximize value --at-most a=900 --one-of worker --one-of task");
        foreach (int count in (int[])[200, 3000])
        {
            long[][] linked = Draw(count, i =>
                [i, random.Between(1, 1000), random.Between(1, 50), Earlier(i), i % 4 == 3
                    ? Earlier(i)
                    : i + 1 == count ? 0 : -1]);
            yield return new("sparse", $"links-{count}", "name,value,a,needs,rival",
                [.. linked.Select(
                    row => row.Select((cell, c) => c is 1 or 2 ? $"{cell}" : cell < 0 ? "" : $"f{cell}").ToArray())],
                $"--maximize value --at-most a={Share(linked, 2, 35)} --needs needs --conflicts rival");
        }

        foreach (int groups in (int[])[1000, 10_000, 100_000])
        {
            long[][] options = Draw(5 * groups, i => [.. Correlated(random, 1, 10_000, 5000), i / 5]);
            yield return new(
                "scale", $"groups-{groups}", "value,a,group", options, $"{Pack(options, 15, "a")} --one-of group");
        }

        long Earlier(int item) =>
            item == 0 || random.Between(0, 2) == 0 ? -1 : random.Between(Math.Max(0, item - 30), item - 1);
    }

    // Each size of a family costs its multiple of one price, rounded to a whole number.
    private static long[][] PriceList(SplitMix64 random, int families) =>
    [
        .. from family in Enumerable.Range(0, families)
           let memory = 1L << (int)random.Between(1, 4)
           let disk = 25 * random.Between(0, 3)
           let price = (20 + (3 * memory) + (disk / 8.0)) * random.Between(950, 1100) / 1000
           from cores in (long[])[2, 4, 8, 16, 32, 48, 64]
           select new[] { (long)Math.Round(price * cores), cores, memory * cores, disk * cores },
    ];

    // A value that is the sum of some weights, and a little more.
    private static long[] Correlated(SplitMix64 random, int count, long range, long noise)
    {
        long[] weights = [.. Enumerable.Range(0, count).Select(_ => random.Between(1, range))];
        return [weights.Sum() + random.Between(0, noise), .. weights];
    }

    private static long[][] Draw(int count, Func<int, long[]> row) => [.. Enumerable.Range(0, count).Select(row)];

    private static long Share(long[][] rows, int column, int percent) => rows.Sum(row => row[column]) * percent / 100;

    private static string Pack(long[][] rows, int percent, params string[] columns) =>
        "--maximize value"
            + string.Concat(columns.Select((name, c) => $" --at-most {name}={Share(rows, c + 1, percent)}"));

    private sealed record Table(string Set, string Name, string Header, string[][] Rows, string Flags)
    {
        public Table(string set, string name, string header, long[][] rows, string flags)
            : this(set, name, header, Array.ConvertAll(rows, row => Array.ConvertAll(row, cell => $"{cell}")), flags)
        {
        }
    }
}
