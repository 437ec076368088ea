using System.Numerics;
using Haversack.Numbers;

namespace Haversack.Models;

/// <summary>Something that a selection has a total of: a column, or the number of copies.</summary>
/// <param name="Name">The user's word for it.</param>
/// <param name="Column">Null for the number of copies.</param>
internal readonly record struct Measure(string Name, NumberColumn? Column)
{
    public static Measure Items => new("items", null);

    public bool IsCount => Column is null;

    /// <summary>Every total is a whole number of units of 10^-Scale.</summary>
    public int Scale => Column?.Scale ?? 0;

    public BigInteger UnitsAt(int item) => Column?.UnitsAt(item) ?? BigInteger.One;

    /// <summary>Fills a span with the units of the items from a position on, times a sign.</summary>
    public void CopyTo<T>(int start, Span<T> target, int sign = 1)
        where T : INumberBase<T>
    {
        if (Column is null)
        {
            target.Fill(T.One);
        }

        Column?.CopyTo(start, target);
        for (int i = 0; sign < 0 && i < target.Length; i++)
        {
            target[i] = -target[i];
        }
    }

    /// <summary>The same measure of the items at these positions.</summary>
    public Measure Take(int[] items) => new(Name, Column?.Take(items));
}
