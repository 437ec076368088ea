using System.Runtime.CompilerServices;

namespace Haversack.Ordering;

/// <summary>Exact comparison of value per weight, by cross products of non-negative numbers.</summary>
internal static class Ratio
{
    /// <summary>Positive when <paramref name="a"/> has the greater value per weight, 0 when they are equal.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Compare(in RatioItem a, in RatioItem b) =>
        (a.Value | a.Weight | b.Value | b.Weight) >> 31 == 0
            ? (a.Value * b.Weight) - (b.Value * a.Weight)
            : CompareProducts(a.Value, b.Weight, b.Value, a.Weight);

    /// <summary>The total order: falling value per weight, and rising index among equals.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Precedes(in RatioItem a, in RatioItem b) =>
        Compare(a, b) + (a.Index < b.Index ? 1 : 0) > 0;

    /// <summary>Has the sign of a·b − c·d, and is at most 2^62 + 1 in size.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long CompareProducts(long a, long b, long c, long d)
    {
        long high = (long)(Math.BigMul((ulong)a, (ulong)b, out ulong left)
            - Math.BigMul((ulong)c, (ulong)d, out ulong right));
        return (2 * high) + (left > right ? 1 : 0) - (left < right ? 1 : 0);
    }

    /// <summary>⌊a·b / divisor⌋ for non-negative numbers, or <see cref="long.MaxValue"/> if that is less.</summary>
    public static long MultiplyDivide(long a, long b, long divisor)
    {
        ulong high = Math.BigMul((ulong)a, (ulong)b, out ulong low);
        if (high == 0)
        {
            return (long)Math.Min(low / (ulong)divisor, long.MaxValue);
        }

        return (long)UInt128.Min(new UInt128(high, low) / (ulong)divisor, long.MaxValue);
    }
}
