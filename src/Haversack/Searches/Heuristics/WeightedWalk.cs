using Haversack.Models;
using Haversack.Runtime;
using Haversack.Searches.Domains;

namespace Haversack.Searches.Heuristics;

/// <summary>
/// A local search that mends broken rows one at a time, and weighs a row more each time it is stuck on it.
/// </summary>
/// <remarks>
/// The profit is one more row, once there is a selection to beat. A move is one item's, together with whatever keeps
/// its "one of" group whole. After Luteberget and Sartor, 2023, "Feasibility Jump".
/// </remarks>
internal sealed class WeightedWalk
{
    private const int Candidates = 24;
    private const int LeastTabu = 3;
    private const int MostTabu = 12;

    private readonly Capacities _rows;
    private readonly RowModel<long> _model;
    private readonly Effort _effort;
    private readonly long[] _counts;
    private readonly long[] _movedAt;

    // For each item: a row of the model that takes just one of it and its fellows, or −1. For that row: the one taken.
    private readonly int[] _groupOf;
    private readonly int[] _holders;

    // For each capacity and then the profit: what is left, what a unit over costs, and what that cost grows by.
    private readonly long[] _room;
    private readonly double[] _weights;
    private readonly double[] _units;

    // The overfull ones, among others that were.
    private readonly List<int> _broken = [];
    private readonly bool[] _isListed;
    private long _floor;
    private long _turn = MostTabu;
    private long[]? _start;

    public WeightedWalk(Capacities rows, Effort effort)
    {
        (_rows, _model, _effort) = (rows, rows.Model, effort);
        (_counts, _movedAt, _groupOf) = (new long[_model.Count], new long[_model.Count], new int[_model.Count]);
        (_room, _isListed, _holders) = ([.. rows.Most, 0], new bool[rows.Count + 1], new int[_model.Rows.Length]);
        _units = [.. effort.Map(rows.Count, MeanInverse),
            _model.Count / (1 + _model.Profits.Sum(profit => Math.Abs((double)profit)))];
        _weights = [.. _units];
        _groupOf.AsSpan().Fill(-1);
        for (int r = 0; r < _model.Rows.Length; r++)
        {
            Row<long> row = _model.Rows[r];
            foreach (int item in row is { Least: 1, Most: 1 } && _model.Counts(row) ? _model.ItemsOf(row) : [])
            {
                _groupOf[item] = _groupOf[item] < 0 ? r : _groupOf[item];
            }
        }

        double MeanInverse(int row)
        {
            double sum = 1e-9;
            foreach (Term term in rows.TermsOf(row))
            {
                sum += Math.Abs(term.Weight);
            }

            effort.Spend(rows.TermsOf(row).Length);
            return rows.TermsOf(row).Length / sum;
        }
    }

    private int ProfitRow => _rows.Count;

    /// <summary>Copies that keep the rows and earn at least a floor, or null after about so many steps.</summary>
    /// <param name="start">Where to walk from, unless it is the same as last time. It may break rows.</param>
    /// <param name="floor">The least profit.</param>
    /// <param name="steps">The budget.</param>
    public long[]? Walk(long[] start, long floor, long steps)
    {
        (_room[ProfitRow], _floor) = (_room[ProfitRow] + _floor - floor, floor);
        for (int item = 0; item < start.Length && start != _start; item++)
        {
            Move(item, start[item] - _counts[item], isReal: true);
        }

        _start = start;
        for (int row = 0; row < _room.Length; row++)
        {
            List(row);
        }

        for (long lastStep = _effort.Steps + steps; _effort.Steps < lastStep; _turn++)
        {
            _broken.RemoveAll(row => !(_isListed[row] = _room[row] < 0));
            _effort.Spend(8 + _broken.Count);
            if (_broken.Count == 0)
            {
                return [.. _counts];
            }

            Mend(_broken[_effort.Draw(_broken.Count)]);
        }

        return null;
    }

    private void Mend(int row)
    {
        ReadOnlySpan<Term> terms = row == ProfitRow ? [] : _rows.TermsOf(row);
        int length = row == ProfitRow ? _counts.Length : terms.Length, k = _effort.Draw(length), seen = 0;
        (int Item, long Copies, int Other, double Cost) best = (-1, 0, -1, double.MaxValue);
        long tabu = _turn - LeastTabu - _effort.Draw(MostTabu - LeastTabu);
        for (int found = 0; seen < length && found < Candidates; seen++, k = k + 1 == length ? 0 : k + 1)
        {
            (int item, long weight) = row == ProfitRow ? new Term(k, -_model.Profits[k]) : terms[k];
            long range = weight > 0 ? _counts[item] : _model.Copies[item] - _counts[item];
            if (range == 0 || weight == 0 || _movedAt[item] > tabu)
            {
                continue;
            }

            long copies = -Math.Sign(weight) * (range == 1 ? 1 : Math.Clamp(-_room[row] / Math.Abs(weight), 1, range));
            ReadOnlySpan<int> others = _groupOf[item] is not (>= 0 and int group) ? [-1]
                : copies < 0 ? _model.ItemsOf(_model.Rows[group])
                : _counts[_holders[group]] > 0 && _groupOf[_holders[group]] == group ? _holders.AsSpan(group, 1) : [-1];
            double own = Move(item, copies, isReal: false);
            int at = others.Length > 1 ? _effort.Draw(others.Length) : 0;
            for (int tried = 0; tried < Math.Min(others.Length, Candidates); tried++, found++)
            {
                int other = others[(at + tried) % others.Length];
                if (other < 0 || (other != item && _movedAt[other] <= tabu && _counts[other] == (copies > 0 ? 1 : 0)))
                {
                    double cost = own + (other < 0 ? 0 : CostOf(other, -copies));
                    best = cost < best.Cost ? (item, copies, other, cost) : best;
                }
            }

            Move(item, -copies, isReal: false);
        }

        _effort.Spend(seen / 2);
        if (best.Cost >= 0)
        {
            _broken.ForEach(broken => _weights[broken] += _units[broken]);
        }

        if (best.Cost < 0 || (best.Item >= 0 && _effort.Draw(4) == 0))
        {
            Move(best.Item, best.Copies, isReal: true);
            Move(Math.Max(0, best.Other), best.Other < 0 ? 0 : -best.Copies, isReal: true);
        }
    }

    private double CostOf(int item, long copies)
    {
        double cost = CostOf(ProfitRow, -copies * _model.Profits[item], _room[ProfitRow]);
        ReadOnlySpan<Term> column = _rows.ColumnOf(item);
        foreach ((int row, long weight) in column)
        {
            cost += CostOf(row, weight * copies, _room[row]);
        }

        _effort.Spend(3 + (column.Length / 2));
        return cost;
    }

    private double CostOf(int row, long load, long room) =>
        _weights[row] * ((room & (room >> 63)) - ((room - load) & ((room - load) >> 63)));

    // Returns what it cost. One that is not real is about to be taken back.
    private double Move(int item, long copies, bool isReal)
    {
        if (copies == 0)
        {
            return 0;
        }

        double cost = CostOf(item, copies);
        (_counts[item], _room[ProfitRow]) =
            (_counts[item] + copies, _room[ProfitRow] + (copies * _model.Profits[item]));
        foreach ((int row, long weight) in _rows.ColumnOf(item))
        {
            _room[row] -= weight * copies;
            if (isReal)
            {
                List(row);
            }
        }

        if (isReal)
        {
            List(ProfitRow);
            _movedAt[item] = _turn;
            if (_groupOf[item] >= 0 && copies > 0)
            {
                _holders[_groupOf[item]] = item;
            }
        }

        return cost;
    }

    private void List(int row)
    {
        if (_room[row] < 0 && !_isListed[row])
        {
            _isListed[row] = true;
            _broken.Add(row);
        }
    }
}
