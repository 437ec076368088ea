using System.Numerics;
using System.Runtime.CompilerServices;
using Haversack.Numbers;

namespace Haversack.Ordering;

/// <summary>Exact comparisons of ratios of any size, at the speed of doubles wherever doubles are sure.</summary>
internal static class WideRatio
{
    /// <summary>
    /// A conversion, product or quotient is off by at most 2^-51 of its size. No estimate here takes more than eight
    /// such steps, so this share of the sizes involved covers their error twice over.
    /// </summary>
    public const double Margin = 1e-14;

    // Numbers up to this size, their quotients, and those times another, all stay in the normal range of a double.
    private const double Largest = 1e100;

    /// <summary>The number as a double, or NaN, which fails every comparison, where it is too large to trust.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Estimate<T>(T number)
        where T : IBinaryInteger<T>
    {
        double estimate = Integers.ToDouble(number);
        return typeof(T) != typeof(BigInteger) || Math.Abs(estimate) < Largest ? estimate : double.NaN;
    }

    /// <summary>Has the sign of a·b − c·d, for factors that are not negative.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long CompareProducts<T>(T a, T b, T c, T d)
        where T : IBinaryInteger<T> => typeof(T) == typeof(long)
        ? Ratio.CompareProducts(Long(a), Long(b), Long(c), Long(d))
        : CompareSigned(a, b, c, d);

    /// <summary>The sign of a·b − c·d, for factors of any sign.</summary>
    public static int CompareSigned<T>(T a, T b, T c, T d)
        where T : IBinaryInteger<T>
    {
        if (typeof(T) == typeof(long))
        {
            return Integers.Product(Long(a), Long(b)).CompareTo(Integers.Product(Long(c), Long(d)));
        }

        double left = Estimate(a) * Estimate(b), right = Estimate(c) * Estimate(d);
        return Math.Abs(left - right) > Margin * (Math.Abs(left) + Math.Abs(right)) ? Math.Sign(left - right)
            : (a == c && b == d) || (a == d && b == c) ? 0
            : (Integers.Big(a) * Integers.Big(b)).CompareTo(Integers.Big(c) * Integers.Big(d));
    }

    private static long Long<T>(T number) => Unsafe.As<T, long>(ref number);
}
