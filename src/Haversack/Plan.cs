using Haversack.Models;
using Haversack.Numbers;

namespace Haversack;

/// <summary>A <see cref="Solution"/> that also holds the chosen objects and the total under each limit.</summary>
/// <typeparam name="T">The caller's type of item.</typeparam>
/// <remarks>Immutable, and as safe to share between threads as the objects are.</remarks>
public sealed class Plan<T> : Solution
{
    private readonly ExactNumber[] _then;

    internal Plan(Solution solution, Model model, Func<int, T> itemAt)
        : base(solution)
    {
        Items = [.. Selection.Select(pick => (itemAt(pick.Index), pick.Count))];
        Limits = ExactObjective is null ? [] : [.. model.Constraints.SelectMany(
            limit => limit.TotalsOf(Selection), (limit, sum) => new LimitTotal(limit, sum.Group, sum.Total))];
        _then = ExactObjective is null ? [] : Array.ConvertAll(model.Then, tie => tie.Measure.TotalOf(Selection));
        Alternatives = [.. Rivals.Alternatives.Select(other => new Plan<T>(other, model, itemAt))];
    }

    /// <summary>The chosen objects in the order given, each with its copies. Empty without a selection.</summary>
    public IReadOnlyList<(T Item, long Count)> Items { get; }

    /// <summary>The limits in the order given; one on each group is here for each. Empty without a selection.</summary>
    public IReadOnlyList<LimitTotal> Limits { get; }

    /// <summary>The total of each tie-break, in the order given. Empty without a selection.</summary>
    /// <exception cref="OverflowException">A total is beyond the range of a decimal.</exception>
    public IReadOnlyList<decimal> Then => Array.ConvertAll(_then, total => total.ToDecimal());

    /// <summary>After <see cref="Problem{T}.Best"/>: the second best selection and onward.</summary>
    /// <remarks>
    /// The status and the bound of each speak of the selections not listed before it, so one that is
    /// <see cref="SolutionStatus.Optimal"/> is proven in its place. <see cref="Solution.Stop"/> says what cut the
    /// list short, if anything did.
    /// </remarks>
    public IReadOnlyList<Plan<T>> Alternatives { get; }

    /// <summary>After <see cref="Problem{T}.Best"/>: whether it is proven that no further selection exists.</summary>
    public bool IsComplete => Rivals.IsComplete || Status == SolutionStatus.Infeasible;

    /// <summary>Whether no other selection is as good, tie-breaks included. Null if that is not settled.</summary>
    /// <remarks>It is looked into after <see cref="Problem{T}.Best"/> and, briefly, for an exact total.</remarks>
    public bool? IsUnique => Rivals.IsUnique;
}
