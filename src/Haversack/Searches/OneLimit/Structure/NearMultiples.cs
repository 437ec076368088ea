using Haversack.Numbers;
using Haversack.Ordering;

namespace Haversack.Searches.OneLimit.Structure;

/// <summary>
/// Rounds a limit on a total down where all numbers but a few strays share a divisor, as prices in whole dollars with
/// a few in cents do.
/// </summary>
/// <remarks>
/// Proof: a total is the sum of some strays plus a multiple of the divisor. So it is at most the greatest number of
/// that form within the limit, which trying every subset of the strays finds.
/// </remarks>
internal static class NearMultiples
{
    private const int MostStrays = 12;

    public interface IColumn
    {
        static abstract long Of(in RatioItem item);
    }

    /// <summary>No total of the column lies above the result and within <paramref name="limit"/> ≥ 0.</summary>
    public static long RoundDown<TColumn>(ReadOnlySpan<RatioItem> items, long limit)
        where TColumn : IColumn
    {
        // With one group more than there are strays, some group has none, and shows the divisor.
        int mostStrays = Math.Min(MostStrays, items.Length / 3);
        Span<long> strays = stackalloc long[mostStrays];
        Span<long> divisors = stackalloc long[mostStrays + 1];
        for (int group = 0; group < divisors.Length; group++)
        {
            long divisor = 0;
            for (int i = group; i < items.Length && divisor != 1; i += divisors.Length)
            {
                divisor = Integers.Gcd(TColumn.Of(items[i]), divisor);
            }

            divisors[group] = divisor;
            if (divisor > 1
                && !divisors[..group].Contains(divisor)
                && FindStrays<TColumn>(items, divisor, strays) is int count)
            {
                limit -= LeastRest(strays[..count], divisor, limit);
            }
        }

        return limit;
    }

    // Null if there are too many.
    private static int? FindStrays<TColumn>(ReadOnlySpan<RatioItem> items, long divisor, Span<long> strays)
        where TColumn : IColumn
    {
        int count = 0;
        foreach (ref readonly RatioItem item in items)
        {
            if (TColumn.Of(item) % divisor != 0)
            {
                if (count == strays.Length)
                {
                    return null;
                }

                strays[count++] = TColumn.Of(item);
            }
        }

        return count;
    }

    private static long LeastRest(ReadOnlySpan<long> strays, long divisor, long room)
    {
        long least = room % divisor;
        for (int i = 0; i < strays.Length && least > 0; i++)
        {
            least = strays[i] > room ? least : Math.Min(least, LeastRest(strays[(i + 1)..], divisor, room - strays[i]));
        }

        return least;
    }

    public readonly struct Values : IColumn
    {
        public static long Of(in RatioItem item) => item.Value;
    }

    public readonly struct Weights : IColumn
    {
        public static long Of(in RatioItem item) => item.Weight;
    }
}
