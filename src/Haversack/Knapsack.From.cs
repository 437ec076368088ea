namespace Haversack;

public static partial class Knapsack
{
    /// <summary>Starts a problem over your own objects, with any goal, limits, groups and links.</summary>
    /// <typeparam name="T">Your type of item.</typeparam>
    /// <param name="items">The objects to choose from, enumerated once.</param>
    /// <param name="name">What an explanation calls an object. The default, null, gives its position.</param>
    /// <returns>A problem with one copy of each object, and as yet no goal and no limit.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="items"/> is null.</exception>
    public static Problem<T> From<T>(IEnumerable<T> items, Func<T, string>? name = null)
    {
        ArgumentNullException.ThrowIfNull(items);
        return new Problem<T>([.. items], name);
    }
}
