using System.Numerics;

namespace Haversack.Ordering;

/// <summary>The first item, by rising cost/weight, that meets the demand together with all before it.</summary>
/// <param name="Position">Its place in that order.</param>
/// <param name="Cost">Its cost.</param>
/// <param name="Weight">Its weight.</param>
/// <param name="PrefixCost">The cost of the items before it.</param>
/// <param name="Open">The demand that those items leave open: positive, and at most its weight.</param>
internal readonly record struct CriticalItem<T>(int Position, T Cost, T Weight, T PrefixCost, T Open)
    where T : IBinaryInteger<T>;
