namespace Haversack.Models;

/// <summary>A row of a narrow model, or a cut for it, with both ends within what its items can reach.</summary>
internal sealed class Inequality
{
    private readonly int[] _items;
    private readonly long[] _weights;
    private readonly int _start;

    /// <summary>A cut, which has an upper end alone.</summary>
    public Inequality(int[] items, long[] weights, long most, long[] copies)
        : this(items, weights, new Row<long>(0, items.Length, null, most), copies)
    {
    }

    public Inequality(RowModel<long> model, Row<long> row)
        : this(model.Items, model.Weights, row, model.Copies)
    {
    }

    private Inequality(int[] items, long[] weights, Row<long> row, long[] copies)
    {
        (_items, _weights, _start, Length) = (items, weights, row.Start, row.Length);
        (long least, long most, long largest) = (0, 0, 1);
        for (int k = row.Start; k < row.End; k++)
        {
            long total = weights[k] * copies[items[k]];
            (least, most) = (least + Math.Min(0, total), most + Math.Max(0, total));
            largest = Math.Max(largest, Math.Abs(weights[k]));
        }

        (HasLeast, HasMost) = (row.Least > least, row.Most < most);
        Most = HasMost ? row.Most!.Value : most;
        Least = Math.Min(Most, HasLeast ? row.Least!.Value : least);
        Reach = Math.Max(most - least, Math.Max(Math.Abs(Least), Math.Abs(Most)));
        Scale = Math.ScaleB(1, -(int)long.Log2(largest));
    }

    public int Length { get; }

    public ReadOnlySpan<int> Items => _items.AsSpan(_start, Length);

    public ReadOnlySpan<long> Weights => _weights.AsSpan(_start, Length);

    public long Least { get; }

    public long Most { get; }

    /// <summary>Whether the lower end is a limit, and not just the least total.</summary>
    public bool HasLeast { get; }

    public bool HasMost { get; }

    /// <summary>At least the size of each end, and the sum of the sizes of the terms of any total.</summary>
    public long Reach { get; }

    /// <summary>The power of two that brings the largest weight to between 1 and 2.</summary>
    public double Scale { get; }

    /// <summary>The same cut in a smaller model.</summary>
    /// <param name="places">Of each item there, or −1.</param>
    /// <param name="settled">The copies of each that the smaller model takes for granted.</param>
    /// <param name="copies">Of the smaller model's items.</param>
    public Inequality Within(int[] places, long[] settled, long[] copies)
    {
        (List<int> items, List<long> weights, long most) = ([], [], Most);
        for (int k = 0; k < Length; k++)
        {
            most -= Weights[k] * settled[Items[k]];
            if (places[Items[k]] >= 0)
            {
                items.Add(places[Items[k]]);
                weights.Add(Weights[k]);
            }
        }

        return new([.. items], [.. weights], most, copies);
    }

    public double TotalAt(double[] point)
    {
        ReadOnlySpan<int> items = Items;
        ReadOnlySpan<long> weights = Weights;
        double total = 0;
        for (int k = 0; k < items.Length; k++)
        {
            total += weights[k] * point[items[k]];
        }

        return total;
    }

    /// <summary>How far a point is outside, in scaled units. It is negative inside.</summary>
    public double ExcessAt(double[] point)
    {
        double total = TotalAt(point), above = total - Most, below = Least - total;
        return Scale * (above > below ? above : below);
    }
}
