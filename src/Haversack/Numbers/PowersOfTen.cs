using System.Numerics;

namespace Haversack.Numbers;

/// <summary>Moves the decimal point of whole numbers.</summary>
internal static class PowersOfTen
{
    private static ReadOnlySpan<long> Narrow =>
    [
        1, 10, 100, 1_000, 10_000, 100_000, 1_000_000, 10_000_000, 100_000_000, 1_000_000_000, 10_000_000_000,
        100_000_000_000, 1_000_000_000_000, 10_000_000_000_000, 100_000_000_000_000, 1_000_000_000_000_000,
        10_000_000_000_000_000, 100_000_000_000_000_000, 1_000_000_000_000_000_000,
    ];

    public static BigInteger Get(int exponent) =>
        exponent < Narrow.Length ? Narrow[exponent] : BigInteger.Pow(10, exponent);

    /// <summary>Multiplies by 10^exponent, for an exponent of 0 or more; false where that overflows.</summary>
    public static bool TryMultiply(long units, int exponent, out long product)
    {
        if (exponent >= Narrow.Length)
        {
            product = 0;
            return units == 0;
        }

        return Math.BigMul(units, Narrow[exponent], out product) == product >> 63;
    }

    /// <summary>The same in 128 bits; false also where the product comes near to overflowing.</summary>
    public static bool TryMultiply(Int128 units, int exponent, out Int128 product)
    {
        for (product = units; exponent > 0; exponent -= Narrow.Length - 1)
        {
            long factor = Narrow[Math.Min(exponent, Narrow.Length - 1)];
            if ((long)Int128.Log2(Int128.Abs(product)) + long.Log2(factor) >= NumberColumn.MostMediumBits)
            {
                return false;
            }

            product *= factor;
        }

        return true;
    }
}
