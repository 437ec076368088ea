using System.Numerics;
using Haversack.Ordering;

namespace Haversack.Searches.Greedy;

/// <summary>The algorithm <c>greedy</c>: the best of a1 to a5; on a tie a3, then a4, then a1.</summary>
/// <remarks>
/// a3 is never worse than a5 or a2, so those need not run. a1 can win only where ratios tie, since it meets equal
/// ratios from the other end.
/// </remarks>
internal static class Combination
{
    public static Cover<T> Run<T>(LazyOrder<T> order, CriticalItem<T> critical, T demand)
        where T : IBinaryInteger<T> =>
        Cheaper(Cheaper(A3.Run(order, critical), A4.Run(order, critical)), A1.Run(order, critical, demand));

    private static Cover<T> Cheaper<T>(Cover<T> first, Cover<T> second)
        where T : IBinaryInteger<T> => second.Cost < first.Cost ? second : first;
}
