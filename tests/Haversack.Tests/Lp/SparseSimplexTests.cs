using Haversack.Lp;
using Haversack.Lp.Sparse;
using Haversack.Runtime;
using Haversack.Tests.Searches.OneLimit;

namespace Haversack.Tests.Lp;

/// <summary>Each ending of the sparse simplex is held against its own certificate, by plain loops.</summary>
public class SparseSimplexTests
{
    [Theory]
    [InlineData(8, 5, 3)]
    [InlineData(60, 40, 6)]
    [InlineData(90, 30, 40)]
    [InlineData(500, 700, 2)]
    public void Every_warm_start_ends_with_a_certificate(int columns, int rows, int length)
    {
        var random = new Random(columns);
        HashSet<SimplexStatus> seen = [];
        for (int trial = 0; trial < Sample.Trials / (columns + rows) + 1; trial++)
        {
            var program = new Program(random, columns);
            for (int row = 0; row < rows; row++)
            {
                program.AddRow(random.Next(20) == 0 ? columns : length);
            }

            for (int change = 0; change < 25; change++)
            {
                seen.Add(program.SolveAndCheck());
                Action[] changes = [program.Narrow, program.Widen, () => program.AddRow(length), program.AddColumn,
                    program.DropRows, program.ChangeBasis];
                Array.ForEach(random.GetItems(changes, random.Next(1, 4)), apply => apply());
            }
        }

        Assert.Equal([SimplexStatus.Optimal, SimplexStatus.CutOff], seen.Order());
    }

    [Fact]
    public void New_columns_cost_fewer_pivots_than_a_fresh_start()
    {
        var program = new Program(new(1), 200);
        for (int row = 0; row < 100; row++)
        {
            program.AddRow(12);
        }

        program.SolveAndCheck();
        long fresh = program.Simplex.Pivots;

        for (int column = 0; column < 20; column++)
        {
            program.AddColumn();
            Assert.Equal(SimplexStatus.Optimal, program.SolveAndCheck());
        }

        Assert.InRange(program.Simplex.Pivots - fresh, 1, 20 * fresh / 4);
    }

    [Fact]
    public void A_trial_is_taken_back_without_a_pivot()
    {
        var program = new Program(new(2), 80);
        for (int row = 0; row < 50; row++)
        {
            program.AddRow(10);
        }

        program.SolveAndCheck();
        (SparseSimplex simplex, double profit) = (program.Simplex, program.Simplex.Profit);
        simplex.Save();
        foreach (int column in Enumerable.Range(0, 80).Where(column => simplex.ValueOf(column) > 0.1))
        {
            simplex.SetRange(column, 0, 0);
            simplex.Solve(-1e6, 20);
            Assert.True(simplex.Profit <= profit + 1e-9);
            simplex.SetRange(column, 0, program.High[column]);
            simplex.Restore();
        }

        simplex.Release();
        long pivots = simplex.Pivots;

        Assert.Equal(SimplexStatus.Optimal, program.SolveAndCheck());
        Assert.Equal(pivots, simplex.Pivots);
        Assert.Equal(profit, simplex.Profit, tolerance: 1e-9);
    }

    // The same program twice: in the simplex, and in lists. The planted point keeps every row.
    private sealed class Program
    {
        private readonly Random _random;
        private readonly List<double> _profits;
        private readonly List<double> _planted;
        private readonly List<double> _low;
        private readonly List<long> _copies;
        private readonly List<(Dictionary<int, double> Weights, double Least, double Most)> _rows = [];

        public Program(Random random, int columns)
        {
            _random = random;
            _profits = [.. Enumerable.Range(0, columns).Select(_ => random.Next(-4, 9) / 8.0)];
            _copies = [.. _profits.Select(_ => random.Next(3) == 0 ? 5L : 1)];
            _planted = [.. _copies.Select(copies => copies * random.NextDouble())];
            (_low, High) = ([.. _profits.Select(_ => 0.0)], [.. _copies.Select(copies => (double)copies)]);
            Simplex = new([.. _profits], [.. _copies], new int[columns], 1 / 8.0, Effort.Unwatched);
        }

        public SparseSimplex Simplex { get; }

        public List<double> High { get; }

        public void AddRow(int length)
        {
            int[] columns = [.. Enumerable.Range(0, _profits.Count).OrderBy(_ => _random.Next()).Take(length)];
            long[] weights = Array.ConvertAll(columns, _ => _random.GetItems<long>([8, 8, -8, 3, 5, 13, -2], 1)[0]);
            double total = columns.Zip(weights, (column, weight) => _planted[column] * weight / 8).Sum();
            (double least, double most) = (total - _random.GetItems([0, 1, 50, 50], 1)[0], total + _random.Next(2));
            _rows.Add((columns.Zip(weights).ToDictionary(term => term.First, term => term.Second / 8.0), least, most));
            Simplex.AddRow(columns, weights, 1 / 8.0, least, most);
        }

        public void AddColumn()
        {
            int[] rows = [.. Enumerable.Range(0, _rows.Count).Where(_ => _random.Next(_rows.Count) < 4)];
            double[] weights =
                Array.ConvertAll(rows, row => _rows[row].Weights[_profits.Count] = _random.Next(1, 9) / 8.0);
            _profits.Add(_random.Next(-4, 9) / 8.0);
            _planted.Add(0);
            _low.Add(0);
            _copies.Add(3);
            High.Add(3);
            Simplex.AddColumn(_profits[^1], 3, rows, weights);
        }

        public void Narrow()
        {
            for (int left = 1 + (_profits.Count / 6); left > 0; left--)
            {
                int column = _random.Next(_profits.Count);
                Simplex.SetRange(column, _low[column] = _random.Next(2), High[column] = _low[column]);
            }
        }

        public void Widen()
        {
            for (int column = 0; column < _profits.Count; column++)
            {
                Simplex.SetRange(column, _low[column] = 0, High[column] = _copies[column]);
            }
        }

        public void DropRows()
        {
            int kept = 0;
            int[] places = [.. _rows.Select((_, row) => Simplex.IsTight(row) || _random.Next(8) > 0 ? kept++ : -1)];
            Simplex.KeepRows(places);
            foreach (int row in Enumerable.Range(0, places.Length).Reverse().Where(row => places[row] < 0))
            {
                _rows.RemoveAt(row);
            }
        }

        // Most of these are singular.
        public void ChangeBasis()
        {
            int size = _random.Next(Math.Min(_rows.Count, _profits.Count) + 1);
            int[] Some(int count) => [.. Enumerable.Range(0, count).OrderBy(_ => _random.Next()).Take(size)];
            Simplex.SetBasis(Some(_profits.Count), Some(_rows.Count));
        }

        public SimplexStatus SolveAndCheck()
        {
            double floor = -1 - (5 * _profits.Count);
            SimplexStatus ending = Simplex.Solve(floor, 100_000);
            (double[] duals, double[] reduced) = (new double[_rows.Count], [.. _profits]);
            Simplex.Duals(duals);
            double bound = 0;
            foreach ((var row, double dual) in _rows.Zip(duals))
            {
                bound += dual * (dual > 0 ? row.Most : row.Least);
                foreach ((int column, double weight) in row.Weights)
                {
                    reduced[column] -= dual * weight;
                }
            }

            bound += reduced.Select((cost, column) => cost * (cost > 0 ? High : _low)[column]).Sum();
            if (ending != SimplexStatus.Optimal)
            {
                Assert.True(bound < floor, $"{ending} with a bound of {bound}");
                return ending;
            }

            double[] point = [.. _profits.Select((_, column) => Simplex.ValueOf(column))];
            Assert.All(point, (value, column) => Assert.InRange(value, _low[column] - 1e-6, High[column] + 1e-6));
            Assert.All(_rows, row => Assert.InRange(
                row.Weights.Sum(term => term.Value * point[term.Key]), row.Least - 1e-6, row.Most + 1e-6));
            Assert.Equal(bound, point.Zip(_profits, (value, profit) => value * profit).Sum(), tolerance: 1e-3);
            Assert.Equal(bound, Simplex.Profit, tolerance: 1e-3);
            return ending;
        }
    }
}
