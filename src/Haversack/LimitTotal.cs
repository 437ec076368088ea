using Haversack.Models;
using Haversack.Numbers;

namespace Haversack;

/// <summary>A limit, and a selection's total under it. Immutable, and safe to share between threads.</summary>
/// <remarks>A number beyond the range of a decimal throws <see cref="OverflowException"/> when it is read.</remarks>
public sealed class LimitTotal
{
    private readonly Constraint _limit;
    private readonly ExactNumber _total;

    internal LimitTotal(Constraint limit, string? group, ExactNumber total) =>
        (_limit, Group, _total) = (limit, group, total);

    /// <summary>What is limited, as the command line spells it: Cores, items@Club or items@Position:GK.</summary>
    public string Term => _limit.Term;

    /// <summary>The group that the total is of, as text; null for a total over all the items.</summary>
    public string? Group { get; }

    /// <summary>The lowest total allowed, or null.</summary>
    public decimal? AtLeast => _limit.Least?.ToDecimal();

    /// <summary>The highest total allowed, or null.</summary>
    public decimal? AtMost => _limit.Most?.ToDecimal();

    /// <summary>The selection's total.</summary>
    public decimal Total => _total.ToDecimal();
}
