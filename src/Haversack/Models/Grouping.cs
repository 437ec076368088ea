namespace Haversack.Models;

/// <summary>A division of the items into groups, none of them empty.</summary>
/// <param name="Name">The user's word for what the items of a group share.</param>
/// <param name="GroupOf">Each item's place in <paramref name="Labels"/>, or <see cref="None"/>.</param>
/// <param name="Labels">What each group is called.</param>
internal sealed record Grouping(string Name, int[] GroupOf, IReadOnlyList<string> Labels)
{
    /// <summary>The group of an item that is in none.</summary>
    public const int None = -1;
}
