using System.Globalization;
using Haversack.Models;

namespace Haversack.Formats;

/// <summary>Turns the quantity and the names that a user gives into rules about indexes.</summary>
internal static class ItemChoices
{
    // A suggestion is a courtesy, so it must not take seconds in a file of millions.
    private const int MostNamesCompared = 200_000;

    public static ItemRules? Apply(Instance instance, ProblemOptions options)
    {
        if (options is { Quantity: null, Require: [], Exclude: [] })
        {
            return instance.Rules;
        }

        ItemRules own = instance.Rules ?? new ItemRules();
        var rules = new ItemRules
        {
            Quantities = options.Quantity switch
            {
                null => own.Quantities,
                1 => null,
                long copies => [.. Enumerable.Repeat(copies, instance.Count)],
            },
            Required = own.Required.Concat(options.Require.Select(name => FindOne(instance, name))).ToHashSet(),
            Excluded = own.Excluded.Concat(options.Exclude.SelectMany(name => Find(instance, name))).ToHashSet(),
        };
        return rules.IsPlain ? null : rules;
    }

    private static int FindOne(Instance instance, string name)
    {
        List<int> found = Find(instance, name);
        return found is [int only] ? only : throw new InputException(
            instance.Name,
            $"{found.Count} items are named {Wording.Quote(name)}: {Wording.List(found.Select(i => $"#{i + 1}"))}. "
            + $"Give one by its index, as in --require \"#{found[0] + 1}\", or take other names with --name.");
    }

    private static List<int> Find(Instance instance, string name)
    {
        name = name.Trim();
        if (name.Length > 0 && instance.Names?.IndexesOf(name) is [_, ..] named)
        {
            return named;
        }

        if (instance.Names is { } names && !name.StartsWith('#'))
        {
            IEnumerable<string> all = Enumerable.Range(0, names.Count).Take(MostNamesCompared).Select(i => names[i]);
            string hint = int.TryParse(name, out _) ? $" To give an index, write \"#{name}\"." : "";
            throw new InputException(
                instance.Name, $"no item is named {Wording.Quote(name)}.{Spelling.Suggest(name, all)}{hint}");
        }

        return int.TryParse(name.TrimStart('#'), NumberStyles.None, CultureInfo.InvariantCulture, out int index)
            && index >= 1 && index <= instance.Count
            ? [index - 1]
            : throw new InputException(
                instance.Name,
                $"there is no item {Wording.Quote(name)}. "
                + (instance.HasNames ? "Give a name, or" : "The items have no names, so give")
                + $" an index from 1 to {instance.Count}.");
    }
}
