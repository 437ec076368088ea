using Haversack.Models;
using Haversack.Numbers;

namespace Haversack.Formats;

/// <summary>The items of a file, with their names and whatever else the file says about the problem.</summary>
/// <remarks>Immutable, and safe to share between threads.</remarks>
public sealed class Instance
{
    internal Instance(string name, FileFormat format, NumberColumn values, NumberColumn weights)
    {
        Name = name;
        Format = format;
        Values = values;
        Weights = weights;
    }

    /// <summary>The file's name without its folder, or the instance's own name in a file of many.</summary>
    public string Name { get; }

    /// <summary>The number of items.</summary>
    public int Count => Values.Count;

    /// <summary>Cover or pack, or null where there is no demand or capacity yet, as in a table.</summary>
    public Sense? Sense { get; internal set; }

    /// <summary>The optimum that the file states, or null. Changing the problem drops it.</summary>
    /// <exception cref="OverflowException">The optimum is beyond the range of a decimal.</exception>
    public decimal? PublishedOptimum => ExactOptimum?.ToDecimal();

    /// <summary>The number of rows that <see cref="ReadOptions.SkipInvalid"/> left out.</summary>
    public int SkippedRows { get; internal init; }

    /// <summary>What the reader assumed or left out, in sentences to show to the user.</summary>
    public IReadOnlyList<string> Notes { get; internal init; } = [];

    internal FileFormat Format { get; }

    internal NumberColumn Values { get; }

    internal NumberColumn Weights { get; }

    internal ExactNumber? ExactLimit { get; set; }

    internal ExactNumber? ExactOptimum { get; set; }

    internal ItemRules? Rules { get; set; }

    internal long? MaxItems { get; set; }

    internal PackedStrings? Names { get; init; }

    internal bool HasNames => Names is not null;

    /// <summary>What to call the values in a file that is written.</summary>
    internal string ValueWord => Sense == Haversack.Sense.Cover ? "cost" : "value";

    internal ColumnsUsed? Columns { get; init; }

    internal Unit ValueUnit { get; init; }

    internal Unit WeightUnit { get; init; }

    internal OriginalRows? Rows { get; init; }

    /// <summary>The name that the file gives an item.</summary>
    /// <param name="index">The item's position from 0, as in <see cref="Pick.Index"/>.</param>
    /// <returns>The name, or null where it has none.</returns>
    /// <exception cref="ArgumentOutOfRangeException">There is no such item.</exception>
    public string? ItemName(int index)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(index);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(index, Count);
        return Names?[index] is { Length: > 0 } name ? name : null;
    }

    /// <summary>The same items with another limit or more rules, as for <see cref="InstanceWriter"/>.</summary>
    /// <param name="options">What to change.</param>
    /// <returns>A new instance, which shares the items with this one.</returns>
    /// <exception cref="InputException">The options do not suit the items, or each other.</exception>
    public Instance With(ProblemOptions options)
    {
        ArgumentNullException.ThrowIfNull(options);
        var changed = (Instance)MemberwiseClone();
        changed.Rules = ItemChoices.Apply(this, options);
        changed.MaxItems = options.MaxItems ?? MaxItems;
        if ((options.Demand ?? options.Capacity) is { } limit)
        {
            if (options is { Demand: not null, Capacity: not null })
            {
                throw new InputException(Name, "give --demand or --capacity, not both.");
            }

            changed.Sense = options.Demand is null ? Haversack.Sense.Pack : Haversack.Sense.Cover;
            changed.ExactLimit = limit.Amount;
            if (limit.IsPercent)
            {
                changed.ExactLimit = changed.TotalWeight($"a limit of {limit}") * limit.Amount * 0.01m;
            }
        }

        if (options.Complement)
        {
            changed.TotalWeight("--complement");
            Problem twin = changed.ToProblem().Complement();
            (changed.Sense, changed.ExactLimit) = (twin.Sense, twin.ExactLimit);
        }

        if (changed.Sense != Sense || changed.ExactLimit != ExactLimit
            || changed.Rules != Rules || changed.MaxItems != MaxItems)
        {
            changed.ExactOptimum = null;
        }

        return changed;
    }

    /// <summary>The problem to hand to <see cref="Knapsack.Solve"/>.</summary>
    /// <param name="options">What to change first. A table needs a demand or a capacity.</param>
    /// <returns>The problem, whose items are in the file's order.</returns>
    /// <exception cref="InputException">There is no limit, or the options do not suit the items.</exception>
    public Problem ToProblem(ProblemOptions? options = null)
    {
        if (options is not null)
        {
            return With(options).ToProblem();
        }

        if (Sense is not { } sense || ExactLimit is not { } limit)
        {
            throw new InputException(
                Name,
                "the file has no limit. Add --demand D for the least cost that reaches a weight of D, "
                + "or --capacity C for the most value within a weight of C.");
        }

        ItemRules? rules = Rules is null ? null : Rules with { NameOf = i => ItemName(i) ?? $"#{i + 1}" };
        return new Problem(sense, Values, Weights, limit, rules, MaxItems);
    }

    internal static Instance Of(Problem problem, string name) =>
        new(name, FileFormat.Json, problem.Values, problem.Weights)
        {
            Sense = problem.Sense,
            ExactLimit = problem.ExactLimit,
            Rules = problem.Rules,
            MaxItems = problem.MaxItems,
        };

    private ExactNumber TotalWeight(string purpose) => ToProblem().TotalWeight()
        ?? throw new InputException(Name, $"{purpose} needs the total weight, which unlimited copies make endless.");
}
