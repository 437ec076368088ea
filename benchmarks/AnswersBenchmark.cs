using System.CommandLine;
using Haversack.Benchmarks.Limits;
using Haversack.Benchmarks.Support;
using Haversack.Formats;
using Haversack.Generation;
using Haversack.Models;
using Haversack.Numbers;
using Haversack.Queries;
using Haversack.Queries.Curves;
using static Haversack.Benchmarks.Support.Markdown;

namespace Haversack.Benchmarks;

/// <summary>What lists, tie-breaks, curves and the question of uniqueness cost, on one thread.</summary>
internal sealed class AnswersBenchmark : Benchmark
{
    private const int Squads = 150;
    private const int SampledSteps = 1000;

    private readonly Argument<string> _folder;
    private readonly Option<string[]> _only;
    private readonly Option<bool> _alone;
    private readonly Option<double> _cutoff;
    private readonly Option<int> _rounds;
    private SolveOptions _options = SolveOptions.Default;
    private int _turns;

    public AnswersBenchmark()
        : base("answers", "Times the 150 best, a tie-break, a curve and a unique match, against solving again.")
    {
        _folder = Operand<string>("folder", $"A folder with easy/*.kp and limits/{ListedProblem.ListName}.");
        _only = Flag<string[]>("--only", "The tables to print.", ["best", "ties", "curve", "match"]);
        _only.AcceptOnlyFromAmong("best", "ties", "curve", "match");
        _alone = Flag<bool>("--alone", "Leave out CP-SAT.");
        _cutoff = Positive("--cutoff", "Seconds for each answer, on both sides; a third of it for a squad.", 60.0);
        _rounds = Positive("--rounds", "Turns through each set, of which the median counts.", 7);
    }

    protected override int Run(ParseResult arguments)
    {
        (string folder, double cutoff) = (arguments.GetRequiredValue(_folder), arguments.GetValue(_cutoff));
        (_options, _turns) =
            (new() { Threads = 1, TimeLimit = TimeSpan.FromSeconds(cutoff) }, arguments.GetValue(_rounds));
        double? peerCutoff = arguments.GetValue(_alone) ? null : cutoff;
        ListedProblem[] listed = ListedProblem.In(Path.Join(folder, "limits"));
        foreach (string table in arguments.GetRequiredValue(_only))
        {
            Action print = table switch
            {
                "best" => () =>
                    Lists([.. listed.Where(p => p.Name.StartsWith("squad", StringComparison.Ordinal))], peerCutoff / 3),
                "ties" => () => Ties(Path.Join(folder, "easy"), [.. listed.Where(p => p.Set == "everyday")]),
                "curve" => Curves,
                _ => () => Matches(listed.Single(p => p.Name == "invoices-1000").Model, peerCutoff),
            };
            print();
        }

        return 0;
    }

    private static Measure Column(string name, IEnumerable<long> units, int scale = 0) =>
        new(name, new(units.ToArray(), scale));

    // Its time and our lead, after checking every total that it proved.
    private static string[] CpSat(Model model, Solution ours, double seconds, double? cutoff)
    {
        if (cutoff is null)
        {
            return ["", ""];
        }

        (_, List<Pick[]> found, bool isDone, _, double took) = Claim.Of(
            GeneralSolvers.CpSatName, model with { Best = model.Best ?? 2 }, cutoff.Value, model.Best is null);
        List<ExactNumber> totals = [.. found.SkipLast(isDone ? 0 : 1).Select(one => model.Goal.Measure.TotalOf(one))];
        IEnumerable<ExactNumber?> expected =
            ours.Rivals.Alternatives.Prepend(ours).Select(entry => entry.ExactObjective);
        WrongAnswerException.ThrowUnless(
            totals.Zip(expected).All(pair => pair.First == pair.Second)
                && !(isDone && model.Best is null && ours.Rivals.IsUnique == totals.Count > 1),
            $"we say {ours}, and CP-SAT lists {string.Join(' ', totals)}.");
        string over = isDone ? "" : "over ";
        return [over + Time(took), over + Times(took / seconds)];
    }

    private void Lists(ListedProblem[] squads, double? cutoff)
    {
        Model[] models = [.. squads.Select(squad => squad.Model with { Best = Squads })];
        (Solution, double Seconds)[] one = Solve([.. squads.Select(squad => squad.Model)]);
        (Solution Solution, double Seconds)[] many = Solve(models);
        Table("squads", "one solve", $"the {Squads} best", "in solves", "CP-SAT, solving again", "speed-up");
        for (int i = 0; i < squads.Length; i++)
        {
            ((Solution ours, double seconds), double once) = (many[i], one[i].Seconds);
            WrongAnswerException.ThrowUnless(
                ours is { Stop: StopReason.Completed, Rivals.Alternatives.Count: Squads - 1 },
                $"{squads[i].Name}: {ours}.");
            Row([squads[i].Name, Time(once), Time(seconds), Times(seconds / once),
                .. CpSat(models[i], ours, seconds, cutoff)]);
        }
    }

    private void Ties(string folder, ListedProblem[] everyday)
    {
        (string Name, Model Model)[] easy = [.. Directory.GetFiles(folder, "*.kp").Order(StringComparer.Ordinal)
            .Select(path => (Path.GetFileName(path), InstanceReader.Read(path).ToModel()))];
        Table("then the fewest items", "problems", "without", "with", "cost", "at most", "on");
        List<double> all =
            [.. Compare("easy", easy), .. Compare("everyday", [.. everyday.Select(p => (p.Name, p.Model))])];
        Row("both", all.Count, "", "", Times(Timing.GeometricMean(all)), Times(all.Max()), "");

        double[] Compare(string name, (string Name, Model Model)[] set)
        {
            (Solution Solution, double Seconds)[] bare = Solve([.. set.Select(problem => problem.Model)]);
            (Solution Solution, double Seconds)[] tied =
                Solve([.. set.Select(problem => problem.Model with { Then = [new(Measure.Items, Maximize: false)] })]);
            foreach (((string problem, _), (Solution first, _), (Solution second, _)) in set.Zip(bare, tied))
            {
                WrongAnswerException.ThrowUnless(
                    second.Status == SolutionStatus.Optimal && second.ExactObjective == first.ExactObjective
                        && Measure.Items.TotalOf(second.Selection) <= Measure.Items.TotalOf(first.Selection),
                    $"{problem}: {first} without the tie-break, and {second} with it.");
            }

            double[] ratios = [.. tied.Zip(bare, (with, without) => with.Seconds / without.Seconds)];
            Row(
                name, set.Length, Mean(bare), Mean(tied), Times(Timing.GeometricMean(ratios)), Times(ratios.Max()),
                set[Array.IndexOf(ratios, ratios.Max())].Name);
            return ratios;
        }

        static string Mean((Solution, double Seconds)[] runs) =>
            Time(Timing.GeometricMean(runs.Select(run => run.Seconds)));
    }

    // The solves are timed on steps that are evenly taken, and scaled to them all.
    private void Curves()
    {
        Table("curve of 1,000 items", "steps", "one pass", "a solve for each step", "speed-up");
        var random = new SplitMix64(1);
        long[] weights = [.. Enumerable.Range(0, 1000).Select(_ => random.Between(1, 1000))];
        (string Name, Func<long, long> Value)[] kinds =
        [
            ("uncorrelated", _ => random.Between(1, 1000)),
            ("weakly correlated", weight => Math.Max(1, weight + random.Between(-100, 100))),
            ("strongly correlated", weight => weight + 100),
        ];
        foreach ((string name, Func<long, long> value) in kinds)
        {
            var model = new Model(weights.Length, new(Column("value", weights.Select(value)), true),
                [new(Column("weight", weights), null, 0L)]);
            var sweep = new Sweep(model, 0, null, null, null);
            (Course course, double pass) = Timing.Median(_turns, () => CurveSearch.Run(sweep, _options, default));
            CurvePoint[] sample = [.. Enumerable.Range(0, SampledSteps)
                .Select(k => course.Points[(int)((long)k * course.Points.Count / SampledSteps)])];
            (Solution Solution, double Seconds)[] solves =
                Solve([.. sample.Select(point => sweep.At(point.ExactLimit))]);
            WrongAnswerException.ThrowUnless(
                sample.Zip(solves).All(pair => pair.First.ExactObjective == pair.Second.Solution.ExactObjective),
                $"a step of the {name} curve is not the optimum.");
            double each = solves.Average(solve => solve.Seconds) * course.Points.Count;
            Row(name, $"{course.Points.Count:N0}", Time(pass), Time(each), Times(each / pass));
        }
    }

    // A planted set is drawn from the largest tenth of the amounts, so that no smaller one matches.
    private void Matches(Model listed, double? cutoff)
    {
        Table("match", "invoices", "set", "unique", "the match", "with uniqueness", "CP-SAT", "speed-up");
        (string Name, Model Model, bool HasPeer)[] cases =
        [
            ("invoices-1000", listed, true),
            ("planted", Planted(1000, 5), false),
            ("planted", Planted(10_000, 5), false),
            ("planted", Planted(1000, 10), true),
            ("planted", Planted(10_000, 10), false),
        ];
        foreach ((string name, Model model, bool hasPeer) in cases)
        {
            (_, double alone) = Timing.Median(_turns, () => Answer.Optimum(model, new(_options)));
            (Solution ours, double seconds) = Solve([model])[0];
            string unique = ours.Rivals.IsUnique switch { true => "yes", false => "no", null => "not settled" };
            Row([
                name, $"{model.Count:N0}", ours.ExactObjective, unique, Time(alone), Time(seconds),
                .. CpSat(model, ours, seconds, hasPeer ? cutoff : null),
            ]);
        }

        static Model Planted(int count, int size)
        {
            var random = new SplitMix64(count + size);
            long[] cents = [.. Enumerable.Range(0, count).Select(_ => random.Between(1000, 1_000_000))];
            var total = new ExactNumber(cents.Where(amount => amount > 900_000).Take(size).Sum(), 2);
            return new(count, new(Measure.Items, false), [new(Column("amount", cents, 2), total, total)]);
        }
    }

    // A turn goes through the whole set, so that the processor cannot learn one problem's branches by heart.
    private (Solution Solution, double Seconds)[] Solve(Model[] set)
    {
        var solutions = new Solution[set.Length];
        List<double>[] seconds = Array.ConvertAll(set, _ => new List<double>());
        for (int round = 0; round <= _turns; round++)
        {
            foreach (int i in Enumerable.Range(0, set.Length).Where(i => seconds[i] is not [.., > 1]))
            {
                (solutions[i], double took) = Timing.Once(() => Answer.To(set[i], _options, default));
                seconds[i].AddRange(round > 0 || took > 1 ? [took] : []);
            }
        }

        return [.. solutions.Zip(seconds.Select(Timing.Median))];
    }
}
