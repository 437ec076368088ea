using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Haversack.Kernels;

/// <summary>Two lanes of portable vector code, for Arm and for x86 without AVX2.</summary>
internal sealed unsafe class Vector128Kernel : Kernel
{
    public override string Name => "vector128";

    public override int Filter(Rows states, in Shift shift, in Wedge wedge, Rows output)
    {
        var addWeight = Vector128.Create(shift.Weight);
        var addProfit = Vector128.Create(shift.Profit);
        var addTag = Vector128.Create(shift.Tag);
        var slack = Vector128.Create(wedge.Slack);
        var target = Vector128.Create(wedge.Target);
        var gain = Vector128.Create(wedge.Gain);
        var loss = Vector128.Create(wedge.Loss);
        nint count = 0;
        nint i = 0;
        for (; i + 2 <= states.Count; i += 2)
        {
            var weight = Vector128.Load(states.Weight + i) + addWeight;
            var profit = Vector128.Load(states.Profit + i) + addProfit;
            var tag = Vector128.Load(states.Tag + i) + addTag;
            var room = Vector128.ConvertToDouble(slack - weight);
            var bound = room * Vector128.ConditionalSelect(Vector128.LessThan(room, default), loss, gain);
            uint keep = Vector128.GreaterThanOrEqual(bound, Vector128.ConvertToDouble(target - profit))
                .ExtractMostSignificantBits();

            // The second state follows the first, or takes its place.
            weight.Store(output.Weight + count);
            profit.Store(output.Profit + count);
            tag.Store(output.Tag + count);
            count += (nint)(keep & 1);
            output.Set(count, weight[1], profit[1], tag[1]);
            count += (nint)(keep >> 1);
        }

        return FilterFrom(i, count, states, shift, wedge, output);
    }

    public override void Relax(int* kept, int* moved, int gain, int* output, byte* taken, int count)
    {
        var gains = Vector128.Create(gain);
        for (nint i = 0; i < count; i += 8)
        {
            *taken++ = (byte)(RelaxFour(kept + i, moved + i, gains, output + i)
                | (RelaxFour(kept + i + 4, moved + i + 4, gains, output + i + 4) << 4));
        }
    }

    protected override Sums ClassifyWords(
        ReadOnlySpan<long> values, ReadOnlySpan<long> weights, in Band band, Span<ulong> above, Span<ulong> within)
    {
        ref long firstValue = ref MemoryMarshal.GetReference(values);
        ref long firstWeight = ref MemoryMarshal.GetReference(weights);
        var high = Vector128.Create(band.HighSlope);
        var low = Vector128.Create(band.LowSlope);
        var reach = Vector128.Create(band.Reach);
        Vector128<long> valueAbove = default;
        Vector128<long> weightAbove = default;
        for (int word = 0; word < above.Length; word++)
        {
            ulong aboveBits = 0;
            ulong belowBits = 0;
            for (int bit = 0; bit < 64; bit += Vector128<long>.Count)
            {
                nuint i = ((nuint)word << 6) + (nuint)bit;
                var exactValue = Vector128.LoadUnsafe(ref firstValue, i);
                var exactWeight = Vector128.LoadUnsafe(ref firstWeight, i);
                var value = Vector128.ConvertToDouble(exactValue);
                var weight = Vector128.ConvertToDouble(exactWeight);
                var isAbove = Vector128.GreaterThan(value, (high * weight) + reach);
                aboveBits |= (ulong)isAbove.ExtractMostSignificantBits() << bit;
                belowBits |= (ulong)Vector128.LessThan(value + reach, low * weight).ExtractMostSignificantBits() << bit;
                valueAbove += exactValue & isAbove.AsInt64();
                weightAbove += exactWeight & isAbove.AsInt64();
            }

            above[word] = aboveBits;
            within[word] = ~(aboveBits | belowBits);
        }

        return new Sums(Vector128.Sum(valueAbove), Vector128.Sum(weightAbove));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint RelaxFour(int* kept, int* moved, Vector128<int> gains, int* output)
    {
        var stay = Vector128.Load(kept);
        var move = Vector128.Load(moved) + gains;
        Vector128.Max(stay, move).Store(output);
        return Vector128.GreaterThan(move, stay).ExtractMostSignificantBits();
    }
}
