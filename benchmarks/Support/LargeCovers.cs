using Haversack.Generation;
using Haversack.Models;
using Haversack.Numbers;

namespace Haversack.Benchmarks.Support;

/// <summary>Covers of 40% of the total weight, each with one ordinary feature more than the plain one.</summary>
internal static class LargeCovers
{
    public static readonly string[] Features = ["plain", "quantities", "digits", "max-items"];

    /// <param name="feature">One of <see cref="Features"/>.</param>
    /// <param name="count">The number of items.</param>
    /// <param name="fee">Null for unrelated costs; else each cost is the weight plus this.</param>
    public static Problem Draw(string feature, int count, long? fee = null)
    {
        var random = new SplitMix64(1);
        NumberColumnBuilder costs = new(count), weights = new(count);
        long[]? quantities = feature == "quantities" ? new long[count] : null;
        for (int i = 0; i < count; i++)
        {
            // As Python writes a number below 1,000: seventeen digits, wherever the point falls.
            (long weight, int scale) = Number();
            (long cost, int costScale) = fee is null ? Number() : (weight + fee.Value, scale);
            weights.Add(weight, scale);
            costs.Add(cost, costScale);
            quantities?[i] = random.Between(1, 9);
        }

        ItemRules? rules = quantities is null ? null : new() { Quantities = quantities };
        NumberColumn built = weights.Build();
        var all = new Problem(Sense.Cover, costs.Build(), built, 0, rules);

        // Without the limit, the cheapest cover of unrelated costs takes 30% of the items.
        long? most = feature == "max-items" ? count / 100 * 26 : null;
        return new(Sense.Cover, all.Values, built, all.TotalWeight()!.Value * 0.4m, rules, most);

        (long Units, int Scale) Number()
        {
            if (feature != "digits")
            {
                return (random.Between(1, 100_000), 0);
            }

            (long units, int scale) = (random.Between(1, 100_000_000_000_000_000), 14);
            for (; units < 10_000_000_000_000_000; scale++)
            {
                units = (10 * units) + random.Between(0, 9);
            }

            return (units, scale);
        }
    }

    public static void Check(Problem problem, Solution solution)
    {
        var selection = (Selection)solution.Selection;
        Model model = problem.ToModel();
        bool keepsLimits = model.Constraints.All(limit =>
            selection.Total(limit.Measure) is var total && !(total < limit.LeastUnits) && !(total > limit.MostUnits));
        if (!keepsLimits
            || solution.ExactObjective != new ExactNumber(selection.Total(model.Goal.Measure), problem.Values.Scale))
        {
            throw new WrongAnswerException($"the selection of {problem.Values.Count:N0} items does not add up.");
        }
    }
}
