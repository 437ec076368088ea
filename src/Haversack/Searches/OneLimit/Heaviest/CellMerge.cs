using System.Runtime.CompilerServices;
using Haversack.Kernels;
using Haversack.Searches.OneLimit.States;

namespace Haversack.Searches.OneLimit.Heaviest;

/// <summary>Decides one item in the relaxed program, where all states in one range of weights share a cell.</summary>
/// <remarks>
/// A cell (a, top, π) is a ramp: it covers the states with weight ≥ a, profit ≤ top and reduced profit ≤ π. Shifting
/// a cell covers the shifted states. The least a with the greatest top and π covers what several cells covered. A ramp
/// that is still rising at the end of its range is cut there: below the edge its profit is at most the ramp's height
/// at the edge, and the rest goes to the next cell. A cell whose top an earlier range has reached covers only dominated
/// states. So every state stays covered, or dominated by a point that is.
/// </remarks>
internal sealed unsafe class CellMerge : Sweep
{
    private const long Nothing = -PositiveItems.TotalLimit;

    public Shift Shift { get; set; }

    public CellScale Scale { get; set; }

    /// <summary>The width of a cell, less one; the width is a power of two.</summary>
    public long Mask { get; set; }

    /// <summary>No selection that fits has a heavier part than this.</summary>
    public long Heaviest { get; set; }

    public override int Reads => 2;

    public override int Writes => 2;

    public override int Cost => 2;

    // A part writes whole cells. It reads one cell more, before its first, for the ramps that reach in from there.
    public override int Run(in Rows source, int start, int end, in Rows output)
    {
        long from = start == 0 ? Nothing : CellAt(start, source);
        long last = Math.Min(end == 2 * source.Count ? long.MaxValue : CellAt(end, source) - 1, Heaviest);
        Shift shift = Shift;
        CellScale scale = Scale;
        long mask = Mask;
        Rows rows = source;
        nint i = start == 0 ? 0 : rows.LastWithin(from - mask - 2) + 1;
        nint j = start == 0 ? 0 : rows.LastWithin(from - mask - 2 - shift.Weight) + 1;
        nint iEnd = rows.LastWithin(last) + 1;
        nint jEnd = rows.LastWithin(last - shift.Weight) + 1;

        var writer = new Writer(output, scale, from, FloorAt((int)i, (int)j, rows, shift));
        long edge = long.MinValue; // The last weight of the open cell.
        long first = 0, top = Nothing, reduced = Nothing;
        long restTop = Nothing, restReduced = Nothing;
        while (i < iEnd || j < jEnd)
        {
            long weight, profit, tag;
            if (j >= jEnd || (i < iEnd && rows.Weight[i] <= rows.Weight[j] + shift.Weight))
            {
                (weight, profit, tag) = (rows.Weight[i], rows.Profit[i], rows.Tag[i]);
                i++;
            }
            else
            {
                (weight, profit, tag) =
                    (rows.Weight[j] + shift.Weight, rows.Profit[j] + shift.Profit, rows.Tag[j] + shift.Tag);
                j++;
            }

            if (weight > edge)
            {
                writer.Put(first, top, reduced);
                (first, top, reduced) = (long.MaxValue, Nothing, Nothing);
                if (restTop != Nothing)
                {
                    if ((weight & ~mask) == edge + 1)
                    {
                        (first, top, reduced) = (edge + 1, restTop, restReduced);
                    }
                    else
                    {
                        writer.Put(edge + 1, restTop, restReduced);
                    }

                    restTop = restReduced = Nothing;
                }

                edge = Math.Min(weight | mask, last);
            }

            if (profit <= writer.Floor)
            {
                continue;
            }

            long height = scale.ProfitAt(tag, edge);
            if (profit > height)
            {
                restTop = Math.Max(restTop, profit);
                restReduced = Math.Max(restReduced, tag);
                profit = height;
            }

            first = Math.Min(first, weight);
            top = Math.Max(top, profit);
            reduced = Math.Max(reduced, tag);
        }

        writer.Put(first, top, reduced);
        if (edge < last)
        {
            writer.Put(edge + 1, restTop, restReduced);
        }

        return writer.Count;
    }

    private long CellAt(int position, in Rows source)
    {
        int kept = KeptAmong(position, source, Shift);
        int moved = position - kept;
        return ~Mask & Math.Min(
            kept < source.Count ? source.Weight[kept] : long.MaxValue,
            moved < source.Count ? source.Weight[moved] + Shift.Weight : long.MaxValue);
    }

    private struct Writer(Rows output, CellScale scale, long from, long floor)
    {
        private readonly double _run = Rounding.Down(1.0 / scale.Rate);

        public int Count;
        public long Floor = floor;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Put(long first, long top, long reduced)
        {
            if (top <= Floor)
            {
                return;
            }

            if (first >= from)
            {
                // Where the ramp is no higher than the floor, it covers only dominated states.
                if (scale.ProfitAt(reduced, first) <= Floor)
                {
                    first += (long)((scale.Reduce(Floor + 1, first) - reduced) * _run);
                }

                output.Set(Count++, first, top, reduced);
            }

            Floor = top;
        }
    }
}
