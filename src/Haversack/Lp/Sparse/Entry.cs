using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Haversack.Lp.Sparse;

/// <summary>Arithmetic on the entries of a <see cref="WorkVector{T}"/>, whether of one double or of four.</summary>
internal static unsafe class Entry
{
    public const byte Marked = 0xFF;
    public const int MarksAtOnce = 32;

    /// <summary>Smaller numbers are taken for the noise of rounding.</summary>
    public const double Tiny = 1e-14;

    /// <summary>A bit for each of the marks from one on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint MarksAt(byte* marks) => Vector256.Load(marks).ExtractMostSignificantBits();

    /// <summary>An entry less a multiple of another.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Less<T>(T entry, T other, double factor)
        where T : unmanaged => typeof(T) == typeof(double)
        ? (T)(object)((double)(object)entry - ((double)(object)other * factor))
        : (T)(object)((Vector256<double>)(object)entry - ((Vector256<double>)(object)other * factor));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Times<T>(T entry, double factor)
        where T : unmanaged => typeof(T) == typeof(double)
        ? (T)(object)((double)(object)entry * factor)
        : (T)(object)((Vector256<double>)(object)entry * factor);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Matters<T>(T entry)
        where T : unmanaged => typeof(T) == typeof(double)
        ? Math.Abs((double)(object)entry) > Tiny
        : Vector256.GreaterThanAny(Vector256.Abs((Vector256<double>)(object)entry), Vector256.Create(Tiny));

    /// <summary>Makes noise zero without a branch, and says whether anything is left.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Denoise<T>(ref T entry)
        where T : unmanaged
    {
        if (typeof(T) == typeof(double))
        {
            bool matters = Matters(entry);
            Unsafe.As<T, long>(ref entry) &= -(matters ? 1L : 0);
            return matters;
        }

        ref Vector256<double> lanes = ref Unsafe.As<T, Vector256<double>>(ref entry);
        Vector256<double> kept = Vector256.GreaterThan(Vector256.Abs(lanes), Vector256.Create(Tiny));
        lanes &= kept;
        return kept.ExtractMostSignificantBits() != 0;
    }
}
