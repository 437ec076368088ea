using System.Numerics;
using System.Runtime.CompilerServices;

namespace Haversack.Ordering;

/// <summary>A profit per weight, neither of them negative, at which a linear bound turns room into profit.</summary>
/// <remarks>With no weight it is steeper than any other.</remarks>
internal readonly struct Slope<T>(T profit, T weight) : IComparable<Slope<T>>
    where T : struct, IBinaryInteger<T>
{
    public static Slope<T> Flat => new(T.Zero, T.One);

    public static Slope<T> Vertical => new(T.One, T.Zero);

    public T Profit => profit;

    public T Weight => weight;

    public double Estimate { get; } = WideRatio.Estimate(profit) / WideRatio.Estimate(weight);

    /// <summary>Decides exactly whether room · slope ≥ needed, for numbers of any sign.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Reaches(T room, T needed)
    {
        double gain = WideRatio.Estimate(room) * Estimate, need = WideRatio.Estimate(needed);
        return Math.Abs(gain - need) > WideRatio.Margin * (Math.Abs(gain) + Math.Abs(need))
            ? gain > need
            : WideRatio.CompareSigned(room, profit, needed, weight) >= 0;
    }

    public int CompareTo(Slope<T> other) =>
        Math.Sign(WideRatio.CompareProducts(profit, other.Weight, other.Profit, weight));
}
