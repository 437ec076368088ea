using Haversack.Models;
using Haversack.Runtime;

namespace Haversack.Searches.Totals;

/// <summary>Tries each number of picks in turn, upward, for the fewest that make a total.</summary>
/// <param name="amounts">One for each copy, rising.</param>
/// <param name="items">The item of each.</param>
/// <param name="total">What they must add up to.</param>
/// <param name="allowed">The numbers of picks.</param>
/// <param name="count">Of the model's items.</param>
/// <param name="best">Of a model in which each copy costs 1.</param>
internal sealed class Sizes(
    long[] amounts, int[] items, long total, (int Least, int Most) allowed, int count, Incumbent best)
{
    private readonly FewestPicks _picks = new(amounts, best.Control.MemoryLimit, best.Effort);

    /// <summary>Every smaller size is ruled out.</summary>
    public int Next { get; private set; } = allowed.Least;

    public bool AreOpen => Next <= best.Control.Tuning.MostPicks && best.IsOpen;

    public void Try(long steps)
    {
        long lastStep = best.Effort.Steps + steps;
        while (Next <= best.Control.Tuning.MostPicks && RulesOutNext(lastStep))
        {
            Next++;
        }
    }

    private bool RulesOutNext(long lastStep)
    {
        if (Next > allowed.Most || Next > items.Length)
        {
            best.Exhaust();
        }

        best.Cap(-Next);
        bool? found = best.IsSolved ? null : _picks.Search(Next, total, lastStep);
        if (found == true)
        {
            var counts = new long[count];
            foreach (int place in _picks.Found)
            {
                counts[items[place]]++;
            }

            best.Offer(-Next, Selection.Of(counts));
        }

        return found == false;
    }
}
