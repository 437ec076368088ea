using Haversack.Numbers;

namespace Haversack.Models;

/// <summary>Turns a caller's selectors into the parts of a model.</summary>
internal static class Selectors
{
    /// <summary>"Cores" for the text <c>s => s.Cores</c>. Text that is no lambda stays as it is.</summary>
    public static string NameIn(string selector)
    {
        if (selector.Split("=>", 2, StringSplitOptions.TrimEntries) is not [string head, string body])
        {
            return selector;
        }

        string owner = $"{head.Trim('(', ')').Split(' ')[^1]}.";
        return body.StartsWith(owner, StringComparison.Ordinal) ? body[owner.Length..] : body;
    }

    /// <summary>The model's own column if it has the same numbers, so that it is seen to be the same.</summary>
    public static NumberColumn Shared(NumberColumn column, Model model) => model.MeasuresUsed()
        .Select(measure => measure.Column!)
        .FirstOrDefault(
            known => known.Scale == column.Scale
                && Enumerable.Range(0, column.Count).All(item => known.UnitsAt(item) == column.UnitsAt(item)),
            column);

    /// <summary>The limit in each group, in one of them, or as it is where there are no groups.</summary>
    public static Constraint Per<T>(
        Constraint limit, Model model, T[] items, Func<T, object?>? per, object? group, string? name)
    {
        if (per is null)
        {
            return group is null ? limit : throw new ArgumentException("A group needs per.", nameof(group));
        }

        object?[] keys = [.. items.Select(per).Select(key => key is "" ? null : key)];
        Grouping grouping = Groupings.ByKey(NameIn(name ?? "group"), keys.Length, item => keys[item]);
        grouping = model.GroupingsUsed().FirstOrDefault(
            known => known.Name == grouping.Name && known.GroupOf.SequenceEqual(grouping.GroupOf)
                && known.Labels.SequenceEqual(grouping.Labels),
            grouping);
        return limit with
        {
            Per = grouping,
            Group = group is null ? null
                : Array.IndexOf(keys, group) is >= 0 and int member ? grouping.GroupOf[member]
                : throw new ArgumentException(
                    $"No item has the {grouping.Name} {group}, of type {group.GetType().Name}.", nameof(group)),
        };
    }

    public static List<Link> Links<T, TKey>(
        T[] items, Func<T, TKey> key, Func<T, IEnumerable<TKey>?> others, bool toOne)
    {
        ArgumentNullException.ThrowIfNull(key);
        ArgumentNullException.ThrowIfNull(others);
        ILookup<TKey, int> byKey = Enumerable.Range(0, items.Length).ToLookup(item => key(items[item]));
        List<Link> links = [];
        for (int item = 0; item < items.Length; item++)
        {
            foreach (TKey other in others(items[item]) ?? [])
            {
                int found = byKey[other].Count();
                if (found == 0 || (toOne && found > 1))
                {
                    throw new ArgumentException(
                        $"The item at index {item} names {other}, which is the key of {found} items.", nameof(others));
                }

                links.AddRange(byKey[other].Select(index => new Link(item, index)));
            }
        }

        return links;
    }
}
