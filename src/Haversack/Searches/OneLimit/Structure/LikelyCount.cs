namespace Haversack.Searches.OneLimit.Structure;

/// <summary>The number of items that the best selection probably has.</summary>
/// <param name="Count">That number, with the items fixed in since the start of the reduction.</param>
/// <param name="Fee">With the slope, the line value = fee + slope·weight that divides good items from bad.</param>
/// <param name="Slope">Positive.</param>
/// <param name="Elsewhere">No selection with another number of items earns more.</param>
internal readonly record struct LikelyCount(int Count, double Fee, double Slope, long Elsewhere);
