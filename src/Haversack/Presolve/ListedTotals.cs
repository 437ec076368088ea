using System.Numerics;
using System.Runtime.InteropServices;
using Haversack.Models;
using Haversack.Numbers;
using Haversack.Runtime;

namespace Haversack.Presolve;

/// <summary>Replaces an exact total that few choices of its items meet by the list of those choices.</summary>
/// <remarks>
/// A relaxation cannot see which sums exist. So the row's choices are listed by meeting in the middle, and each becomes
/// a new item. Just one of those is taken, and each of the row's own items gets the copies that it has there.
/// </remarks>
internal static class ListedTotals
{
    // The budget of all the rows together, for each sum that one half of one may have.
    private const int StepsPerSum = 64;
    private const int MostCopies = 64;

    /// <summary>Null if no row could be listed.</summary>
    public static (RowDraft<T> Draft, Incumbent Best)? Of<T>(RowModel<T> model, Incumbent best)
        where T : struct, IBinaryInteger<T>
    {
        Tuning tuning = best.Control.Tuning;
        RowDraft<T>? draft = null;
        int mostSums = (int)Math.Min(tuning.MostHalfSums, best.Control.Patience / StepsPerSum);
        long lastStep = best.Effort.Steps + ((long)StepsPerSum * mostSums);
        for (int r = 0; r < model.Rows.Length && best.Effort.Steps < lastStep; r++)
        {
            Row<T> row = model.Rows[r];
            if (!IsFine(model, row, tuning) || Choices(model, row, mostSums, best) is not { } choices)
            {
                continue;
            }

            long bytes = RowDraft<T>.BytesFor(choices.Count, row.Length, choices.Count * (row.Length + 1L));
            if ((draft?.ChargedBytes ?? 0) + bytes <= best.Control.ReductionBytes)
            {
                draft ??= RowDraft<T>.Of(model, new T[model.Count], [.. model.Copies], best.Effort);
                draft.Rows[r] = row with { Least = null, Most = null };
                Add(draft, model.ItemsOf(row), choices);
            }
        }

        return draft is null ? null : (draft, best);
    }

    private static bool IsFine<T>(RowModel<T> model, Row<T> row, Tuning tuning)
        where T : struct, IBinaryInteger<T>
    {
        if (row is not { Least: { } least, Most: { } most } || row.Length < 3)
        {
            return false;
        }

        double size = 0;
        for (int k = row.Start; k < row.End; k++)
        {
            size += Math.Abs(Integers.ToDouble(model.Weights[k])) / row.Length;
        }

        return size > tuning.FineTotal * (Integers.ToDouble(most - least) + 1)
            && model.WeightsOf(row).ContainsAnyExceptInRange(-T.One, T.One)
            && model.ItemsOf(row).ToArray().All(item => model.Copies[item] < T.CreateChecked(MostCopies));
    }

    private static void Add<T>(RowDraft<T> draft, ReadOnlySpan<int> items, List<byte[]> choices)
        where T : struct, IBinaryInteger<T>
    {
        int first = draft.AddItems(choices.Count, T.One);
        draft.AddRow([.. choices.Select((_, c) => (first + c, T.One))], T.One, T.One);
        for (int k = 0; k < items.Length; k++)
        {
            List<(int, T)> terms = [(items[k], -T.One)];
            terms.AddRange(Enumerable.Range(0, choices.Count).Where(c => choices[c][k] > 0)
                .Select(c => (first + c, T.CreateChecked(choices[c][k]))));
            draft.AddRow(CollectionsMarshal.AsSpan(terms), T.Zero, T.Zero);
        }
    }

    // The copies of the row's items in each. Null if there are too many, or too many sums of half the items.
    private static List<byte[]>? Choices<T>(RowModel<T> model, Row<T> row, int mostSums, Incumbent best)
        where T : struct, IBinaryInteger<T>
    {
        if (HalfSums(model, row, 0, mostSums, best.Effort) is not { } left
            || HalfSums(model, row, 1, mostSums, best.Effort) is not { } right)
        {
            return null;
        }

        (T[] sums, int[] order) = ([.. right.Select(sum => sum.Total)], [.. Enumerable.Range(0, right.Count)]);
        Array.Sort(sums, order);
        best.Effort.Spend(16 * (left.Count + right.Count));
        List<byte[]> choices = [];
        for (int own = 0; own < left.Count; own++)
        {
            (T least, T most) = (row.Least!.Value - left[own].Total, row.Most!.Value - left[own].Total);
            int at = Array.BinarySearch(sums, least);
            for (at = at < 0 ? ~at : at; at > 0 && sums[at - 1] == least;)
            {
                at--;
            }

            for (; at < sums.Length && sums[at] <= most; at++)
            {
                if (choices.Count == best.Control.Tuning.MostConfigurations)
                {
                    return null;
                }

                choices.Add(new byte[row.Length]);
                Spell(left, own, choices[^1]);
                Spell(right, order[at], choices[^1]);
            }
        }

        return choices;

        static void Spell(List<Sum<T>> sums, int last, byte[] copies)
        {
            for (int at = last; at > 0; at = sums[at].Before)
            {
                copies[sums[at].Place] = sums[at].Copies;
            }
        }
    }

    // Of every other item. A sum is not extended where even all the row's negative weights could not bring it back.
    private static List<Sum<T>>? HalfSums<T>(RowModel<T> model, Row<T> row, int first, int mostSums, Effort effort)
        where T : struct, IBinaryInteger<T>
    {
        T ceiling = row.Most!.Value;
        for (int k = row.Start; k < row.End; k++)
        {
            ceiling -= T.Min(T.Zero, model.Weights[k]) * model.Copies[model.Items[k]];
        }

        List<Sum<T>> sums = [default];
        for (int place = first; place < row.Length; place += 2)
        {
            (T weight, int most) =
                (model.Weights[row.Start + place], int.CreateChecked(model.Copies[model.Items[row.Start + place]]));
            effort.Spend(sums.Count * most);
            int known = sums.Count;
            for (int before = 0; before < known; before++)
            {
                T total = sums[before].Total;
                for (byte copies = 1; copies <= most && (total += weight) <= ceiling; copies++)
                {
                    sums.Add(new(total, before, place, copies));
                }

                if (sums.Count > mostSums)
                {
                    return null;
                }
            }

            // The growth slows, but seldom to a third of its pace.
            if (known > mostSums / 128
                && sums.Count * Math.Pow((double)sums.Count / known, (row.Length - place) / 6) > mostSums)
            {
                return null;
            }
        }

        return sums;
    }

    // An earlier sum, and some copies of the item at a place in the row.
    private readonly record struct Sum<T>(T Total, int Before, int Place, byte Copies);
}
