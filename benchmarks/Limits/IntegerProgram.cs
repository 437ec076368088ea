using Haversack.Models;
using Haversack.Presolve;
using Haversack.Runtime;

namespace Haversack.Benchmarks.Limits;

/// <summary>A weighted sum of variables, and the ends that it must keep.</summary>
internal sealed record Sum((int Variable, long Weight)[] Terms, long? Least = null, long? Most = null)
{
    public long At(long[] values) => Terms.Sum(term => term.Weight * values[term.Variable]);
}

/// <summary>A model as a user would give it to a general solver. Its first variables are the items.</summary>
internal sealed class IntegerProgram
{
    // CP-SAT needs an end to every range.
    private const long ManyCopies = 1_000_000;

    private readonly int _items;

    public IntegerProgram(Model model)
    {
        RowDraft<long> draft = RowForm.Draft<long>(model, Effort.Unwatched);
        draft.High.AsSpan().Replace(RowDraft<long>.Unlimited, ManyCopies);
        (_items, Ranges) = (model.Count, [.. draft.Low.Zip(draft.High)]);
        Rows =
        [
            .. from row in draft.Rows
               where row is not { Least: null, Most: null }
               let terms = draft.ItemsOf(row).ToArray().Zip(draft.WeightsOf(row).ToArray())
               select new Sum([.. terms], row.Least, row.Most),
        ];
        AddLinks(model);
        Goals = [.. model.Then.Prepend(model.Goal).Select(ProfitOf)];
    }

    public List<(long Low, long High)> Ranges { get; }

    public List<Sum> Rows { get; }

    /// <summary>What to maximise: the goal, and then each tie-break.</summary>
    public Sum[] Goals { get; }

    /// <summary>Asks that some item have another number of copies than here.</summary>
    public void RuleOut(long[] values)
    {
        (List<(int, long)> changes, long least) = ([], 1);
        for (int item = 0; item < _items; item++)
        {
            ((long low, long high), long copies) = (Ranges[item], values[item]);
            if (copies == low || copies == high)
            {
                long sign = copies == low ? 1 : -1;
                changes.Add((item, sign));
                least += sign * copies;
                continue;
            }

            (int more, int fewer) = (AddVariable(1), AddVariable(1));
            Rows.Add(new([(item, 1), (more, low - copies - 1)], Least: low));
            Rows.Add(new([(item, 1), (fewer, high - copies + 1)], Most: high));
            changes.AddRange((more, 1), (fewer, 1));
        }

        Rows.Add(new([.. changes], least));
    }

    private int AddVariable(long most)
    {
        Ranges.Add((0, most));
        return Ranges.Count - 1;
    }

    // One plain row for each pair, so that the peers gain nothing from what our own presolve makes of links.
    private void AddLinks(Model model)
    {
        Rows.AddRange(
            from link in model.Needs
            where link.Item != link.Other
            select new Sum([(link.Item, 1), (link.Other, -Ranges[link.Item].High)], Most: 0));
        foreach ((int item, int other) in model.Conflicts
            .Select(link => link.Item < link.Other ? link : new(link.Other, link.Item)).Distinct())
        {
            (long mine, long theirs) = (Ranges[item].High, Ranges[other].High);
            if (item == other)
            {
                Rows.Add(new([(item, 1)], Most: 0));
            }
            else if (Math.Min(mine, theirs) <= 1)
            {
                Rows.Add(new([(item, theirs), (other, mine)], Most: mine * theirs));
            }
            else
            {
                // Between two items with several copies, a switch says which may be chosen.
                int side = AddVariable(1);
                Rows.Add(new([(item, 1), (side, -mine)], Most: 0));
                Rows.Add(new([(other, 1), (side, theirs)], Most: theirs));
            }
        }
    }

    private Sum ProfitOf(Goal goal)
    {
        int scale = Scores.ScaleOf(goal), sign = goal.Near is null ? goal.Sign : 1;
        (int Item, long Weight)[] terms = [.. Enumerable.Range(0, _items)
            .Select(item => (Item: item, Weight: sign * (long)goal.Measure.AmountOf(item).Floor(scale)))
            .Where(term => term.Weight != 0)];
        if (goal.Near is not { } near)
        {
            return new(terms);
        }

        long target = (long)near.Floor(scale);
        int distance =
            AddVariable(Math.Abs(target) + terms.Sum(term => Math.Abs(term.Weight) * Ranges[term.Item].High));
        Rows.Add(new([.. terms, (distance, 1)], Least: target));
        Rows.Add(new([.. terms, (distance, -1)], Most: target));
        return new([(distance, -1)]);
    }
}
