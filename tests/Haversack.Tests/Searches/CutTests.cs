using Haversack.Models;
using Haversack.Presolve;
using Haversack.Runtime;
using Haversack.Searches.BranchAndCut;
using Haversack.Searches.Cuts;
using Haversack.Searches.Domains;
using Haversack.Tests.Searches.OneLimit;

namespace Haversack.Tests.Searches;

/// <summary>
/// Each kind of cut, at any point and with any multipliers, against all the selections of small models.
/// </summary>
public class CutTests
{
    [Fact]
    public void A_rounded_row_keeps_every_selection() => CheckCuts(1, (_, _, separation, rows) =>
    {
        var cuts = new RoundingCuts(separation);
        Array.ForEach(rows, row => cuts.Separate(row, row.HasMost));
    });

    [Fact]
    public void A_rounded_sum_of_rows_keeps_every_selection() => CheckCuts(2, (random, _, separation, rows) =>
    {
        var cuts = new RoundingCuts(separation);
        for (int sum = 0; sum < 8; sum++)
        {
            double Share() => random.Next(2) == 0 ? random.Next(-6, 7) / 6.0 : (2 * random.NextDouble()) - 0.5;
            cuts.Separate(
                [.. rows.Select(row => (row, Share() * row.Scale, row.HasMost ^ (random.Next(9) == 0)))], int.MaxValue);
        }
    });

    [Fact]
    public void A_lifted_knapsack_cut_keeps_every_selection() => CheckCuts(3, (_, _, separation, rows) =>
    {
        var cuts = new KnapsackCuts(separation);
        Array.ForEach(rows, row => cuts.Separate(row, row.HasMost));
    });

    [Fact]
    public void A_clique_keeps_every_selection() => CheckCuts(4, (_, model, separation, _) =>
        new CliqueCuts(new(model, Effort.Unwatched), separation, long.MaxValue)
            .Separate(
                [.. Enumerable.Range(0, model.Count).Where(item => Separation.IsFractional(separation.Point[item]))]));

    [Fact]
    public void Propagation_keeps_every_selection_and_is_taken_back()
    {
        var random = new Random(5);
        int narrowed = 0;
        for (int trial = 0; trial < Sample.Trials; trial++)
        {
            RowModel<long> model = Draw(random);
            var domain = new Domain(new(model, Effort.Unwatched), Effort.Unwatched);
            List<long[]> all = Selections(model, domain.Low, domain.High);
            for (int dive = 0; dive < 3; dive++, domain.Undo(0))
            {
                Assert.Equal(model.Copies, domain.High);
                Assert.Equal((model.Count, 0L), (domain.Open, domain.Low.Sum()));
                (List<long[]> left, bool isPossible) = (all, true);
                for (int depth = 1; depth < 4 && isPossible; depth++)
                {
                    var bound = new Bound(random.Next(model.Count), random.Next(2) == 0, random.Next(2));
                    left = left.FindAll(counts => (bound.IsLow ? 1 : -1) * (counts[bound.Item] - bound.Copies) >= 0);
                    isPossible = domain.TryImpose(bound);
                    narrowed += domain.Mark > depth ? 1 : 0;
                    Assert.Equal(left.Count, isPossible ? Selections(model, domain.Low, domain.High).Count : 0);
                }
            }
        }

        Assert.True(narrowed > Sample.Trials / 4);
    }

    [Fact]
    public void Cliques_cover_just_the_pairs_that_conflict()
    {
        var random = new Random(6);
        int largest = 0;
        for (int trial = 0; trial < Sample.Trials / 10; trial++)
        {
            (int count, double share) = (random.Next(2, 40), random.NextDouble());
            Link[] pairs = [.. Pairs(Enumerable.Range(0, count)).Where(_ => random.NextDouble() < share)];
            HashSet<Link> covered = [];

            CliqueCover.Find(count, pairs, Effort.Unwatched, clique =>
            {
                Assert.Distinct(clique);
                covered.UnionWith(Pairs(clique));
                largest = Math.Max(largest, clique.Count);
            });

            Assert.True(covered.SetEquals(pairs));
        }

        Assert.True(largest > 10);

        static IEnumerable<Link> Pairs(IEnumerable<int> items) =>
            from item in items from other in items where item < other select new Link(item, other);
    }

    [Fact]
    public void An_aggregate_has_a_value_for_all_copies_of_its_items()
    {
        var random = new Random(7);
        for (int trial = 0; trial < Sample.Trials / 40; trial++)
        {
            RowModel<long> model = Draw(random) with { Rows = [] };
            Member<long>[] members = [.. model.Copies.Select((_, item) => new Member<long>(item, random.Next(-3, 9)))];
            var draft = RowDraft<long>.Of(model, new long[model.Count], model.Copies, Effort.Unwatched);
            var step = new Projection([members], model.Copies);

            step.AddTo(draft);
            step.Settle(draft.Low, draft.High);

            Row<long> row = Assert.Single(draft.Rows);
            long[] weights = draft.WeightsOf(row).ToArray();
            Assert.All(Selections(model, new long[model.Count], model.Copies), counts =>
                Assert.Equal(row.Most, step.Of(counts).Zip(weights, (copies, weight) => copies * weight).Sum()));
        }
    }

    [Fact]
    public void The_narrow_form_keeps_every_selection_and_understates_no_profit()
    {
        var random = new Random(8);
        for (int trial = 0; trial < Sample.Trials / 20; trial++)
        {
            RowModel<long> model = Draw(random);
            model = model with { Profits = Array.ConvertAll(model.Copies, _ => random.NextInt64(-1L << 55, 1L << 56)) };

            (RowModel<long> narrow, int shift) = NarrowForm.Of(model, Effort.Unwatched);

            Assert.True(shift > 0);
            Assert.All(Selections(model, new long[model.Count], model.Copies), counts =>
                Assert.True(narrow.ProfitOf(counts) << shift >= model.ProfitOf(counts)));
        }
    }

    private static void CheckCuts(int seed, Action<Random, RowModel<long>, Separation, Inequality[]> separate)
    {
        var random = new Random(seed);
        int found = 0;
        for (int trial = 0; trial < 2 * Sample.Trials; trial++)
        {
            RowModel<long> model = Draw(random);
            long[] low = Array.ConvertAll(model.Copies, _ => random.Next(9) == 0 ? 1L : 0);
            long[] high = [.. model.Copies.Zip(
                low, (copies, least) => random.Next(9) == 0 ? Math.Max(least, copies - 1) : copies)];
            double[] point = [.. low.Zip(
                high, (least, most) => least + ((most - least) * Math.Clamp((1.6 * random.NextDouble()) - 0.3, 0, 1)))];
            var separation = new Separation(model.Copies, low, high, point, Effort.Unwatched);

            separate(random, model, separation, Array.ConvertAll(model.Rows, row => new Inequality(model, row)));

            List<long[]> selections = separation.Found.Any() ? Selections(model, low, high) : [];
            foreach (Inequality cut in selections.Count > 0 ? separation.Found : [])
            {
                Assert.True(selections.TrueForAll(counts => Total(cut, counts) <= cut.Most), $"trial {trial}");
                Assert.True(cut.TotalAt(point) > cut.Most);
                found++;
            }
        }

        Assert.True(found > Sample.Trials / 20, $"only {found} cuts");

        static long Total(Inequality cut, long[] counts) =>
            Enumerable.Range(0, cut.Length).Sum(k => cut.Weights[k] * counts[cut.Items[k]]);
    }

    // A few rows with ends near the total of one selection. Some have weights of a dozen digits.
    private static RowModel<long> Draw(Random random)
    {
        bool hasCopies = random.Next(3) == 0;
        long[] copies = [.. Enumerable.Range(0, hasCopies ? 5 : 9).Select(_ => hasCopies ? random.NextInt64(1, 5) : 1)];
        long[] planted = Array.ConvertAll(copies, most => random.Next(3) == 0 ? random.NextInt64(most) + 1 : 0);
        (List<Row<long>> rows, List<int> items, List<long> weights) = ([], [], []);
        for (int left = random.Next(1, 5); left > 0; left--)
        {
            (long range, int start, int kind) =
                (random.GetItems([1, 5, 30, 1000, 1L << 39], 1)[0], items.Count, random.Next(6));
            bool hasSigns = random.Next(3) == 0;
            foreach (int item in Enumerable.Range(0, copies.Length).Where(item => item == left || random.Next(4) > 0))
            {
                items.Add(item);
                weights.Add((random.NextInt64(range) + 1) * (hasSigns && random.Next(3) == 0 ? -1 : 1));
            }

            long total = Enumerable.Range(start, items.Count - start).Sum(k => weights[k] * planted[items[k]]);
            long play = kind == 0 ? 0 : random.NextInt64(range);
            rows.Add(new(start, items.Count, kind < 3 ? total - play : null, kind == 2 ? null : total + play));
        }

        return new(new long[copies.Length], copies, [.. rows], [.. items], [.. weights]);
    }

    private static List<long[]> Selections(RowModel<long> model, long[] low, long[] high)
    {
        (List<long[]> selections, long[] counts) = ([], [.. low]);
        for (int item = 0; item < counts.Length;)
        {
            if (model.ProfitOf(counts) is not null)
            {
                selections.Add([.. counts]);
            }

            for (item = 0; item < counts.Length && ++counts[item] > high[item]; item++)
            {
                counts[item] = low[item];
            }
        }

        return selections;
    }
}
