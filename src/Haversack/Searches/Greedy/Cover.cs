namespace Haversack.Searches.Greedy;

/// <summary>A selection that meets the demand.</summary>
/// <param name="Cost">Its total cost.</param>
/// <param name="Items">Its items, as a bitset.</param>
internal readonly record struct Cover<T>(T Cost, ulong[] Items);
