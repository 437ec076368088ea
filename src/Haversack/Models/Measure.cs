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
}
