using Haversack.Runtime;
using Haversack.Searches.Domains;

namespace Haversack.Searches.Heuristics;

/// <summary>Grows a set of items along the rows, from one on which the point and the guide differ.</summary>
/// <remarks>A short row is a short way, and an item that either of them takes is nearer than others.</remarks>
internal static class Region
{
    private const double TakenShare = 0.3;

    /// <summary>
    /// For each open item: a negative rank if it is among the first so many, and otherwise any other.
    /// </summary>
    public static double[] Ranks(Vicinity near, int[] open, int size, Effort effort)
    {
        (double[] point, long[] guide) = (near.Point, near.Guide!);
        (int[] ranks, bool[] isSeen) = (new int[point.Length], new bool[near.Rows.Count]);
        int[] seeds = Array.FindAll(open, item => Math.Abs(point[item] - guide[item]) > Vicinity.Whole);
        var queue = new PriorityQueue<int, double>();
        for (int left = Math.Min(size, open.Length / 2); left > 0;)
        {
            if (!queue.TryDequeue(out int item, out double distance))
            {
                item = seeds.Length > 0 ? seeds[effort.Draw(seeds.Length)] : open[effort.Draw(open.Length)];
                seeds = [];
            }

            if (ranks[item] == 0)
            {
                ranks[item] = -left--;
                foreach ((int row, _) in near.Rows.ColumnOf(item))
                {
                    Reach(isSeen[row] ? [] : near.Rows.TermsOf(row), distance);
                    isSeen[row] = true;
                }
            }
        }

        return Array.ConvertAll(open, item => ranks[item] < 0 ? ranks[item] : (double)effort.Draw(1 << 20));

        void Reach(ReadOnlySpan<Term> terms, double distance)
        {
            double length = terms.Length * Noise(4);
            effort.Spend(1 + (8 * terms.Length));
            foreach ((int item, _) in terms)
            {
                if (near.Domain.IsOpen(item))
                {
                    queue.Enqueue(
                        item, distance + (length * Noise(1) * (guide[item] + point[item] > 0 ? TakenShare : 1)));
                }
            }
        }

        double Noise(int most) => 1 + (most * effort.Draw(1024) / 1024.0);
    }
}
