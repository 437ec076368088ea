using System.CommandLine;
using Haversack.Benchmarks.Limits;
using Haversack.Benchmarks.Realistic;
using Haversack.Benchmarks.Support;
using Haversack.Models;
using Haversack.Queries;
using Haversack.Runtime;

namespace Haversack.Benchmarks;

/// <summary>Compares answers with CP-SAT's, on random models that are too large to enumerate.</summary>
internal sealed class AgreementBenchmark : Benchmark
{
    private readonly Option<int> _models;
    private readonly Option<int> _seed;
    private readonly Option<double> _cutoff;

    public AgreementBenchmark()
        : base("agreement", "Compares answers with CP-SAT's, on random models of 30 to 300 items with every feature.")
    {
        _models = Positive("--models", "How many models to draw.", 1000);
        _seed = Flag("--seed", "The seed of the first model. Each later one has the next.", 1);
        _cutoff = Positive("--cutoff", "Seconds for each solver on each model.", 0.5);
    }

    protected override int Run(ParseResult arguments)
    {
        (int models, int first, double cutoff) =
            (arguments.GetValue(_models), arguments.GetValue(_seed), arguments.GetValue(_cutoff));
        List<Comparison> all = [.. Enumerable.Range(first, models).Select(seed => Compare(seed, cutoff))];
        (string Name, Func<Comparison, bool> Holds)[] lines =
        [
            ("Models", _ => true),
            ("Proven by Haversack", one => one.IsProven),
            ("Proven by CP-SAT", one => one.IsProvenByPeer),
            ("Proven by both", one => one.IsProven && one.IsProvenByPeer),
            ("Infeasible", one => one.Ours.Status == SolutionStatus.Infeasible),
            ("Reached branch-and-cut", one => one.Ours.Route.HasFlag(Route.BranchAndCut)),
            ("Disagree: CP-SAT is wrong", one => one.Fault == Fault.Peers),
            ("Disagree: Haversack is wrong", one => one.Fault == Fault.Ours),
        ];
        Console.WriteLine("| Outcome | Count |\n|---|--:|");
        Array.ForEach(lines, line => Console.WriteLine($"| {line.Name} | {all.Count(line.Holds)} |"));
        return all.Exists(one => one.Fault == Fault.Ours) ? 1 : 0;
    }

    // The seed alone decides the model and the options, so that any one can be run again by itself.
    private static Comparison Compare(int seed, double cutoff)
    {
        var dice = new Dice("agreement", seed);
        Model model = new PlantedModel(dice).Draw();
        var options = new SolveOptions
        {
            TimeLimit = TimeSpan.FromSeconds(cutoff),
            Tuning = new() { HasDenseTree = (seed & 1) == 0 },
            Threads = (seed & 2) == 0 ? 1 : 2,
            Epsilon = model.Then.Length == 0 && dice.Chance(0.12) ? dice.OneOf(1e-4, 0.01, 0.2) : 0,
        };
        Solution ours = Answer.To(model, options, default);
        var claim = Claim.Of(GeneralSolvers.CpSatName, model, cutoff);
        try
        {
            bool agrees = Referee.Accepts(new("agreement", $"seed {seed}", new(model), null, []), ours, claim);
            return new(ours, claim.IsProven, agrees ? Fault.None : Fault.Peers);
        }
        catch (WrongAnswerException exception)
        {
            Console.Error.WriteLine($"wrong answer: {exception.Message}");
            return new(ours, claim.IsProven, Fault.Ours);
        }
    }

    private enum Fault
    {
        None,
        Peers,
        Ours,
    }

    private sealed record Comparison(Solution Ours, bool IsProvenByPeer, Fault Fault)
    {
        public bool IsProven => Ours.Status is SolutionStatus.Optimal or SolutionStatus.Infeasible;
    }

    /// <summary>Draws a selection first, and then limits and links that it keeps, but for a few.</summary>
    private sealed class PlantedModel
    {
        // CP-SAT refuses a model whose totals might overflow 64 bits.
        private const long MostTotal = 1L << 59;

        private readonly Dice _dice;
        private readonly int _count;
        private readonly long[] _quantities;
        private readonly long[] _planted;
        private readonly List<Constraint> _limits = [];

        public PlantedModel(Dice dice)
        {
            (_dice, _count) = (dice, 30 + dice.Popular(271));
            (double few, double many) = dice.OneOf((0, 0), (0, 0), (0, 0), (0.3, 0), (1, 0), (0.2, 0.05));
            double share = dice.Real(0.15, 0.6);
            _quantities =
                Each(_ => dice.Chance(many) ? dice.Whole(1000, 9000) : dice.Chance(few) ? dice.Whole(2, 6) : 1);
            _planted = Each(item => dice.Chance(share) ? dice.Whole(1, (int)_quantities[item]) : 0);
        }

        public Model Draw()
        {
            if (_dice.Chance(0.4))
            {
                AddOneOf();
            }

            for (int left = _dice.Whole(0, 3); left > 0; left--)
            {
                AddGroupLimits();
            }

            for (int left = _dice.Whole(1, 4); left > 0; left--)
            {
                Measure measure = _dice.Chance(0.15) ? Measure.Items : Column(_dice.OneOf(10, 100, 1000));
                AddLimit(measure, null, null, mayBeExact: measure.IsCount || _dice.Chance(0.2));
            }

            Measure goal = _dice.Chance(0.1) ? Measure.Items : Column(_dice.OneOf(5, 100, 1000));
            return new(_count, new(goal, _dice.Chance(0.75)), [.. _limits])
            {
                Rules = new()
                {
                    Quantities = _quantities.Max() > 1 ? _quantities : null,
                    Required = SomeItems(item => _planted[item] > 0),
                    Excluded = SomeItems(item => _planted[item] == 0),
                },
                Needs = Links(link => _planted[link.Item] == 0 || _planted[link.Other] > 0),
                Conflicts = Links(link => _planted[link.Item] == 0 || _planted[link.Other] == 0),
                Then = _dice.Chance(0.15) ? [new(Column(100), _dice.Chance(0.5))] : [],
            };
        }

        // It changes the planted selection, and so comes before every other limit.
        private void AddOneOf()
        {
            (Grouping per, bool isExact) = (Groups(_dice.Whole(2, 6)), _dice.Chance(0.5));
            foreach (int[] members in Enumerable.Range(0, per.Labels.Count).Select(group => Members(per, group)))
            {
                Array.ForEach(members, item => _planted[item] = 0);
                _planted[_dice.OneOf(members)] = isExact || _dice.Chance(0.7) ? 1 : 0;
            }

            _limits.Add(new(Measure.Items, isExact ? 1 : null, 1) { Per = per });
        }

        private void AddGroupLimits()
        {
            Grouping per = Groups(_dice.Whole(4, 20));
            Measure measure = _dice.Chance(0.4) ? Measure.Items : Column(_dice.OneOf(5, 30, 300));
            IEnumerable<int> groups = Enumerable.Range(0, per.Labels.Count);
            if (_dice.Chance(0.3))
            {
                _limits.Add(new(measure, null, groups.Max(group => Total(measure, per, group))) { Per = per });
                return;
            }

            bool mayBeExact = _dice.Chance(0.5);
            foreach (int group in groups.Where(_ => _dice.Chance(0.85)))
            {
                AddLimit(measure, per, group, mayBeExact);
            }
        }

        private void AddLimit(Measure measure, Grouping? per, int? group, bool mayBeExact)
        {
            long total = Total(measure, per, group), slack = (long)(Math.Abs(total) * _dice.Real(0.02, 0.2));
            total += _dice.Chance(0.01) ? _dice.OneOf(-1, 1, -slack, slack) : 0;
            (long? least, long? most) = _dice.Below(mayBeExact ? 10 : 6) switch
            {
                0 or 1 => (null, total),
                2 => (null, total + slack),
                3 => (total - _dice.OneOf(0, slack), null),
                4 or 5 => (total - slack, total + slack),
                6 => (total, total + _dice.Below(4)),
                _ => ((long?)total, (long?)total),
            };
            _limits.Add(new(measure, least, most) { Per = per, Group = group });
        }

        // A long column has 9 to 14 digits: any, or a round number and a little noise, in which doubles see ties.
        private Measure Column(int range)
        {
            int least = _dice.Chance(0.25) ? -range / 2 : _dice.Below(2);
            long unit = !_dice.Chance(0.15)
                ? 1
                : Math.Min((long)Math.Pow(10, _dice.Whole(9, 14)), MostTotal / _quantities.Sum()) / (range + 1);
            double noise = unit == 1 ? 0 : _dice.OneOf(3, unit);
            return new("column", new(Each(_ => (_dice.Whole(least, range) * unit) + (long)_dice.Real(0, noise))));
        }

        // Groups of neighbours, or scattered ones that cross all others. None is empty.
        private Grouping Groups(int size)
        {
            (int groups, double loose) = (Math.Max(1, _count / size), _dice.OneOf(0, 0, 0.2));
            int[] places = _dice.Chance(0.4) ? [.. Enumerable.Range(0, _count)] : _dice.Some(_count, _count);
            return new(
                "group",
                Array.ConvertAll(places, place =>
                    place % size > 0 && _dice.Chance(loose) ? Grouping.None : Math.Min(groups - 1, place / size)),
                [.. Enumerable.Range(0, groups).Select(group => $"g{group}")]);
        }

        private Link[] Links(Func<Link, bool> isKept)
        {
            (int wanted, int reach) = ((int)(_count * _dice.OneOf(0, 0, 0.1, 0.5, 2)), _dice.OneOf(6, _count - 1));
            return
            [
                .. from _ in Enumerable.Range(0, wanted)
                   let item = _dice.Below(_count)
                   let link = new Link(item, (item + _dice.Whole(1, reach)) % _count)
                   where isKept(link) || _dice.Chance(0.005)
                   select link,
            ];
        }

        private HashSet<int> SomeItems(Func<int, bool> isKept) =>
            [.. _dice.Some(_dice.OneOf(0, 0, 3, 10), _count).Where(isKept)];

        private int[] Members(Grouping? per, int? group) =>
            [.. Enumerable.Range(0, _count).Where(item => per is null || per.GroupOf[item] == group)];

        private long Total(Measure measure, Grouping? per, int? group) =>
            Members(per, group).Sum(item => (long)measure.UnitsAt(item) * _planted[item]);

        private long[] Each(Func<int, long> number) => [.. Enumerable.Range(0, _count).Select(number)];
    }
}
