using System.Globalization;

namespace Haversack.Models;

/// <summary>Makes groupings from what a front door knows of its items, and reads them back.</summary>
internal static class Groupings
{
    /// <summary>The items with equal keys, in order of first appearance. A null key is no group.</summary>
    public static Grouping ByKey(string name, int count, Func<int, object?> keyOf)
    {
        Dictionary<object, int> places = [];
        List<string> labels = [];
        int[] groupOf = new int[count];
        for (int item = 0; item < count; item++)
        {
            if (keyOf(item) is not { } key)
            {
                groupOf[item] = Grouping.None;
            }
            else if (!places.TryGetValue(key, out groupOf[item]))
            {
                places[key] = groupOf[item] = labels.Count;
                labels.Add(Convert.ToString(key, CultureInfo.InvariantCulture) ?? "");
            }
        }

        return new Grouping(name, groupOf, labels);
    }

    /// <summary>What an item's group is called; null if it is in none.</summary>
    public static string? LabelOf(this Grouping per, int item) =>
        per.GroupOf[item] == Grouping.None ? null : per.Labels[per.GroupOf[item]];

    /// <summary>The groupings that the limits use, each once.</summary>
    public static IEnumerable<Grouping> GroupingsUsed(this Model model) =>
        model.Constraints.Select(limit => limit.Per).OfType<Grouping>().Distinct();
}
