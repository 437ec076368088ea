using System.Numerics;
using System.Runtime.InteropServices;
using Haversack.Models;
using Haversack.Runtime;

namespace Haversack.Presolve;

/// <summary>Merges each item that some best selection takes just when it takes another.</summary>
/// <remarks>
/// An item that earns nothing, helps no limit, and is needed by one other item alone, can be dropped whenever that one
/// is. Likewise, one that costs nothing, strains no limit, and needs one other item alone, can be taken whenever that
/// one is. Two items that earn nothing and help no limit, and that the very same items need, go together too.
/// </remarks>
internal static class Followers
{
    // A smaller gain is not worth a copy of the model.
    private const int LeastShare = 16;

    /// <summary>Null if too few items follow others.</summary>
    public static (RowDraft<T> Draft, Incumbent Best)? Merge<T>(RowModel<T> model, Incumbent best)
        where T : struct, IBinaryInteger<T>
    {
        if (!Array.Exists(model.Rows, row => NeedOf(model, row) is not null)
            || RowDraft<T>.BytesFor(model.Count, model.Rows.Length, model.Items.Length) > best.Control.ReductionBytes
            || Leaders(model, best.Effort) is not { } leaders)
        {
            return null;
        }

        (T[] profits, T[] copies) = (new T[model.Count], new T[model.Count]);
        for (int item = 0; item < model.Count; item++)
        {
            profits[leaders[item]] += model.Profits[item];
            copies[item] = leaders[item] == item ? model.Copies[item] : T.Zero;
        }

        var draft = new RowDraft<T>(profits, new T[model.Count], copies, best.Effort);
        (T[] sums, List<(int Item, T Weight)> terms, HashSet<Link> needs) = (new T[model.Count], [], []);
        draft.Reserve(model.Items.Length);
        foreach (Row<T> row in model.Rows)
        {
            best.Effort.Spend(2 * row.Length);
            if (NeedOf(model, row) is var (item, other) && !needs.Add(new(leaders[item], leaders[other])))
            {
                continue;
            }

            for (int k = row.Start; k < row.End; k++)
            {
                sums[leaders[model.Items[k]]] += model.Weights[k];
            }

            terms.Clear();
            foreach (int own in model.ItemsOf(row))
            {
                if (sums[leaders[own]] != T.Zero)
                {
                    terms.Add((leaders[own], sums[leaders[own]]));
                    sums[leaders[own]] = T.Zero;
                }
            }

            draft.AddRow(CollectionsMarshal.AsSpan(terms), row.Most, row.Least);
        }

        return (draft, best.Within(ProfitMap.Same, rest => Selection.Of(Array.ConvertAll(leaders, rest.CopiesOf))));
    }

    private static Link? NeedOf<T>(RowModel<T> model, Row<T> row)
        where T : struct, IBinaryInteger<T>
    {
        if (row is not { Length: 2, Least: null } || row.Most != T.Zero)
        {
            return null;
        }

        (int first, int second) = (model.Items[row.Start], model.Items[row.Start + 1]);
        bool isNeed = model.Weights[row.Start] == -model.Weights[row.Start + 1]
            && model.Copies[first] == T.One && model.Copies[second] == T.One;
        return !isNeed ? null : T.IsNegative(model.Weights[row.Start]) ? new(second, first) : new(first, second);
    }

    // An item that has followers follows nobody in the same pass, as a merge changes what it earns and strains.
    private static int[]? Leaders<T>(RowModel<T> model, Effort effort)
        where T : struct, IBinaryInteger<T>
    {
        // What stands in the way of fewer copies of each item, and of more.
        (List<int>?[] neededBy, List<int>?[] needing) = (new List<int>?[model.Count], new List<int>?[model.Count]);
        (bool[] helps, bool[] strains) = (new bool[model.Count], new bool[model.Count]);
        foreach (Row<T> row in model.Rows)
        {
            effort.Spend(row.Length);
            if (NeedOf(model, row) is var (item, other))
            {
                (neededBy[other] ??= []).Add(item);
                (needing[item] ??= []).Add(other);
                continue;
            }

            for (int k = row.Start; k < row.End; k++)
            {
                bool adds = !T.IsNegative(model.Weights[k]);
                helps[model.Items[k]] |= (adds ? row.Least : row.Most) is not null;
                strains[model.Items[k]] |= (adds ? row.Most : row.Least) is not null;
            }
        }

        int[] leaders = [.. Enumerable.Range(0, model.Count)];
        bool[] isUsed = new bool[model.Count];
        Dictionary<int, int> alike = [];
        int merged = 0;
        for (int item = 0; item < model.Count; item++)
        {
            int leader = item;
            if (isUsed[item])
            {
                continue;
            }

            if (model.Profits[item] <= T.Zero && !helps[item] && neededBy[item] is { } users)
            {
                users.Sort();
                int print = users.Aggregate(0, (sum, user) => (1_000_003 * sum) + user + 1);
                leader = users is [int only] ? only
                    : alike.TryAdd(print, item) || !neededBy[alike[print]]!.SequenceEqual(users) ? item
                    : alike[print];
            }
            else if (model.Profits[item] >= T.Zero && !strains[item] && needing[item] is [int only])
            {
                leader = only;
            }

            if (leader != item && leaders[leader] == leader)
            {
                (leaders[item], isUsed[leader]) = (leader, true);
                merged++;
            }
        }

        return LeastShare * merged >= model.Count ? leaders : null;
    }
}
