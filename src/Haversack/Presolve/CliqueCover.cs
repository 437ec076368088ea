using System.Runtime.InteropServices;
using Haversack.Models;
using Haversack.Runtime;

namespace Haversack.Presolve;

/// <summary>Covers conflicts with cliques: sets of items of which every two conflict.</summary>
/// <remarks>
/// One row for a clique allows the same selections as a row for each of its pairs, and its relaxation is far stronger.
/// Each pair that is not yet covered grows greedily, by the items whose pairs with it are not covered either, and then
/// by any. When the steps or the entries run out, the pairs that are left stay as they are.
/// </remarks>
internal static class CliqueCover
{
    // For each pair. Cliques that overlap much could otherwise take far more than the pairs did.
    private const int StepsPerPair = 200;
    private const int EntriesPerPair = 2;

    /// <param name="count">The number of items.</param>
    /// <param name="pairs">Different pairs of different items.</param>
    /// <param name="effort">Charged for every neighbour that is looked at.</param>
    /// <param name="add">Takes each clique, for the time of the call.</param>
    public static void Find(int count, Link[] pairs, Effort effort, Action<List<int>> add)
    {
        int[] starts = new int[count + 1];
        foreach ((int item, int other) in pairs)
        {
            starts[item]++;
            starts[other]++;
        }

        for (int item = 1; item <= count; item++)
        {
            starts[item] += starts[item - 1];
        }

        // Each item's rivals, with the pair that each makes.
        var rivals = new (int Item, int Pair)[2 * pairs.Length];
        for (int pair = pairs.Length - 1; pair >= 0; pair--)
        {
            rivals[--starts[pairs[pair].Item]] = (pairs[pair].Other, pair);
            rivals[--starts[pairs[pair].Other]] = (pairs[pair].Item, pair);
        }

        // For each item: the members of the clique that it conflicts with, and those of them by an uncovered pair.
        var met = new (int All, int New)[count];
        bool[] isCovered = new bool[pairs.Length], isMember = new bool[count];
        (List<int> clique, List<int> candidates) = ([], []);
        long lastStep = effort.Steps + Effort.SmallModel + ((long)StepsPerPair * pairs.Length);
        long spareEntries = (long)EntriesPerPair * pairs.Length;
        for (int pair = 0; pair < pairs.Length; pair++)
        {
            if (!isCovered[pair])
            {
                clique.Clear();
                clique.AddRange([pairs[pair].Item, pairs[pair].Other]);
                if (effort.Steps < lastStep && spareEntries > 0)
                {
                    Grow();
                    spareEntries -= clique.Count - 2;
                }

                effort.Spend();
                add(clique);
            }
        }

        void Grow()
        {
            clique.ForEach(Meet);
            candidates.Clear();
            foreach ((int rival, _) in RivalsOf(clique[0]))
            {
                candidates.Add(rival);
            }

            while (candidates.RemoveAll(item => met[item].All < clique.Count) >= 0 && candidates.Count > 0)
            {
                int best = candidates[0];
                foreach (int item in CollectionsMarshal.AsSpan(candidates))
                {
                    best = met[item].New > met[best].New ? item : best;
                }

                clique.Add(best);
                Meet(best);
            }

            foreach (int member in clique)
            {
                foreach ((int rival, int pair) in RivalsOf(member))
                {
                    met[rival] = default;
                    isCovered[pair] |= isMember[rival];
                }
            }

            clique.ForEach(member => isMember[member] = false);
        }

        void Meet(int member)
        {
            isMember[member] = true;
            effort.Spend(1 + (RivalsOf(member).Length / 2));
            foreach ((int rival, int pair) in RivalsOf(member))
            {
                met[rival] = (met[rival].All + 1, met[rival].New + (isCovered[pair] ? 0 : 1));
            }
        }

        ReadOnlySpan<(int Item, int Pair)> RivalsOf(int item) => rivals.AsSpan(starts[item]..starts[item + 1]);
    }
}
