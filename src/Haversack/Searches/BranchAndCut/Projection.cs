using System.Numerics;
using Haversack.Models;
using Haversack.Presolve;

namespace Haversack.Searches.BranchAndCut;

/// <summary>
/// The way from one attempt's model to the next, which has fewer of its items and perhaps some aggregates.
/// </summary>
/// <param name="aggregates">Each becomes an item whose copies are its total above the least.</param>
/// <param name="copies">Of the earlier model's items.</param>
internal sealed class Projection(List<Member<long>[]> aggregates, long[] copies)
{
    private long[] _low = [];
    private long[] _high = [];
    private int[] _open = [];

    public void AddTo<T>(RowDraft<T> draft)
        where T : struct, IBinaryInteger<T>
    {
        foreach (Member<long>[] members in aggregates)
        {
            T least = T.CreateChecked(Least(members));
            int total =
                draft.AddItems(1, T.CreateChecked(members.Sum(member => Math.Abs(member.Size) * copies[member.Item])));
            draft.AddRow([.. members.Select(member => (member.Item, T.CreateChecked(member.Size))), (total, -T.One)],
                least, least);
        }
    }

    /// <summary>Takes note of the ranges that presolve has left to the items and the aggregates.</summary>
    public void Settle(long[] low, long[] high) =>
        (_low, _high, _open) = (low, high, [.. Enumerable.Range(0, low.Length).Where(item => low[item] < high[item])]);

    /// <summary>The nearest copies in the later model.</summary>
    public long[] Of(long[] counts)
    {
        counts = [.. counts.Select((own, item) => Math.Clamp(own, _low[item], _high[item]))];
        return Array.ConvertAll(_open, item => Math.Clamp(Copies(item), _low[item], _high[item]) - _low[item]);

        long Copies(int item) => item < counts.Length
            ? counts[item]
            : Total(aggregates[item - counts.Length]);

        long Total(Member<long>[] members) => members.Sum(member => member.Size * counts[member.Item]) - Least(members);
    }

    /// <summary>Hands on the guide, the pseudocosts and some cuts.</summary>
    public void Carry(CutContext from, List<Inequality> cuts, CutContext to)
    {
        to.Guide = from.Guide is { } guide ? Of(guide) : null;
        int[] places = new int[copies.Length];
        places.AsSpan().Fill(-1);
        for (int k = 0; k < _open.Length && _open[k] < copies.Length; k++)
        {
            places[_open[k]] = k;
            to.Pseudocosts.Inherit(k, from.Pseudocosts, _open[k]);
        }

        to.Rows.AddRange(cuts.Select(cut => cut.Within(places, _low, to.Model.Copies)).Where(cut => cut.HasMost));
    }

    private long Least(Member<long>[] members) => members.Sum(member => Math.Min(0, member.Size) * copies[member.Item]);
}
