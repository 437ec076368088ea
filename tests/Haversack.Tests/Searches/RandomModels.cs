using System.Numerics;
using Haversack.Models;
using Haversack.Numbers;

namespace Haversack.Tests.Searches;

/// <summary>Small models with every feature mixed, and the list of all their selections.</summary>
internal static class RandomModels
{
    public enum Family
    {
        Mixed,
        Dense,
        Groups,
        Totals,
        PriceList,
        ManyRows,
        Counted,
        Apart,
        Links,
        SeveralTotals,
    }

    public static Model Draw(Random random, Family family)
    {
        bool OneIn(int n) => random.Next(n) == 0;
        bool copies = family == Family.PriceList
            || (family != Family.ManyRows && OneIn(family == Family.Links ? 8 : 3));
        bool signs = OneIn(3);
        int count = copies ? random.Next(7) : random.Next(family == Family.Mixed ? 0 : 6, 13);
        long[] quantities = [.. Enumerable.Range(0, count).Select(_ => copies ? random.Next(OneIn(9) ? 0 : 1, 5) : 1L)];
        int[] kin = [.. quantities.Select(_ => random.Next(2))],
            sizes = [.. quantities.Select(_ => random.Next(1, 5))];
        long[] planted = [.. quantities.Select(most => random.NextInt64(most + 1))];
        Grouping[] groupings = [Groups("a", random.Next(1, 3 + (count / 3))), Groups("b", random.Next(1, 5))];
        List<Constraint> limits = [];
        if (family is Family.Groups or Family.ManyRows)
        {
            limits.Add(new(Measure.Items, OneIn(2) ? 1 : null, 1) { Per = groupings[0] });
            planted = [.. planted.Select(
                (_, i) => Array.IndexOf(groupings[0].GroupOf, groupings[0].GroupOf[i]) == i ? 1L : 0)];
        }

        int wanted = family switch
        {
            Family.Groups or Family.Totals or Family.Counted => 1,
            Family.Links => random.Next(3),
            Family.SeveralTotals => 2,
            Family.Mixed => random.Next(5),
            _ => random.Next(2, 5),
        };
        for (int c = 0; c < wanted; c++)
        {
            Grouping per = family == Family.Apart && count > 0 ? groupings[0]
                : family is Family.Mixed or Family.ManyRows && count > 0 && OneIn(3)
                ? groupings[random.Next(2)]
                : null;
            Measure measure = family == Family.Mixed && OneIn(3) ? Measure.Items
                : family == Family.Mixed && c > 0 && OneIn(5) ? limits[0].Measure
                : Column($"w{c}", noise: false);
            limits.Add(Limit(
                measure, per, family is Family.Totals or Family.SeveralTotals
                    ? 2
                    : random.Next(family is Family.Groups or Family.Counted || !OneIn(4) ? 2 : 4)));
        }

        if (family == Family.Counted
            || (family is Family.Totals or Family.SeveralTotals or Family.PriceList && OneIn(3)))
        {
            limits.Add(Limit(Measure.Items, null, random.Next(4)));
        }

        int links = count == 0 ? 0
            : family == Family.Links ? random.GetItems([6, 14, 40], 1)[0]
            : family == Family.ManyRows ? 5
            : family == Family.Mixed && OneIn(2) ? 3 : 0;
        Measure goal = OneIn(family is Family.Totals or Family.SeveralTotals ? 2 : 6) ? Measure.Items
            : limits.Count > 0 && OneIn(6) ? limits[^1].Measure
            : Column("goal", noise: true);
        HashSet<int> Some() => [.. Enumerable.Range(0, count).Where(_ => family == Family.Mixed && OneIn(14))];
        Link[] Links() => [.. Enumerable.Range(0, random.Next(links + 1))
            .Select(_ => new Link(random.Next(count), random.Next(count)))];
        int kinds = family == Family.Links ? random.Next(3) : 2;
        return new(count, new(goal, OneIn(2)), [.. limits])
        {
            Rules = new() { Quantities = copies ? quantities : null, Required = Some(), Excluded = Some() },
            Needs = kinds == 0 ? [] : Links(),
            Conflicts = kinds == 1 ? [] : Links(),
        };

        Grouping Groups(string name, int groups) => new(
            name,
            [.. Enumerable.Range(0, count).Select(i => i < groups ? i : random.Next(OneIn(3) ? -1 : 0, groups))],
            [.. Enumerable.Range(0, Math.Min(groups, count)).Select(group => $"g{group}")]);

        // Some columns are small multiples of a huge number with a little noise, so that doubles see only ties.
        Measure Column(string name, bool noise)
        {
            int range = random.GetItems([3, 10, 60, 1000], 1)[0];
            BigInteger unit = OneIn(5) ? BigInteger.Pow(10, random.GetItems([1, 9, 17, 30, 400], 1)[0]) : 1;
            int Number() => random.Next(signs ? -range / 2 : OneIn(6) ? 0 : 1, range + 1);
            int[] bases = [Number(), Number()];
            BigInteger[] units = [.. Enumerable.Range(0, count).Select(i => family == Family.PriceList
                ? (bases[kin[i]] * sizes[i] * unit) + (noise && OneIn(3) ? 1 : 0)
                : (Number() * unit) + (unit > 10 ? random.Next(-1, 2) : 0))];
            var column = new NumberColumnBuilder();
            int scale = random.Next(3);
            Array.ForEach(units, number => column.Add(new ExactNumber(number, scale)));
            return new(name, column.Build());
        }

        // Ends that the planted selection meets exactly, misses by a hair, or is far from.
        Constraint Limit(Measure measure, Grouping per, int kind)
        {
            int? group = per is not null && (family == Family.Apart ? !OneIn(4) : OneIn(2))
                ? random.Next(per.Labels.Count)
                : null;
            ExactNumber total = Total(measure, planted, per, group ?? 0), unit = new(1, measure.Scale);
            ExactNumber nudge =
                random.Next(8) switch { 0 => unit, 1 => -unit, 2 => unit * 0.5m, 3 => total * 0.25m, _ => 0 };
            ExactNumber end = total + nudge;
            return new(
                measure, kind == 0 ? null : end, kind == 1 ? null : kind == 3 ? end + (unit * random.Next(9)) : end)
            {
                Per = per,
                Group = group,
            };
        }
    }

    /// <summary>Every selection that keeps the model, with no more than so many copies of an item.</summary>
    public static IEnumerable<long[]> Selections(Model model, long mostCopies = long.MaxValue)
    {
        (double Low, double High)[] ranges = [.. Enumerable.Range(0, model.Count).Select(model.CopiesOf)];
        var rows = (
            from limit in model.Constraints
            from @group in limit.Group is int one ? [one] : Enumerable.Range(0, limit.Per?.Labels.Count ?? 1)
            select (limit.LeastUnits, limit.MostUnits, Weights: Enumerable.Range(0, model.Count)
                .Select(i => limit.Per is null || limit.Per.GroupOf[i] == @group ? limit.Measure.UnitsAt(i) : 0)
                .ToArray())).ToArray();
        (long[] counts, BigInteger[] totals) = (new long[model.Count], new BigInteger[rows.Length]);
        for (int item = 0; item < model.Count || item == 0;)
        {
            if (rows.Zip(totals).All(row => !(row.Second < row.First.LeastUnits || row.Second > row.First.MostUnits))
                && KeepsRules(model, counts))
            {
                yield return [.. counts];
            }

            for (item = 0; item < model.Count && counts[item] >= Math.Min(ranges[item].High, mostCopies); item++)
            {
                Move(item, -counts[item]);
            }

            if (item == model.Count)
            {
                yield break;
            }

            Move(item, 1);
        }

        void Move(int item, long copies)
        {
            counts[item] += copies;
            for (int r = 0; r < rows.Length; r++)
            {
                totals[r] += rows[r].Weights[item] * copies;
            }
        }
    }

    public static ExactNumber? Optimum(Model model, long mostCopies = long.MaxValue) =>
        Selections(model, mostCopies)
            .Select(counts => (ExactNumber?)(Total(model.Goal.Measure, counts) * model.Goal.Sign)).Max()
        * model.Goal.Sign;

    /// <summary>
    /// Checks the selection against every limit and rule, and the objective and the bound against the optimum.
    /// </summary>
    public static void Check(Model model, Solution solution, ExactNumber? optimum, string context)
    {
        context = $"{context}: the optimum is {optimum}, but got {solution} for {Describe(model)}";
        if (solution.ExactObjective is not { } objective)
        {
            Assert.True(solution.Status == SolutionStatus.Unknown
                || (solution.Status == SolutionStatus.Infeasible && optimum is null), context);
            return;
        }

        long[] counts = CountsOf(model, solution.Selection);
        int sign = model.Goal.Sign;
        Assert.True(Keeps(model, counts) && Total(model.Goal.Measure, counts) == objective, context);
        Assert.True(objective * sign <= optimum * sign && optimum * sign <= solution.ExactBound * sign, context);
    }

    public static long[] CountsOf(Model model, IEnumerable<Pick> selection)
    {
        var counts = new long[model.Count];
        foreach ((int item, long copies) in selection)
        {
            counts[item] = copies;
        }

        return counts;
    }

    public static bool Keeps(Model model, long[] counts) => KeepsRules(model, counts) && model.Constraints.All(limit =>
        (limit.Group is int one ? [one] : Enumerable.Range(0, limit.Per?.Labels.Count ?? 1))
        .Select(group => Total(limit.Measure, counts, limit.Per, group))
        .All(total => !(total < limit.Least || total > limit.Most)));

    public static ExactNumber Total(Measure measure, long[] counts, Grouping per = null, int group = 0) => new(
        Enumerable.Range(0, counts.Length).Where(i => per is null || per.GroupOf[i] == group)
            .Aggregate(BigInteger.Zero, (sum, i) => sum + (measure.UnitsAt(i) * counts[i])),
        measure.Scale);

    public static string Describe(Model model)
    {
        string Numbers(Measure measure) =>
            string.Join(' ', Enumerable.Range(0, Math.Min(model.Count, 20)).Select(i => $"{measure.UnitsAt(i):G8}"));
        return $"{(model.Goal.Maximize ? "max" : "min")} {Numbers(model.Goal.Measure)}; "
            + string.Concat(model.Constraints.Select(
                limit => $"{limit.Term} [{Numbers(limit.Measure)}] {limit.LeastUnits:G8}..{limit.MostUnits:G8}; "))
            + $"copies {string.Join(' ', Enumerable.Range(0, Math.Min(model.Count, 20)).Select(model.CopiesOf))}; "
            + $"{model.Needs.Length} needs, {model.Conflicts.Length} conflicts";
    }

    private static bool KeepsRules(Model model, long[] counts) =>
        Enumerable.Range(0, model.Count)
            .All(i => counts[i] >= model.CopiesOf(i).Low && counts[i] <= model.CopiesOf(i).High)
        && model.Needs.All(link => counts[link.Item] == 0 || counts[link.Other] > 0)
        && model.Conflicts.All(link => counts[link.Item] == 0 || counts[link.Other] == 0);
}
