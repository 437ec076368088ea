using Haversack.Models;

namespace Haversack;

/// <summary>A <see cref="Solution"/> that also holds the chosen objects and the total under each limit.</summary>
/// <typeparam name="T">The caller's type of item.</typeparam>
/// <remarks>Immutable, and as safe to share between threads as the objects are.</remarks>
public sealed class Plan<T> : Solution
{
    internal Plan(Solution solution, Model model, Func<int, T> itemAt)
        : base(solution)
    {
        Items = [.. Selection.Select(pick => (itemAt(pick.Index), pick.Count))];
        Limits = ExactObjective is null ? [] : [.. model.Constraints.SelectMany(
            limit => limit.TotalsOf(Selection), (limit, sum) => new LimitTotal(limit, sum.Group, sum.Total))];
    }

    /// <summary>The chosen objects in the order given, each with its copies. Empty without a selection.</summary>
    public IReadOnlyList<(T Item, long Count)> Items { get; }

    /// <summary>The limits in the order given; one on each group is here for each. Empty without a selection.</summary>
    public IReadOnlyList<LimitTotal> Limits { get; }
}
