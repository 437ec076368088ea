#if NET10_0_OR_GREATER
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Haversack.Kernels;

/// <summary>Eight lanes of AVX-512. Masks cover the ends of the lists, so short ones need no scalar code.</summary>
internal sealed unsafe class Avx512Kernel : Avx2Kernel
{
    // From this ratio of lengths on, copying runs beats merging.
    private const int SparseRatio = 14;

    // When one list has ended, more states than this are copied instead of merged with nothing.
    private const int LongRest = 24;

    public static bool IsSupported => Vector512.IsHardwareAccelerated && Avx512DQ.IsSupported;

    public override string Name => "avx512";

    private static Vector512<long> Lanes => Vector512<long>.Indices;

    public override int Filter(Rows states, in Shift shift, in Wedge wedge, Rows output)
    {
        var addWeight = Vector512.Create(shift.Weight);
        var addProfit = Vector512.Create(shift.Profit);
        var addTag = Vector512.Create(shift.Tag);
        var slack = Vector512.Create(wedge.Slack);
        var target = Vector512.Create(wedge.Target);
        var gain = Vector512.Create(wedge.Gain);
        var loss = Vector512.Create(wedge.Loss);
        nint count = 0;
        nint i = 0;
        for (; i + 8 <= states.Count; i += 8)
        {
            var weight = Vector512.Load(states.Weight + i) + addWeight;
            var profit = Vector512.Load(states.Profit + i) + addProfit;
            var tag = Vector512.Load(states.Tag + i) + addTag;
            var keep = Admits(slack - weight, target - profit, gain, loss);
            var order = Avx512F.Compress(default, keep, Lanes);
            Permute(weight, order).Store(output.Weight + count);
            Permute(profit, order).Store(output.Profit + count);
            Permute(tag, order).Store(output.Tag + count);
            count += CountSet(keep);
        }

        if (i < states.Count)
        {
            var real = FirstLanes(states.Count - i);
            var weight = Avx512F.MaskLoad(states.Weight + i, real, default) + addWeight;
            var profit = Avx512F.MaskLoad(states.Profit + i, real, default) + addProfit;
            var tag = Avx512F.MaskLoad(states.Tag + i, real, default) + addTag;
            var keep = Admits(slack - weight, target - profit, gain, loss) & real;
            count += StoreKept(keep, weight, profit, tag, output, count);
        }

        return (int)count;
    }

    // Comparing eight of a with eight of b in reverse finds the next eight of the merge, and three exchanges sort them
    // (a bitonic merge). A state's merit is twice its profit, plus one in a, so that no two states tie.
    public override int Merge(Rows a, Rows b, long floor, Rows output)
    {
        if ((b.Count + 1L) * SparseRatio < a.Count)
        {
            return MergeSparse(a, b, floor, output);
        }

        var reverse = Vector512.Create(7L) - Lanes;
        var poorest = Vector512.Create(floor);
        var floors = poorest;
        nint i = 0;
        nint j = 0;
        nint count = 0;
        while ((i < a.Count && j < b.Count) || (nuint)(a.Count - i + b.Count - j - 1) < LongRest)
        {
            Load(a, i, poorest, out var weight, out var merit, out var tag);
            Load(b, j, poorest, out var otherWeight, out var otherMerit, out var otherTag);
            merit = (merit << 1) | Vector512<long>.One;
            otherWeight = Permute(otherWeight, reverse);
            otherMerit = Permute(otherMerit << 1, reverse);
            otherTag = Permute(otherTag, reverse);
            var fromB = Precedes(otherWeight, otherMerit, weight, merit);
            weight = Vector512.Min(weight, otherWeight);
            merit = Vector512.ConditionalSelect(fromB, otherMerit, merit);
            tag = Vector512.ConditionalSelect(fromB, otherTag, tag);
            int taken = CountSet(fromB);
            i += 8 - taken;
            j += taken;

            Exchange(Vector512.Create(4L), ref weight, ref merit, ref tag);
            Exchange(Vector512.Create(2L), ref weight, ref merit, ref tag);
            Exchange(Vector512.Create(1L), ref weight, ref merit, ref tag);

            // A state stays if it earns more than all before it.
            var profit = merit >> 1;
            var most = Vector512.Max(profit, Permute(profit, Vector512.Create(0, 0, 1, 2, 3, 4, 5, 6)));
            most = Vector512.Max(most, Permute(most, Vector512.Create(0, 1, 0, 1, 2, 3, 4, 5)));
            most = Vector512.Max(most, Permute(most, Vector512.Create(0, 1, 2, 3, 0, 1, 2, 3)));
            var keep = Vector512.GreaterThan(profit, Vector512.Max(floors, Avx512F.AlignRight64(most, floors, 7)));
            floors = Vector512.Max(floors, Permute(most, Vector512.Create(7L)));
            count += StoreKept(keep, weight, profit, tag, output, count);
        }

        Rows rest = i < a.Count ? a.From((int)i) : b.From((int)j);
        return (int)count + (rest.Count > 0 ? CopyRicher(rest, floors[0], output.From((int)count)) : 0);
    }

    public override void Relax(int* kept, int* moved, int gain, int* output, byte* taken, int count)
    {
        var gains = Vector512.Create(gain);
        int i = 0;
        for (; i + 16 <= count; i += 16, taken += 2)
        {
            var stay = Vector512.Load(kept + i);
            var move = Vector512.Load(moved + i) + gains;
            Vector512.Max(stay, move).Store(output + i);
            Unsafe.WriteUnaligned(taken, (ushort)Vector512.GreaterThan(move, stay).ExtractMostSignificantBits());
        }

        base.Relax(kept + i, moved + i, gain, output + i, taken, count - i);
    }

    protected override Sums ClassifyWords(
        ReadOnlySpan<long> values, ReadOnlySpan<long> weights, in Band band, Span<ulong> above, Span<ulong> within)
    {
        ref long firstValue = ref MemoryMarshal.GetReference(values);
        ref long firstWeight = ref MemoryMarshal.GetReference(weights);
        var high = Vector512.Create(band.HighSlope);
        var low = Vector512.Create(band.LowSlope);
        var reach = Vector512.Create(band.Reach);
        Span<byte> aboveBytes = MemoryMarshal.AsBytes(above);
        Span<byte> withinBytes = MemoryMarshal.AsBytes(within);
        Vector512<long> valueAbove = default;
        Vector512<long> weightAbove = default;
        for (int i = 0; i < aboveBytes.Length; i++)
        {
            var exactValue = Vector512.LoadUnsafe(ref firstValue, (nuint)i * 8);
            var exactWeight = Vector512.LoadUnsafe(ref firstWeight, (nuint)i * 8);
            var value = Vector512.ConvertToDouble(exactValue);
            var weight = Vector512.ConvertToDouble(exactWeight);
            var isAbove = Vector512.GreaterThan(value, (high * weight) + reach);
            ulong aboveBits = isAbove.ExtractMostSignificantBits();
            aboveBytes[i] = (byte)aboveBits;
            withinBytes[i] =
                (byte)~(aboveBits | Vector512.LessThan(value + reach, low * weight).ExtractMostSignificantBits());
            valueAbove += exactValue & isAbove.AsInt64();
            weightAbove += exactWeight & isAbove.AsInt64();
        }

        return new Sums(Vector512.Sum(valueAbove), Vector512.Sum(weightAbove));
    }

    // Past its end a list reads as states that are too heavy to come first, and too poor to stay.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Load(
        Rows rows,
        nint at,
        Vector512<long> poorest,
        out Vector512<long> weight,
        out Vector512<long> profit,
        out Vector512<long> tag)
    {
        if (at + 8 <= rows.Count)
        {
            weight = Vector512.Load(rows.Weight + at);
            profit = Vector512.Load(rows.Profit + at);
            tag = Vector512.Load(rows.Tag + at);
            return;
        }

        var real = FirstLanes(rows.Count - at);
        weight = Avx512F.MaskLoad(rows.Weight + at, real, Vector512.Create(long.MaxValue));
        profit = Avx512F.MaskLoad(rows.Profit + at, real, poorest);
        tag = Avx512F.MaskLoad(rows.Tag + at, real, default);
    }

    // Puts in order each two lanes whose numbers differ in this bit.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Exchange(
        Vector512<long> bit, ref Vector512<long> weight, ref Vector512<long> merit, ref Vector512<long> tag)
    {
        var partner = Lanes ^ bit;
        var otherWeight = Permute(weight, partner);
        var otherMerit = Permute(merit, partner);
        var swap = Precedes(otherWeight, otherMerit, weight, merit) ^ Vector512.GreaterThan(Lanes, partner);
        weight = Vector512.ConditionalSelect(swap, otherWeight, weight);
        merit = Vector512.ConditionalSelect(swap, otherMerit, merit);
        tag = Vector512.ConditionalSelect(swap, Permute(tag, partner), tag);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<long> Precedes(
        Vector512<long> weight, Vector512<long> merit, Vector512<long> otherWeight, Vector512<long> otherMerit) =>
        Vector512.LessThan(weight, otherWeight)
        | (Vector512.Equals(weight, otherWeight) & Vector512.GreaterThan(merit, otherMerit));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<long> Admits(
        Vector512<long> room, Vector512<long> need, Vector512<double> gain, Vector512<double> loss)
    {
        var rounded = Vector512.ConvertToDouble(room);
        var bound = rounded * Vector512.ConditionalSelect(Vector512.LessThan(rounded, default), loss, gain);
        return Vector512.GreaterThanOrEqual(bound, Vector512.ConvertToDouble(need)).AsInt64();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int StoreKept(
        Vector512<long> keep, Vector512<long> weight, Vector512<long> profit, Vector512<long> tag, Rows output, nint at)
    {
        int kept = CountSet(keep);
        var order = Avx512F.Compress(default, keep, Lanes);
        var used = FirstLanes(kept);
        Avx512F.MaskStore(output.Weight + at, used, Permute(weight, order));
        Avx512F.MaskStore(output.Profit + at, used, Permute(profit, order));
        Avx512F.MaskStore(output.Tag + at, used, Permute(tag, order));
        return kept;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<long> FirstLanes(long count) => Vector512.LessThan(Lanes, Vector512.Create(count));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int CountSet(Vector512<long> mask) => BitOperations.PopCount(mask.ExtractMostSignificantBits());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<long> Permute(Vector512<long> lanes, Vector512<long> order) =>
        Avx512F.PermuteVar8x64(lanes, order);
}
#endif
