using Haversack.Models;
using Haversack.Searches.Cuts;

namespace Haversack.Searches.BranchAndCut;

/// <summary>Finds cuts at the root's point, and adds the best of them to the relaxation.</summary>
internal sealed class CutRounds
{
    private const int MostTableauRows = 50;

    // A round adds so many cuts, and one for every few rows. Of two that are more nearly parallel, it takes one.
    private const int MostCuts = 50;
    private const double MostCosine = 0.9;

    // A row with more slack than so many of its largest weights gives no cut.
    private const int MostSlack = 2;

    private readonly CutContext _context;
    private readonly CutTree _tree;
    private readonly Separation _separation;
    private readonly RoundingCuts _rounding;
    private readonly KnapsackCuts _knapsacks;
    private readonly CliqueCuts _cliques;
    private readonly List<(Inequality Row, double Factor, bool AtMost)> _sum = [];
    private readonly Inequality[] _weighted;

    public CutRounds(CutContext context, CutTree tree)
    {
        (_context, _tree) = (context, tree);
        _separation = new(context.Model.Copies, tree.Domain.Low, tree.Domain.High, tree.Relaxation.Point, tree.Effort);
        (_rounding, _knapsacks) = (new(_separation), new(_separation));
        _cliques = new(context.Capacities, _separation, context.Control.ReductionBytes);
        _weighted = [.. context.ModelRows.Where(row => row.Weights.ContainsAnyExceptInRange(-1, 1))];
    }

    /// <summary>False if there are none.</summary>
    public bool TryAdd()
    {
        Array.ForEach(_weighted, SeparateRow);
        _cliques.Separate(_tree.Relaxation.Fractional);
        SeparateTableau();

        // Long cuts slow every pivot, so a round may add about as many entries as a few full rows have.
        RowModel<long> model = _context.Model;
        long entries = 2000 + (4L * _tree.Domain.Open) + (model.Items.Length / 4);
        List<Inequality> cuts = _separation.Choose(MostCuts + (model.Rows.Length / 4), entries, MostCosine);
        foreach (Inequality cut in cuts)
        {
            _context.Rows.Add(cut);
            _tree.Relaxation.Include(_context.Rows.Count - 1);
        }

        return cuts.Count > 0;
    }

    private void SeparateRow(Inequality row)
    {
        double total = row.TotalAt(_separation.Point);
        _tree.Effort.Spend(row.Length / 2);
        foreach (bool atMost in (ReadOnlySpan<bool>)[true, false])
        {
            double slack = atMost ? row.Most - total : total - row.Least;
            if ((atMost ? row.HasMost : row.HasLeast) && slack * row.Scale < MostSlack)
            {
                _knapsacks.Separate(row, atMost);
                _rounding.Separate(row, atMost);
            }
        }
    }

    // The rows of the items that are far from whole, beside the length of their rows of the inverse.
    private void SeparateTableau()
    {
        (Relaxation relaxation, double[] point) = (_tree.Relaxation, _separation.Point);
        foreach (int item in relaxation.Fractional.OrderByDescending(Promise).Take(MostTableauRows))
        {
            relaxation.TableauRow(item, _sum);
            _rounding.Separate(_sum, mostLength: 100 + (2 * _tree.Domain.Open / 5));
        }

        double Promise(int item)
        {
            double over = point[item] - Math.Floor(point[item]);
            return over * (1 - over) / relaxation.EdgeWeight(item);
        }
    }
}
