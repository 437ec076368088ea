using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Haversack.Kernels;

/// <summary>
/// The seam behind which all vector code of the search lives. This class is the scalar kernel and defines the results;
/// a vector kernel overrides what it does faster.
/// </summary>
internal unsafe class Kernel
{
    public static Kernel Scalar { get; } = new();

    /// <summary>The kernel that searches use: the fastest one, unless a benchmark forces another.</summary>
    public static Kernel Default { get; set; } = Vector128.IsHardwareAccelerated ? Available[^1] : Scalar;

    /// <summary>Every kernel that this processor can run, the widest last.</summary>
    public static Kernel[] Available =>
#if NET10_0_OR_GREATER
        Avx512Kernel.IsSupported ? [Scalar, new Vector128Kernel(), new Avx2Kernel(), new Avx512Kernel()] :
#endif
        Avx2.IsSupported ? [Scalar, new Vector128Kernel(), new Avx2Kernel()] : [Scalar, new Vector128Kernel()];

    public virtual string Name => "scalar";

    /// <summary>The passes of the simplex, which are the same for every vector kernel.</summary>
    public TableauKernel Tableau => field ??= this == Scalar ? new TableauKernel() : new VectorTableauKernel();

    /// <summary>
    /// Overwrites two bitsets: the items above the band, and those within it. Returns the totals of those above.
    /// </summary>
    public Sums Classify(
        ReadOnlySpan<long> values, ReadOnlySpan<long> weights, in Band band, Span<ulong> above, Span<ulong> within)
    {
        int words = values.Length >> 6;
        int whole = words << 6;
        Sums head = ClassifyWords(values[..whole], weights[..whole], band, above[..words], within[..words]);
        Sums tail = ClassifyEach(values[whole..], weights[whole..], band, above[words..], within[words..]);
        return new Sums(head.Value + tail.Value, head.Weight + tail.Weight);
    }

    /// <summary>
    /// Shifts each state and writes those that the wedge admits. Returns their number. The output may be the input.
    /// </summary>
    public virtual int Filter(Rows states, in Shift shift, in Wedge wedge, Rows output) =>
        FilterFrom(0, 0, states, shift, wedge, output);

    /// <summary>
    /// Merges two lists by weight, writes the states that earn more than <paramref name="floor"/> and than every
    /// lighter one, and returns their number. Of two equal states, the one from <paramref name="a"/> stays.
    /// <paramref name="b"/> may lie in the output, at least the length of <paramref name="a"/> from its start.
    /// </summary>
    public virtual int Merge(Rows a, Rows b, long floor, Rows output)
    {
        nint i = 0;
        nint j = 0;
        nint count = 0;
        while (i < a.Count && j < b.Count)
        {
            // Masks stand in for branches, which would be mispredicted half of the time.
            long heavier = b.Weight[j] - a.Weight[i];
            long richer = b.Profit[j] - a.Profit[i];
            long takeB = (heavier + (-richer >> 63)) >> 63;
            long profit = a.Profit[i] + (richer & takeB);
            output.Set(count, a.Weight[i] + (heavier & takeB), profit, a.Tag[i] + ((b.Tag[j] - a.Tag[i]) & takeB));
            long rises = (floor - profit) >> 63;
            floor += (profit - floor) & rises;
            count -= (nint)rises;
            j -= (nint)takeB;
            i += 1 + (nint)takeB;
        }

        Rows rest = i < a.Count ? a.From((int)i) : b.From((int)j);
        return (int)count + CopyRicher(rest, floor, output.From((int)count));
    }

    /// <summary>
    /// Writes the greater of each kept entry and each moved entry plus the gain, and sets a bit where the moved one
    /// wins. The count is a multiple of 8.
    /// </summary>
    public virtual void Relax(int* kept, int* moved, int gain, int* output, byte* taken, int count)
    {
        for (int start = 0; start < count; start += 8)
        {
            int bits = 0;
            for (int i = start; i < start + 8; i++)
            {
                int lead = Math.Max(0, moved[i] + gain - kept[i]);
                output[i] = kept[i] + lead;
                bits |= (lead > 0 ? 1 : 0) << (i - start);
            }

            taken[start >> 3] = (byte)bits;
        }
    }

    /// <summary>Copies the states that earn more than <paramref name="floor"/>, and returns their number.</summary>
    protected static int CopyRicher(Rows states, long floor, Rows output)
    {
        int first = 0;
        while (first < states.Count && states.Profit[first] <= floor)
        {
            first++;
        }

        states.From(first).CopyTo(output);
        return states.Count - first;
    }

    protected static int FilterFrom(nint start, nint count, Rows states, Shift shift, Wedge wedge, Rows output)
    {
        for (nint i = start; i < states.Count; i++)
        {
            long weight = states.Weight[i] + shift.Weight;
            long profit = states.Profit[i] + shift.Profit;
            output.Set(count, weight, profit, states.Tag[i] + shift.Tag);
            count += wedge.Admits(weight, profit) ? 1 : 0;
        }

        return (int)count;
    }

    /// <summary><see cref="Classify"/> for a multiple of 64 items.</summary>
    protected virtual Sums ClassifyWords(
        ReadOnlySpan<long> values, ReadOnlySpan<long> weights, in Band band, Span<ulong> above, Span<ulong> within) =>
        ClassifyEach(values, weights, band, above, within);

    private static Sums ClassifyEach(
        ReadOnlySpan<long> values, ReadOnlySpan<long> weights, Band band, Span<ulong> above, Span<ulong> within)
    {
        long valueAbove = 0;
        long weightAbove = 0;
        for (int start = 0; start < values.Length; start += 64)
        {
            ulong aboveBits = 0;
            ulong withinBits = 0;
            int end = start + Math.Min(64, values.Length - start);
            for (int i = start; i < end; i++)
            {
                double value = values[i];
                double weight = weights[i];
                long isAbove = value > (band.HighSlope * weight) + band.Reach ? 1 : 0;
                long isBelow = value + band.Reach < band.LowSlope * weight ? 1 : 0;
                aboveBits |= (ulong)isAbove << i;
                withinBits |= (ulong)((isAbove | isBelow) ^ 1) << i;
                valueAbove += values[i] & -isAbove;
                weightAbove += weights[i] & -isAbove;
            }

            above[start >> 6] = aboveBits;
            within[start >> 6] = withinBits;
        }

        return new Sums(valueAbove, weightAbove);
    }
}
