using Haversack.Models;
using Haversack.Runtime;
using Haversack.Searches.Domains;

namespace Haversack.Searches.Heuristics;

/// <summary>Improves a selection by moving one item, or one and another that makes room for it.</summary>
internal sealed class Exchanges
{
    private readonly Capacities _rows;
    private readonly RowModel<long> _model;
    private readonly Loads _loads;
    private readonly Effort _effort;

    private Exchanges(Capacities rows, long[] counts, Effort effort) =>
        (_rows, _model, _loads, _effort) = (rows, rows.Model, new(rows, counts, effort), effort);

    /// <summary>Copies that earn no less, within about so many steps.</summary>
    public static long[] Improve(Capacities rows, long[] counts, Effort effort, long steps)
    {
        var search = new Exchanges(rows, counts, effort);
        int[] order = effort.Where(counts.Length, item => rows.Model.Profits[item] != 0);
        Array.Sort(Array.ConvertAll(order, item => -Math.Abs(rows.Model.Profits[item])), order);
        effort.Spend(8 * order.Length);
        long lastStep = effort.Steps + steps;
        for (bool goesOn = search._loads.Broken == 0; goesOn;)
        {
            goesOn = false;
            Array.ForEach(order, search.Fill);
            foreach (int item in order.TakeWhile(_ => effort.Steps < lastStep))
            {
                goesOn |= search.TryExchange(item);
            }
        }

        return search._loads.Counts;
    }

    private void Fill(int item)
    {
        bool up = _model.Profits[item] > 0;
        long steps = _loads.Range(item, up);
        _effort.Spend();
        foreach ((int row, long weight) in steps > 0 ? _rows.Against(item, up) : [])
        {
            if (Math.Abs(weight) > _loads.Room[row])
            {
                return;
            }

            steps = steps == 1 ? 1 : Math.Min(steps, _loads.Room[row] / Math.Abs(weight));
        }

        if (steps > 0)
        {
            _loads.Move(item, up ? steps : -steps);
        }
    }

    private bool TryExchange(int item)
    {
        (long gain, int step) = (Math.Abs(_model.Profits[item]), Math.Sign(_model.Profits[item]));
        if (_loads.Range(item, step > 0) == 0)
        {
            return false;
        }

        _loads.Move(item, step);
        (int shortest, int best, int bestStep, long least) = (-1, -1, 0, gain);
        foreach ((int row, _) in _rows.Against(item, step > 0))
        {
            if (_loads.Room[row] < 0 && (shortest < 0 || _rows.TermsOf(row).Length < _rows.TermsOf(shortest).Length))
            {
                shortest = row;
            }
        }

        foreach ((int other, long weight) in shortest < 0 ? [] : _rows.TermsOf(shortest))
        {
            int back = -Math.Sign(weight);
            if (other != item && -back * _model.Profits[other] < least && _loads.Range(other, back > 0) > 0
                && Math.Abs(weight) >= -_loads.Room[shortest])
            {
                _loads.Move(other, back);
                (best, bestStep, least) =
                    _loads.Broken == 0 ? (other, back, -back * _model.Profits[other]) : (best, bestStep, least);
                _loads.Move(other, -back);
            }
        }

        _effort.Spend(shortest < 0 ? 0 : _rows.TermsOf(shortest).Length / 2);
        if (shortest >= 0)
        {
            _loads.Move(best < 0 ? item : best, best < 0 ? -step : bestStep);
        }

        return shortest < 0 || best >= 0;
    }
}
