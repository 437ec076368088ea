using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Haversack.Searches.Greedy;

/// <summary>Compares a column of numbers with a limit, one word of a bitset at a time.</summary>
internal static class Threshold
{
    /// <summary>Bit i of the result says whether number 64·word + i exists and is above the limit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Above<T>(ReadOnlySpan<T> numbers, int word, T limit)
        where T : IBinaryInteger<T>
    {
        numbers = numbers[(word * 64)..];
        if (typeof(T) != typeof(long) || numbers.Length < 64 || !Vector128.IsHardwareAccelerated)
        {
            return AboveScalar(numbers[..Math.Min(64, numbers.Length)], limit);
        }

        ref long first = ref Unsafe.As<T, long>(ref MemoryMarshal.GetReference(numbers));
        return AboveVector(ref first, long.CreateTruncating(limit));
    }

    private static ulong AboveScalar<T>(ReadOnlySpan<T> numbers, T limit)
        where T : IBinaryInteger<T>
    {
        ulong above = 0;
        for (int i = 0; i < numbers.Length; i++)
        {
            above |= (numbers[i] > limit ? 1UL : 0UL) << i;
        }

        return above;
    }

    // Where 256-bit vectors are missing, the runtime does each operation on two 128-bit halves.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong AboveVector(ref long first, long limit)
    {
        Vector256<long> limits = Vector256.Create(limit);
        ulong above = 0;
        for (int i = 0; i < 64; i += Vector256<long>.Count)
        {
            Vector256<long> block = Vector256.LoadUnsafe(ref first, (nuint)i);
            above |= (ulong)Vector256.GreaterThan(block, limits).ExtractMostSignificantBits() << i;
        }

        return above;
    }
}
