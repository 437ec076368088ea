using System.Numerics;
using Haversack.Lp;
using Haversack.Models;
using Haversack.Numbers;
using Haversack.Presolve;
using Haversack.Runtime;
using Haversack.Searches.BranchAndBound;

namespace Haversack.Searches.Blocks;

/// <summary>Keeps many short rows, such as groups and links, out of the general search.</summary>
/// <remarks>
/// The short rows tie the items into blocks. At the rows' dual values each block has a least loss, and a selection near
/// the bound stays near that in every block. So each round settles most items, lists the few configurations that are
/// left to each block, and hands on a small model with hardly any short rows. The gap doubles until it holds the
/// optimum.
/// </remarks>
internal sealed class BlockSearch<T>
    where T : struct, IBinaryInteger<T>
{
    // A round that ended with a bound already lower than its aim is followed by a gap this much wider than that.
    private const double PastProven = 1.25;

    // Beyond this, products of doubles could overflow.
    private const double Huge = 1e100;

    private readonly RowModel<T> _model;
    private readonly List<int> _shared;
    private readonly List<int> _local;
    private readonly RowSolver<T> _solve;
    private readonly Incumbent _best;
    private readonly LagrangianBound<T> _relaxation;
    private readonly BlockEnumeration<T> _enumeration;

    // The least loss of each item's block.
    private readonly double[] _floors;

    private BlockSearch(
        RowModel<T> model, RowSplit rows, LagrangianBound<T> relaxation, RowSolver<T> solve, Incumbent best)
    {
        (_model, _shared, _local, _relaxation, _solve, _best) =
            (model, rows.Shared, rows.Local, relaxation, solve, best);
        (_enumeration, _floors) = (new(model, relaxation, best), new double[model.Count]);
    }

    /// <summary>False if the general search must take the model, with whatever the incumbent has gained.</summary>
    public static bool TryRun(
        RowModel<T> model, RowSplit rows, List<Member<T>[]> families, RowSolver<T> solve, Incumbent best)
    {
        Tuning tuning = best.Control.Tuning;
        long entries = (long)rows.Local.Count * model.Count;
        List<Block> blocks = Block.Split(model, rows.Local, _ => true);
        if (4 * blocks.Max(block => block.Items.Count) > model.Count || rows.Local.Exists(HasManyTotals))
        {
            return false;
        }

        // A short try of the dense tree settles most small models, and its root gives the dual values.
        double[] duals = entries > tuning.LargeTableau && blocks.Count == rows.Local.Count
            ? new KelleyDuals<T>(model, rows.Shared, rows.Local).Duals(best.Effort)
            : entries <= tuning.SlowTableau ? BranchAndBoundSearch<T>.Try(model, families, best, tuning.FirstTurnSteps)
            : [];
        return best.IsSolved || (duals.Length > 0 && TryRun(model, rows, duals, solve, best));

        // Several copies of items of different weights make too many configurations.
        bool HasManyTotals(int r) =>
            !model.Counts(model.Rows[r]) && model.Rows[r].Length > 2
                && model.ItemsOf(model.Rows[r]).ToArray().Any(item => model.Copies[item] > T.One);
    }

    /// <summary>The same for any split of the rows, and any dual values.</summary>
    public static bool TryRun(RowModel<T> model, RowSplit rows, double[] duals, RowSolver<T> solve, Incumbent best)
    {
        var relaxation = new LagrangianBound<T>(model, duals);
        if (!(relaxation.Margin < Huge))
        {
            return false;
        }

        best.Control.Note(Route.Blocks);
        new BlockSearch<T>(model, rows, relaxation, solve, best).Run(Block.Split(model, rows.Local, _ => true));
        return true;
    }

    private void Run(List<Block> blocks)
    {
        double bound = _relaxation.Bound + (2 * _relaxation.Margin) - LeastLosses(blocks);
        BigInteger least = Integers.Big(_model.Reach(_model.Profits).Least);
        if (double.IsNegativeInfinity(bound) || Floor(bound) < least)
        {
            _best.Exhaust();
            return;
        }

        _best.Cap(Floor(bound));
        var aspiration = new Aspiration(Floor(Aspiration.Parts * bound), Floor(Aspiration.Parts * FirstGap()));
        for (; !_best.IsSolved; aspiration.Widen(2))
        {
            aspiration.Pass(_best.Bound!.Value, PastProven);

            // The gap is a reduced cost, so a selection that loses just that much is looked for too.
            BigInteger aim = BigInteger.Min(aspiration.Aim - 1, _best.Bound.Value);
            aim = BigInteger.Max(aim, BigInteger.Max(least, _best.Target ?? least));
            Round(bound - (double)aim + (2 * _relaxation.Margin), _best.Aiming(aim, holdsAll: aim == least));
            if (_best.Bound >= aim)
            {
                // It is solved, or a budget has run out.
                return;
            }
        }
    }

    private static BigInteger Floor(double number) => new(Math.Floor(number));

    // One row on the count loses nothing at its dual value, since its linear relaxation has whole corners.
    private double LeastLosses(List<Block> blocks)
    {
        (double sum, T[] none) = (0, new T[_model.Count]);
        foreach (Block block in blocks.Where(block => !IsOneCount(block)))
        {
            double loss = _enumeration.LeastLoss(block, none, _model.Copies);
            block.Items.ForEach(item => _floors[item] = loss);
            sum += loss;
        }

        return sum;
    }

    private bool IsOneCount(Block block) => block.Rows is [int only] && _model.Counts(_model.Rows[only]);

    // Every block may have an item that loses nothing but the tableau's jitter, so those are not counted.
    private double FirstGap() => Math.Max(1, _relaxation.ReducedCosts
        .Select(Math.Abs)
        .Where(loss => loss > (2 * NodeRows.Jitter) + _relaxation.Margin)
        .Order()
        .Skip(_best.Control.Tuning.FirstBlockItems)
        .FirstOrDefault());

    // Searches at least every selection in which no block loses more than the gap beyond its least.
    private void Round(double gap, Incumbent best)
    {
        (T[] low, T[] high) = (new T[_model.Count], [.. _model.Copies]);
        for (int i = 0; i < _model.Count; i++)
        {
            double value = _relaxation.ReducedCosts[i], steps = (gap + _floors[i]) / Math.Abs(value);
            if (steps < Integers.ToDouble(high[i]))
            {
                T away = T.Min(high[i], T.CreateChecked(Math.Floor(steps)));
                (low[i], high[i]) = value > 0 ? (high[i] - away, high[i]) : (T.Zero, away);
            }
        }

        var narrowed = RowDraft<T>.Of(_model, low, high, _best.Effort);
        if (!new Propagation<T>(narrowed).Run())
        {
            best.Exhaust();
            return;
        }

        var form = new ConfigurationForm<T>(_model, _shared, low, high, best.Control.ReductionBytes);
        int mostConfigurations = best.Control.Tuning.MostConfigurations;
        IEnumerable<int> live = _local.Where(r => narrowed.Rows[r] is not { Least: null, Most: null });
        foreach (Block block in Block.Split(_model, live, item => low[item] < high[item]))
        {
            // Many configurations pay only where they strengthen the bound, or leave one limit and groups.
            int most = _shared.Count > 1 && IsOneCount(block) ? block.Items.Count + 2 : mostConfigurations;
            switch (_enumeration.Configurations(block, low, high, gap + _floors[block.Items[0]], most))
            {
                case []:
                    best.Exhaust();
                    return;
                case { } configurations:
                    form.Add(block, configurations);
                    break;
            }
        }

        RowDraft<T> draft = form.Draft(narrowed.Rows, _best.Effort);
        SearchControl control = best.Control.Holding(form.Bytes);
        _solve(draft, draft.Count, best.Within(ProfitMap.Same, form.Restore, control: control));
    }
}
