using Haversack.Models;
using Haversack.Presolve;
using Haversack.Runtime;
using Haversack.Searches.Domains;

namespace Haversack.Searches.Heuristics;

/// <summary>Fixes most items, and has the small model of the others solved briefly.</summary>
/// <remarks>
/// Each way to choose those items keeps its own size, which grows while its models are solved and shrinks when they are
/// not. After Berthold, 2014, "RENS", and Danna, Rothberg and Le Pape, 2005, "Exploring relaxation induced
/// neighborhoods to improve MIP solutions".
/// </remarks>
internal sealed class Neighbourhoods(SearchControl control, RowSolver<long> solve)
{
    // A neighbourhood leaves some items fixed, and never shrinks far below its first size.
    private const double MostShare = 0.8;
    private const double LeastShare = 0.2;

    // What routing a small model costs, beyond the passes over the large one.
    private const int RoutingSteps = 4000;

    private readonly double[] _sizes =
        Array.ConvertAll(Enum.GetValues<Kind>(), _ => 1.0 * control.Tuning.NeighbourhoodItems);
    private int _turn;

    private enum Kind
    {
        // The items that cost the relaxation least to move; the others stay at its point.
        Core,

        // Those too, and those on which that point and the guide differ; the others stay at the guide.
        Between,

        // Items that share rows with each other; the others stay at the guide.
        Region,
    }

    /// <summary>Copies that earn at least a floor, or null if none were found in about so many steps.</summary>
    public long[]? Search(Vicinity near, long floor, long steps, Effort effort)
    {
        var kind = (Kind)(near.Guide is null ? 0 : _turn++ % _sizes.Length);
        ref double size = ref _sizes[(int)kind];
        size = Math.Min(Math.Max(size, LeastShare * control.Tuning.NeighbourhoodItems), MostShare * near.Domain.Open);
        RowDraft<long> draft = Fix(near, kind, (int)size, effort);
        SearchControl brief = control.Fork(control.Options with { Threads = 1 }).Quietly().Briefly(steps);
        var found = new Incumbent(brief) { MayEndEmpty = true };
        Incumbent above = found.Above(floor, brief, holdsAll: false);
        long before = effort.Steps;
        solve(draft, draft.Count, above);

        // Its steps become the caller's, which charges them in its turn.
        control.Charge(-brief.Spent);
        effort.Spend((int)Math.Min(int.MaxValue, brief.Spent + RoutingSteps + (2 * (effort.Steps - before))));
        size *= !above.IsSolved ? 0.8 : 16 * brief.Spent < steps ? 2 : 4 * brief.Spent < steps ? 1.4 : 1.1;
        return found.Selection?.CopiesOfFirst(near.Point.Length);
    }

    // Fixes the items that are furthest away until so many are left. One that would leave no selection stays open.
    private static RowDraft<long> Fix(Vicinity near, Kind kind, int size, Effort effort)
    {
        (Domain domain, double[] point, long[]? guide) =
            (near.Domain, near.Point, kind == Kind.Core ? null : near.Guide);
        (int[] order, int start) = (effort.Where(point.Length, domain.IsOpen), domain.Mark);
        Array.Sort(
            kind == Kind.Region ? Region.Ranks(near, order, 2 * size, effort) : Array.ConvertAll(order, Loss), order);
        effort.Spend(16 * order.Length);
        for (int k = order.Length - 1; k >= 0 && domain.Open > size; k--)
        {
            (int item, int mark) = (order[k], domain.Mark);
            long least = guide?[item] ?? (long)Math.Floor(point[item] + Vicinity.Whole);
            long most = guide?[item] ?? (long)Math.Ceiling(point[item] - Vicinity.Whole);
            if (!domain.TryNarrow(Bound.AtLeast(item, least)) || !domain.TryImpose(Bound.AtMost(item, most)))
            {
                domain.Undo(mark);
            }
        }

        // Propagation has done all that a row with one open item can do.
        RowModel<long> model = near.Rows.Model;
        model = model with { Rows = Array.FindAll(model.Rows, Binds) };
        var draft = RowDraft<long>.Of(model, [.. domain.Low], [.. domain.High], effort);
        domain.Undo(start);
        effort.Spend(model.Items.Length / 2);
        return draft;

        bool Binds(Row<long> row)
        {
            int open = 0;
            for (int k = row.Start; k < row.End && open < 2; k++)
            {
                open += domain.IsOpen(model.Items[k]) ? 1 : 0;
            }

            return open == 2;
        }

        // Noise makes each neighbourhood another.
        double Loss(int item)
        {
            bool differs = Math.Abs(point[item] - (guide?[item] ?? Math.Round(point[item]))) > Vicinity.Whole;
            return (differs ? -1 : Math.Abs(near.ReducedCosts[item]) + 1e-4) * (512 + effort.Draw(1024));
        }
    }
}
