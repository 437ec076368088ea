using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Haversack.Kernels;

/// <summary>Four lanes of AVX2.</summary>
internal unsafe class Avx2Kernel : Kernel
{
    // From this ratio of lengths on, copying runs beats merging.
    private const int SparseRatio = 6;

    public override string Name => "avx2";

    public override int Filter(Rows states, in Shift shift, in Wedge wedge, Rows output)
    {
        var addWeight = Vector256.Create(shift.Weight);
        var addProfit = Vector256.Create(shift.Profit);
        var addTag = Vector256.Create(shift.Tag);
        var slack = Vector256.Create(wedge.Slack);
        var target = Vector256.Create(wedge.Target);
        var gain = Vector256.Create(wedge.Gain);
        var loss = Vector256.Create(wedge.Loss);
        int* compress = Shuffles.Compress;
        nint count = 0;
        nint i = 0;
        for (; i + 4 <= states.Count; i += 4)
        {
            var weight = Avx.LoadVector256(states.Weight + i) + addWeight;
            var profit = Avx.LoadVector256(states.Profit + i) + addProfit;
            var room = slack - weight;
            var bound = ToDouble(room) * Avx.BlendVariable(gain, loss, room.AsDouble());
            uint keep = (uint)Avx.MoveMask(Avx.CompareGreaterThanOrEqual(bound, ToDouble(target - profit)));
            var tag = Avx.LoadVector256(states.Tag + i) + addTag;
            var order = Avx.LoadVector256(compress + (keep * 8));
            Avx.Store(output.Weight + count, Permute(weight, order));
            Avx.Store(output.Profit + count, Permute(profit, order));
            Avx.Store(output.Tag + count, Permute(tag, order));
            count += BitOperations.PopCount(keep);
        }

        return FilterFrom(i, count, states, shift, wedge, output);
    }

    public override int Merge(Rows a, Rows b, long floor, Rows output) =>
        a.Count < 16 ? base.Merge(a, b, floor, output)
        : b.Count * SparseRatio < a.Count ? MergeSparse(a, b, floor, output)
        : MergeDense(a, b, floor, output);

    public override void Relax(int* kept, int* moved, int gain, int* output, byte* taken, int count)
    {
        var gains = Vector256.Create(gain);
        for (nint i = 0; i < count; i += 8)
        {
            var stay = Avx.LoadVector256(kept + i);
            var move = Avx.LoadVector256(moved + i) + gains;
            Avx.Store(output + i, Avx2.Max(stay, move));
            *taken++ = (byte)Avx.MoveMask(Avx2.CompareGreaterThan(move, stay).AsSingle());
        }
    }

    protected override Sums ClassifyWords(
        ReadOnlySpan<long> values, ReadOnlySpan<long> weights, in Band band, Span<ulong> above, Span<ulong> within)
    {
        ref long firstValue = ref MemoryMarshal.GetReference(values);
        ref long firstWeight = ref MemoryMarshal.GetReference(weights);
        var high = Vector256.Create(band.HighSlope);
        var low = Vector256.Create(band.LowSlope);
        var reach = Vector256.Create(band.Reach);
        Vector256<long> valueAbove = default;
        Vector256<long> weightAbove = default;
        for (int word = 0; word < above.Length; word++)
        {
            ulong aboveBits = 0;
            ulong belowBits = 0;
            for (int bit = 0; bit < 64; bit += Vector256<long>.Count)
            {
                nuint i = ((nuint)word << 6) + (nuint)bit;
                var exactValue = Vector256.LoadUnsafe(ref firstValue, i);
                var exactWeight = Vector256.LoadUnsafe(ref firstWeight, i);
                var value = ToDouble(exactValue);
                var weight = ToDouble(exactWeight);
                var isAbove = Vector256.GreaterThan(value, (high * weight) + reach);
                aboveBits |= (ulong)isAbove.ExtractMostSignificantBits() << bit;
                belowBits |= (ulong)Vector256.LessThan(value + reach, low * weight).ExtractMostSignificantBits() << bit;
                valueAbove += exactValue & isAbove.AsInt64();
                weightAbove += exactWeight & isAbove.AsInt64();
            }

            above[word] = aboveBits;
            within[word] = ~(aboveBits | belowBits);
        }

        return new Sums(Vector256.Sum(valueAbove), Vector256.Sum(weightAbove));
    }

    /// <summary>Copies the run of a that stands before each state of b, four states at a time.</summary>
    protected int MergeSparse(Rows a, Rows b, long floor, Rows output)
    {
        nint i = 0;
        nint j = 0;
        nint count = 0;
        while (j < b.Count && i + 4 <= a.Count)
        {
            if (a.Profit[i] <= floor)
            {
                i++;
                continue;
            }

            long weight = b.Weight[j];
            var limit = Vector256.Create(weight);
            int lighter;
            do
            {
                var weights = Avx.LoadVector256(a.Weight + i);
                Avx.Store(output.Weight + count, weights);
                Avx.Store(output.Profit + count, Avx.LoadVector256(a.Profit + i));
                Avx.Store(output.Tag + count, Avx.LoadVector256(a.Tag + i));
                lighter = Avx.MoveMask(Avx2.CompareGreaterThan(limit, weights).AsDouble());
                i += 4;
                count += 4;
            }
            while (lighter == 15 && i + 4 <= a.Count);

            i -= 4 - BitOperations.PopCount((uint)lighter);
            count -= 4 - BitOperations.PopCount((uint)lighter);
            floor = count > 0 ? Math.Max(floor, output.Profit[count - 1]) : floor;
            if (lighter == 15)
            {
                break;
            }

            long profit = b.Profit[j];
            if (profit > floor && (a.Weight[i] > weight || a.Profit[i] < profit))
            {
                output.Set(count++, weight, profit, b.Tag[j]);
                floor = profit;
            }

            j++;
        }

        return (int)count + base.Merge(a.From((int)i), b.From((int)j), floor, output.From((int)count));
    }

    // Comparing four of a with four of b in reverse finds the next four of the merge (a step of a bitonic merge).
    private int MergeDense(Rows a, Rows b, long floor, Rows output)
    {
        const byte Reverse = 0b00011011;
        const byte ByOne = 0b00111001;
        const byte ByTwo = 0b01001110;
        int* compress = Shuffles.Compress;
        int* sort = Shuffles.Sort;
        var floors = Vector256.Create(floor);
        nint i = 0;
        nint j = 0;
        nint count = 0;
        while (i + 4 <= a.Count && j + 4 <= b.Count)
        {
            var weight = Avx.LoadVector256(a.Weight + i);
            var profit = Avx.LoadVector256(a.Profit + i);
            var otherWeight = Avx2.Permute4x64(Avx.LoadVector256(b.Weight + j), Reverse);
            var otherProfit = Avx2.Permute4x64(Avx.LoadVector256(b.Profit + j), Reverse);
            var fromB = Precedes(otherWeight, otherProfit, weight, profit);
            var otherTag = Avx2.Permute4x64(Avx.LoadVector256(b.Tag + j), Reverse);
            var tag = Select(fromB, otherTag, Avx.LoadVector256(a.Tag + i));
            weight = Select(fromB, otherWeight, weight);
            profit = Select(fromB, otherProfit, profit);
            int taken = BitOperations.PopCount(Mask(fromB));
            i += 4 - taken;
            j += taken;

            // The lanes are a rising run of a, then a falling run of b. Six comparisons name their order.
            // The first lane is compared with the last as if it earned one more, so that it wins a tie.
            var nextProfit = Avx2.Permute4x64(profit, ByOne) + Vector256.Create(0, 0, 0, 1);
            var next = Precedes(Avx2.Permute4x64(weight, ByOne), nextProfit, weight, profit);
            var far = Precedes(Avx2.Permute4x64(weight, ByTwo), Avx2.Permute4x64(profit, ByTwo), weight, profit);
            var order = Avx.LoadVector256(sort + (8 * (Mask(next) | (Mask(far) << 4))));

            // A state stays if it earns more than all before it.
            var sorted = Permute(profit, order);
            var most = Max(sorted, Avx2.Permute4x64(sorted, 0b10010000));
            most = Max(most, Avx2.Permute4x64(most, 0b01000100));
            var before = Avx2.Blend(Avx2.Permute4x64(most, 0b10010000).AsInt32(), floors.AsInt32(), 0b11).AsInt64();
            uint keep = Mask(Avx2.CompareGreaterThan(sorted, before) & Avx2.CompareGreaterThan(sorted, floors));
            floors = Max(floors, Avx2.Permute4x64(most, 0b11111111));

            order = Avx2.PermuteVar8x32(order, Avx.LoadVector256(compress + (keep * 8)));
            Avx.Store(output.Weight + count, Permute(weight, order));
            Avx.Store(output.Profit + count, Permute(profit, order));
            Avx.Store(output.Tag + count, Permute(tag, order));
            count += BitOperations.PopCount(keep);
        }

        return (int)count + base.Merge(a.From((int)i), b.From((int)j), floors[0], output.From((int)count));
    }

    // Lighter, or as heavy and richer.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<long> Precedes(
        Vector256<long> weight, Vector256<long> profit, Vector256<long> otherWeight, Vector256<long> otherProfit) =>
        Avx2.CompareGreaterThan(otherWeight, weight + Avx2.CompareGreaterThan(profit, otherProfit));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<long> Select(Vector256<long> mask, Vector256<long> set, Vector256<long> clear) =>
        Avx.BlendVariable(clear.AsDouble(), set.AsDouble(), mask.AsDouble()).AsInt64();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<long> Max(Vector256<long> x, Vector256<long> y) =>
        Select(Avx2.CompareGreaterThan(x, y), x, y);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint Mask(Vector256<long> lanes) => (uint)Avx.MoveMask(lanes.AsDouble());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<long> Permute(Vector256<long> lanes, Vector256<int> order) =>
        Avx2.PermuteVar8x32(lanes.AsInt32(), order).AsInt64();

    // AVX2 has no such conversion. Each half of the number is planted in the mantissa of a large power of two, which
    // is exact; subtracting the powers is exact too, so the final sum is the only rounding.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> ToDouble(Vector256<long> x)
    {
        var low = Avx2.Blend(Vector256.Create(0x4330000000000000).AsInt32(), x.AsInt32(), 0b01010101);
        var high = Avx2.ShiftRightLogical(x, 32) ^ Vector256.Create(0x4530000080000000);
        return high.AsDouble() - Vector256.Create(0x4530000080100000).AsDouble() + low.AsDouble();
    }
}
