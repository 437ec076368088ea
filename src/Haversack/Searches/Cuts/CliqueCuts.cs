using System.Numerics;
using Haversack.Numbers;
using Haversack.Searches.Domains;

namespace Haversack.Searches.Cuts;

/// <summary>Finds literals of which no two go together, and of which the point has more than one.</summary>
/// <remarks>
/// A literal takes an item of one copy, or leaves it: 2·item and 2·item + 1. Two are rivals if together they overfill
/// a capacity, whatever the other items do. So items of one group that need the same item make a clique with its
/// absence.
/// </remarks>
internal sealed class CliqueCuts
{
    // The rivals are a matrix of bits, of 8 MB at most.
    private const int MostLiterals = 1 << 13;

    private readonly Separation _separation;
    private readonly ulong[]?[] _rivals = [];
    private readonly ulong[] _common = [];
    private readonly List<int> _clique = [];

    public CliqueCuts(Capacities rows, Separation separation, long mostBytes)
    {
        (_separation, int count, long[] copies) = (separation, 2 * rows.Model.Count, rows.Model.Copies);
        if (count > MostLiterals || (long)count * count / 8 > mostBytes)
        {
            return;
        }

        (_rivals, _common) = (new ulong[]?[count], new ulong[Bitset.Words(count)]);
        List<Term> literals = [];
        for (int row = 0; row < rows.Count; row++)
        {
            long room = rows.Most[row];
            literals.Clear();
            foreach ((int item, long weight) in rows.TermsOf(row))
            {
                room -= Math.Min(0, weight) * copies[item];
                if (copies[item] == 1)
                {
                    literals.Add(new((2 * item) + (weight < 0 ? 1 : 0), Math.Abs(weight)));
                }
            }

            AddRivals(literals, room);
        }
    }

    /// <summary>
    /// Grows a clique from each literal of the fractional items, by those of which the point has most.
    /// </summary>
    public void Separate(IEnumerable<int> fractional)
    {
        int[] order =
        [
            .. from item in fractional
               from literal in (int[])[2 * item, (2 * item) + 1]
               where literal < _rivals.Length && _rivals[literal] is not null
               orderby ShareOf(literal) descending
               select literal,
        ];
        HashSet<int> covered = [];
        foreach (int seed in order.Where(seed => !covered.Contains(seed)))
        {
            _clique.Clear();
            _common.AsSpan().Fill(ulong.MaxValue);
            double total = Take(seed);
            foreach (int literal in order)
            {
                total += Bitset.Get(_common, literal) ? Take(literal) : 0;
            }

            _separation.Effort.Spend(order.Length / 2);
            if (total > 1.02)
            {
                covered.UnionWith(_clique);
                Extend(_separation.Effort.Draw(_common.Length));
                long[] weights = [.. _clique.Select(literal => 1L - (2 * (literal % 2)))];
                _separation.Offer(
                    [.. _clique.Select(literal => literal / 2)], weights, 1 - _clique.Sum(literal => literal % 2));
            }
        }
    }

    // For literals by falling weight. Each is a rival of the first so many, and of no fewer than the one after it.
    private void AddRivals(List<Term> literals, long room)
    {
        if (literals.Count < 2 || literals[0].Weight + literals[1].Weight <= room)
        {
            return;
        }

        Array.Clear(_common);
        for (int k = literals.Count - 1, heavy = 0; k >= 0; k--)
        {
            for (; heavy < literals.Count && literals[heavy].Weight + literals[k].Weight > room; heavy++)
            {
                Bitset.Set(_common, literals[heavy].Index);
            }

            Span<ulong> rivals = heavy == 0 ? [] : _rivals[literals[k].Index] ??= new ulong[_common.Length];
            _separation.Effort.Spend(1 + (rivals.Length / 4));
            for (int word = 0; word < rivals.Length; word++)
            {
                rivals[word] |= _common[word];
            }
        }
    }

    private void Extend(int firstWord)
    {
        for (int turn = 0; turn < _common.Length; turn++)
        {
            for (int word = (firstWord + turn) % _common.Length; _common[word] != 0;)
            {
                int literal = (word << 6) + BitOperations.TrailingZeroCount(_common[word]);
                _common[word] &= _common[word] - 1;
                if (_separation.Low[literal / 2] < _separation.High[literal / 2])
                {
                    Take(literal);
                }
            }
        }
    }

    private double Take(int literal)
    {
        ulong[] rivals = _rivals[literal]!;
        for (int word = 0; word < rivals.Length; word++)
        {
            _common[word] &= rivals[word];
        }

        _common[literal >> 6] &= ~(3UL << (literal & ~1));
        _clique.Add(literal);
        _separation.Effort.Spend(1 + (rivals.Length / 4));
        return ShareOf(literal);
    }

    private double ShareOf(int literal) => Math.Abs((literal % 2) - _separation.Point[literal / 2]);
}
