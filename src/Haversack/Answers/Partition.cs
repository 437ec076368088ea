using Haversack.Models;
using Haversack.Reductions;
using Haversack.Searches;

namespace Haversack.Answers;

/// <summary>Lists selections by solving parts of the model with whatever search suits each (Lawler, 1972).</summary>
/// <remarks>
/// Every other selection of a part first differs from the part's best at some item, where it has fewer copies or more.
/// That splits the rest of the part without overlap. The items that cost most to change come first, so the pieces that
/// are worth solving are small, and the others are never solved.
/// </remarks>
internal sealed class Partition(Shortlist list, SearchControl control)
{
    private readonly Model _model = list.Model;
    private readonly ChangeBounds _changes = new(list.Model);

    // Each part with the last place at which it is yet to be split, by the bound on its unsolved pieces.
    private readonly PriorityQueue<(Part Part, int Place), (Score Bound, int Place)> _open = new(
        Comparer<(Score Bound, int Place)>.Create(
            (a, b) => Score.Compare(b.Bound, a.Bound) is not 0 and int order ? order : b.Place - a.Place));

    /// <summary>The list's first entry is proven.</summary>
    public void Run()
    {
        Enqueue(new(list.Entries[0], 0, null), _model.Count - 1);
        while (_open.TryDequeue(out (Part Part, int Place) next, out (Score Bound, int) rank))
        {
            list.Cap(rank.Bound);
            if (list.IsDone || control.ShouldStop() || !TrySplit(next.Part, next.Place))
            {
                return;
            }

            Enqueue(next.Part, next.Place - 1);
        }

        list.Exhaust();
    }

    private void Enqueue(Part part, int place)
    {
        if (place >= part.Place)
        {
            Score best = part.Best.Score;
            Score? changed = _changes.At(place) is { } profit ? list.AtMost(profit) : null;
            _open.Enqueue((part, place), (changed < best ? changed.Value : best, place));
        }
    }

    // False if a piece could not be solved.
    private bool TrySplit(Part part, int place)
    {
        (long[] low, long[] high, int pivot) = (new long[_model.Count], new long[_model.Count], _changes.Order[place]);
        foreach ((int item, long count) in part.Best.Picks)
        {
            low[item] = high[item] = count;
        }

        long copies = low[pivot];
        foreach (int item in _changes.Order.AsSpan(place))
        {
            (low[item], high[item]) = _model.RangeOf(item);
        }

        (long fewest, long most) = place == part.Place && part.Range is { } range ? range : _model.RangeOf(pivot);
        return (copies == fewest || TrySolve(fewest, copies - 1)) && (copies == most || TrySolve(copies + 1, most));

        bool TrySolve(long from, long to)
        {
            (low[pivot], high[pivot]) = (from, to);
            (Model piece, Func<Selection, Pick[]> restore) = _model is { Needs: [], Conflicts: [] } && !_model.GroupingsUsed().Any()
                ? Shrunk(low, high)
                : (Ruled(low, high), selection => [.. selection]);
            var found = TieBreaks.Solve(piece, control);
            if (found.Selection is { } best && restore(best) is var picks && list.Offer(picks) is var score && list.Wants(score))
            {
                Enqueue(new(new(picks, score), place, (from, to)), _model.Count - 1);
            }

            // Among selections worse than the best, a tie-break may improve for ever.
            list.Endless = list.TiesOnly ? null : found.Endless;
            return found.IsProven;
        }
    }

    // The model of the copies that are open, which is as plain as the whole.
    private (Model, Func<Selection, Pick[]>) Shrunk(long[] low, long[] high)
    {
        int[] open = [.. Enumerable.Range(0, _model.Count).Where(item => low[item] < high[item])];
        Model rest = new SettledItems(_model, Selection.Of(low), open).Smaller with
        {
            Then = Array.ConvertAll(_model.Then, tie => tie with { Measure = tie.Measure.Take(open) }),
            Rules = new() { Quantities = Array.ConvertAll(open, i => high[i] == Item.Unlimited ? high[i] : high[i] - low[i]) },
        };
        return (rest, Restore);

        Pick[] Restore(Selection further)
        {
            long[] counts = [.. low];
            foreach ((int place, long copies) in further)
            {
                counts[open[place]] = Selection.Countable((Int128)counts[open[place]] + copies);
            }

            return [.. Selection.Of(counts)];
        }
    }

    // Groups and links need all the items. A rule can require one copy, and a limit on groups of one item any more.
    private Model Ruled(long[] low, long[] high) => _model with
    {
        Rules = new() { Quantities = [.. high], Required = Enumerable.Range(0, low.Length).Where(i => low[i] > 0).ToHashSet() },
        Constraints =
        [
            .. _model.Constraints,
            .. low.Where(copies => copies > 1).Distinct().Select(copies => new Constraint(Measure.Items, copies, null)
            {
                Per = Groupings.ByKey("item", low.Length, item => low[item] == copies ? item : null),
            }),
        ],
    };

    /// <summary>The selections that agree with their best before a place in the order, and have a range at it.</summary>
    private sealed record Part(Entry Best, int Place, (long Low, long High)? Range);
}
