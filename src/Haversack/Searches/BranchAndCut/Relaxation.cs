using System.Runtime.InteropServices;
using Haversack.Lp;
using Haversack.Lp.Sparse;
using Haversack.Models;
using Haversack.Runtime;
using Haversack.Runtime.Memory;
using Haversack.Searches.Cuts;
using Haversack.Searches.Domains;

namespace Haversack.Searches.BranchAndCut;

/// <summary>
/// One thread's linear relaxation: the ranges of a domain, and those of the rows that seem to matter.
/// </summary>
internal sealed class Relaxation
{
    private const double Violated = 1e-6;

    private readonly CutContext _context;
    private readonly Domain _domain;
    private readonly Effort _effort;
    private readonly SparseSimplex _simplex;

    // What a profit of 1 in the simplex is worth.
    private readonly double _unit;

    // For each row of the simplex: the row, its name, and the looks since it was last tight.
    private readonly List<Inequality> _rows = [];
    private readonly List<int> _names = [];
    private readonly List<int> _ages = [];

    // For each name: the row of the simplex, or −1.
    private readonly List<int> _places = [];
    private readonly List<(int Row, double Factor)> _factors = [];
    private Scratch<double> _duals;
    private Scratch<int> _scratch;

    public Relaxation(CutContext context, Domain domain, Effort effort)
    {
        RowModel<long> model = context.Model;
        (_context, _domain, _effort, Proof, Point) = (context, domain, effort, new(model), new double[model.Count]);
        _unit = Math.ScaleB(1, (int)long.Log2(model.Profits.Max(Math.Abs)));
        int[] lengths = effort.Map(model.Count, item => context.Capacities.ColumnOf(item).Length + 2);
        _simplex =
            new(Array.ConvertAll(model.Profits, profit => profit / _unit), model.Copies, lengths, 1 / _unit, effort);
    }

    /// <summary>Of the last solve.</summary>
    public DualBound Proof { get; }

    /// <summary>The copies of each item, since they were last <see cref="ReadPoint">read</see>.</summary>
    public double[] Point { get; }

    /// <summary>The items that are fractional there.</summary>
    public List<int> Fractional { get; } = [];

    /// <summary>What the simplex thinks its point earns.</summary>
    public double Estimate => _simplex.Profit * _unit;

    public long Entries => _simplex.Matrix.Entries;

    public IEnumerable<int> TightNames => _names.Where((_, row) => _simplex.IsTight(row));

    /// <summary>How many of so many relaxations like this one fit in their third of the memory.</summary>
    public int Affordable(int wanted)
    {
        long bytes = Math.Max(_context.Control.MemoryLimit / 3, _context.Control.Tuning.NegligibleBytes);
        return (int)Math.Min(wanted, bytes / (_simplex.Bytes + 1));
    }

    /// <summary>Puts a row of the context in, unless it is.</summary>
    public void Include(int name)
    {
        Track();
        if (_places[name] < 0)
        {
            Inequality row = _context.Rows[name];
            RequireMemory();
            _simplex.AddRow(row.Items, row.Weights, row.Scale, row.Scale * row.Least, row.Scale * row.Most);
            _places[name] = _rows.Count;
            _rows.Add(row);
            _names.Add(name);
            _ages.Add(0);
        }
    }

    /// <summary>Puts in the rows that the point breaks, and says whether there were any.</summary>
    public bool IncludeBroken()
    {
        Track();
        int before = _rows.Count;
        for (int name = 0; name < _places.Count && before < _places.Count; name++)
        {
            if (_places[name] < 0)
            {
                _effort.Spend(1 + (_context.Rows[name].Length / 4));
                if (_context.Rows[name].ExcessAt(Point) > Violated)
                {
                    Include(name);
                }
            }
        }

        return _rows.Count > before;
    }

    /// <summary>Takes out the rows, from a name on, that have been slack at so many calls in a row.</summary>
    /// <param name="firstName">Earlier rows stay.</param>
    /// <param name="age">That number.</param>
    /// <param name="leastShare">Of the entries. Fewer are not worth new factors.</param>
    public void DropSlack(int firstName, int age, double leastShare)
    {
        Span<int> ages = CollectionsMarshal.AsSpan(_ages), places = _scratch.Take(_rows.Count);
        (long entries, int kept) = (0, 0);
        for (int row = 0; row < ages.Length; row++)
        {
            ages[row] = _simplex.IsTight(row) || _names[row] < firstName ? 0 : ages[row] + 1;
            places[row] = ages[row] < age ? kept++ : -1;
            entries += places[row] < 0 ? _rows[row].Length + 1 : 0;
        }

        if (entries > leastShare * Entries)
        {
            _simplex.KeepRows(places);
            for (int row = 0; row < places.Length; row++)
            {
                if ((_places[_names[row]] = places[row]) is >= 0 and int place)
                {
                    (_rows[place], _names[place], ages[place]) = (_rows[row], _names[row], ages[row]);
                }
            }

            CollectionsMarshal.SetCount(_rows, kept);
            CollectionsMarshal.SetCount(_names, kept);
            CollectionsMarshal.SetCount(_ages, kept);
        }
    }

    /// <summary>
    /// Solves within the domain, and proves a bound. False if that ended short of the simplex's optimum.
    /// </summary>
    public bool Solve(int mostPivots = int.MaxValue)
    {
        RequireMemory();

        // Far more than a search needs that does not go round in circles.
        mostPivots = Math.Min(mostPivots, 1000 + (20 * _rows.Count) + Point.Length);
        SimplexStatus ending = Pivot(_context.Floor, mostPivots);
        Prove();
        bool isProven = ending == SimplexStatus.CutOff
            ? Proof.Bound < _context.Floor
            : Proof.Bound - Estimate < Proof.Margin + 0.5;
        if (!isProven)
        {
            _simplex.Distrust();
            ending = Pivot(_context.Floor - (2 * Math.Min(Proof.Margin, 1e6)) - 1, mostPivots);
            Prove();
        }

        return ending == SimplexStatus.Optimal;
    }

    /// <summary>Pivots within the domain, and proves nothing.</summary>
    public SimplexStatus Pivot(double floor, int mostPivots)
    {
        FollowDomain();

        // Its profits are perturbed, so it goes a little past the floor.
        return _simplex.Solve((floor - 0.01) / _unit, mostPivots);
    }

    public void Prove() => _effort.Spend(ProveAtOnce() / 4);

    /// <summary>The same without a look at the clock, even after a solve that was stopped. Returns the work.</summary>
    public int ProveAtOnce()
    {
        Span<double> duals = _duals.Take(_rows.Count);
        _simplex.Duals(duals);
        return Proof.Prove(_simplex.Matrix, CollectionsMarshal.AsSpan(_rows), duals, _unit);
    }

    /// <summary>Follows a context that has dropped some of its rows from a name on, but none that is tight.</summary>
    public void Rename(int firstName)
    {
        DropSlack(firstName, 1, 0);
        CollectionsMarshal.SetCount(_places, firstName);
        for (int row = 0; row < _rows.Count; row++)
        {
            if (_names[row] >= firstName)
            {
                _names[row] = _places.Count;
                _places.Add(row);
            }
        }
    }

    /// <summary>The dual value of each of the model's own rows, by the last proof.</summary>
    public double[] ModelDuals()
    {
        double[] duals = new double[_context.Model.Rows.Length];
        for (int row = 0; row < _rows.Count; row++)
        {
            if (_names[row] < duals.Length)
            {
                duals[_names[row]] = _duals[row] * _unit * _rows[row].Scale;
            }
        }

        return duals;
    }

    public void ReadPoint()
    {
        Fractional.Clear();
        _simplex.WritePoint(Point);
        foreach (ref readonly BasicVariable basic in _simplex.Basis)
        {
            if (basic.Variable < Point.Length && basic.Variable is int item)
            {
                (double low, double high) = (Proof.Low[item], Proof.High[item]);
                Point[item] = basic.Value > high ? high : basic.Value > low ? basic.Value : low;
                if (Separation.IsFractional(Point[item]))
                {
                    Fractional.Add(item);
                }
            }
        }

        _effort.Spend((Point.Length / 8) + (_rows.Count / 2));
    }

    /// <summary>Whether the point that was read is within the domain.</summary>
    public bool HoldsPoint()
    {
        bool holds = true;
        foreach (int item in _domain.TakeChanged())
        {
            Follow(item);
            holds &= Point[item] >= Proof.Low[item] - Separation.Whole
                && Point[item] <= Proof.High[item] + Separation.Whole;
        }

        return holds;
    }

    /// <summary>The basic items, and then the names of as many tight rows.</summary>
    public int[] SaveBasis()
    {
        Span<int> basis = _scratch.Take(2 * _rows.Count + 1);
        int count = 0;
        foreach (ref readonly BasicVariable basic in _simplex.Basis)
        {
            basis[count] = basic.Variable;
            count += basic.Variable < Point.Length ? 1 : 0;
        }

        for (int row = 0; row < _rows.Count; row++)
        {
            basis[count] = _names[row];
            count += _simplex.IsTight(row) ? 1 : 0;
        }

        _effort.Spend(_rows.Count);
        return basis[..count].ToArray();
    }

    public void LoadBasis(int[] basis)
    {
        Span<int> rows = _scratch.Take(basis.Length / 2);
        for (int k = 0; k < rows.Length; k++)
        {
            Include(basis[rows.Length + k]);
            rows[k] = _places[basis[rows.Length + k]];
        }

        _simplex.SetBasis(basis.AsSpan(0, rows.Length), rows);
    }

    /// <summary>
    /// Starts trials, of which each narrows the domain, pivots, undoes that, and calls <see cref="EndTrial"/>.
    /// </summary>
    public void StartTrials() => _simplex.Save();

    public void EndTrial()
    {
        FollowDomain();
        _simplex.Restore();
    }

    public void EndTrials() => _simplex.Release();

    /// <summary>The sum of rows that is a basic item's row of the tableau.</summary>
    public void TableauRow(int item, List<(Inequality Row, double Factor, bool AtMost)> sum)
    {
        _simplex.InverseRow(item, _factors);
        sum.Clear();
        foreach ((int place, double factor) in _factors)
        {
            Inequality row = _rows[place];
            sum.Add((row, factor * row.Scale, row.HasMost == row.HasLeast ? _simplex.IsAtMost(place) : row.HasMost));
        }
    }

    /// <summary>About the squared length of a basic item's row of the inverse.</summary>
    public double EdgeWeight(int item) => _simplex.WeightOf(item);

    private void RequireMemory()
    {
        if (Affordable(1) == 0)
        {
            throw new InsufficientMemoryException();
        }
    }

    private void FollowDomain()
    {
        ReadOnlySpan<int> items = _domain.TakeChanged();
        foreach (int item in items)
        {
            Follow(item);
        }

        // Only now may it be stopped, as a proof is for the ranges that it has.
        _effort.Spend(3 * items.Length);
    }

    private void Follow(int item)
    {
        (double low, double high) = (_domain.Low[item], _domain.High[item]);
        if (low != Proof.Low[item] || high != Proof.High[item])
        {
            _simplex.SetRange(item, Proof.Low[item] = low, Proof.High[item] = high);
        }
    }

    private void Track()
    {
        while (_places.Count < _context.Rows.Count)
        {
            _places.Add(-1);
        }
    }
}
