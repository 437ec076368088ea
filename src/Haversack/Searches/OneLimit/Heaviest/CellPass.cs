using Haversack.Kernels;
using Haversack.Searches.OneLimit.States;
using Haversack.Searches.OneLimit.Structure;

namespace Haversack.Searches.OneLimit.Heaviest;

/// <summary>
/// Runs the relaxed program over all items from one end, and keeps its tables. Cells start one unit wide and double
/// whenever there are too many, so the pass is as fine as its allowance lets it be.
/// </summary>
internal sealed unsafe class CellPass(ReducedProblem problem, Itinerary itinerary, Hull hull)
{
    private readonly RowList _cells = new(problem.Context);
    private readonly CellMerge _merge = new();
    private readonly CellPrune _prune = new(problem, hull);

    public void Run(bool heaviestFirst, int mostCells, CellScale scale, CellTables tables, CellTables opposite)
    {
        SearchContext context = problem.Context;
        tables.Start(itinerary.Checkpoints);
        hull.Start();
        _cells.Start();
        _merge.Scale = _prune.Scale = scale;
        _merge.Mask = (1L << context.Settings.CellShift) - 1;
        _merge.Heaviest = problem.Slack;
        _prune.Target = problem.Target;
        foreach (ref readonly Ordering.RatioItem item in problem.Items[..problem.Break])
        {
            _merge.Heaviest += item.Weight;
        }

        int pruned = 1;
        for (int done = 1; done <= problem.Count && _cells.Count > 0; done++)
        {
            int heavier = heaviestFirst ? done : problem.Count - done;
            int position = itinerary[heaviestFirst ? done - 1 : heavier];
            Sums flip = problem.Flip(position);
            hull.Decide(position);
            _merge.Heaviest += Math.Min(flip.Weight, 0);
            _merge.Shift = new Shift(flip.Weight, flip.Value, scale.Reduce(flip.Value, flip.Weight));
            if (!context.IsOpen() || !_cells.Apply(_merge))
            {
                return;
            }

            int? checkpoint = itinerary.CheckpointAfter(heavier);
            if (_cells.Count > 0 && (checkpoint is not null || _cells.Count > (2 * pruned) + 8))
            {
                hull.Build(_cells.Rows);
                _prune.Opposite = checkpoint is { } there && opposite.IsComplete ? opposite[there] : null;
                if (!_cells.Apply(_prune))
                {
                    return;
                }

                pruned = _cells.Count;
                Widen(mostCells);
            }

            if (checkpoint is { } here)
            {
                tables.Save(here, _cells.Rows);
            }
        }

        // No cell is heavier than the slack now, and the last has the highest top.
        problem.Limit(_cells.Count == 0 ? -PositiveItems.TotalLimit : _cells.Rows.Profit[_cells.Count - 1]);
        tables.IsComplete = true;
    }

    public void Free() => _cells.Free();

    // Finds the least width at which the present cells would be few enough; the next merge joins them.
    private void Widen(int mostCells)
    {
        Rows cells = _cells.Rows;
        if (cells.Count <= mostCells)
        {
            return;
        }

        // Neighbours share a cell from the width at which their weights differ in no higher bit.
        Span<int> joinedAt = stackalloc int[65];
        for (int row = 1; row < cells.Count; row++)
        {
            joinedAt[64 - (int)long.LeadingZeroCount(cells.Weight[row] ^ cells.Weight[row - 1])]++;
        }

        int shift = 0;
        for (int count = cells.Count - joinedAt[0]; count > mostCells && shift < 60; count -= joinedAt[shift])
        {
            shift++;
        }

        _merge.Mask |= (1L << shift) - 1;
    }
}
