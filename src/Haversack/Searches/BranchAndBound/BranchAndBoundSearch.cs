using System.Diagnostics.CodeAnalysis;
using System.Numerics;
using Haversack.Kernels;
using Haversack.Lp;
using Haversack.Models;
using Haversack.Presolve;
using Haversack.Runtime;
using Haversack.Searches.Aggregates;

namespace Haversack.Searches.BranchAndBound;

/// <summary>Rounds of branch and bound on a small dense tableau, with every bound proven.</summary>
/// <remarks>
/// Branching on the number of items and fixing by reduced costs follow Vimont, Boussier and Vasquez, 2008, "Reduced
/// costs propagation in an efficient implicit enumeration for the 01 multidimensional knapsack problem".
/// </remarks>
internal sealed class BranchAndBoundSearch<T> : IRowSearch
    where T : struct, IBinaryInteger<T>
{
    // A step of the other searches takes about as long as visiting so many entries of a tableau.
    private const int WorkInStep = 4;

    // The first round leaves about so many columns open: a tree that is over at once.
    private const int CoreColumns = 12;

    // Dives get a half of the tree's work until there is a selection to give, and then a sixteenth.
    private const int FirstDiveShare = 2;
    private const int LaterDiveShare = 16;

    private readonly RowModel<T> _model;
    private readonly Incumbent _best;
    private readonly Tableau _root = new();
    private readonly long _treeMemory;
    private readonly IEnumerator<bool> _course;
    private List<Member<T>[]> _families;
    private ScaledModel _scaled;
    private TreeContext _context;
    private Tree _tree;
    private ParallelTree _trees;
    private Tree? _diver;
    private long _earlierWork;
    private long _lastWork;
    private long _nextPause;
    private int _dives;

    /// <param name="model">The rows.</param>
    /// <param name="families">Each becomes an aggregate.</param>
    /// <param name="best">The model's.</param>
    /// <param name="proven">The bound to go on from. It keeps its own pace from there, whatever others prove.</param>
    /// <exception cref="NotSupportedException">An item has too many copies.</exception>
    public BranchAndBoundSearch(RowModel<T> model, List<Member<T>[]> families, Incumbent best, BigInteger? proven)
    {
        if (model.Copies.Max() > T.CreateChecked(RowForm.MostCopies))
        {
            throw new NotSupportedException(
                $"The limits allow more than {RowForm.MostCopies} copies of one item, which is the most with several "
                + "limits. Give smaller quantities, or use larger units.");
        }

        best.Control.Note(Route.BranchAndBound);
        (_model, _families, _best, Standing) = (model, families, best, SharedStanding.Of(model, best));
        (_treeMemory, _course) = (best.Control.MemoryLimit / (best.Control.Threads + 1), Search());
        Bound = proven ?? Standing.Bound;
        Build([]);
    }

    public SharedStanding Standing { get; }

    /// <summary>The dual value of each row at the root, once that is solved.</summary>
    public double[] Duals { get; private set; } = [];

    public long Steps => (_earlierWork + _tree.Work + (_diver?.Work ?? 0)) / WorkInStep;

    public BigInteger Bound { get; private set; }

    /// <summary>Improves the incumbent, for no more than about so many steps after the root.</summary>
    /// <returns>The dual value of each row at the root, or none if the memory ran out before that.</returns>
    public static double[] Try(RowModel<T> model, List<Member<T>[]> families, Incumbent best, long steps)
    {
        using var search = new BranchAndBoundSearch<T>(model, families, best, best.Bound);
        try
        {
            search.Run(Math.Min(steps, best.Control.Patience));
        }
        catch (InsufficientMemoryException)
        {
            // It was only a try.
        }

        best.Control.Charge(search.Steps);
        return search.Duals;
    }

    public bool Run(long steps)
    {
        _lastWork = _tree.Work + (WorkInStep * Math.Min(steps, long.MaxValue / (4 * WorkInStep)));
        return Standing.Turn(_course.MoveNext);
    }

    public void Dispose()
    {
        _trees.Dispose();
        _tree.Dispose();
        _diver?.Dispose();
        _root.Dispose();
        _course.Dispose();
    }

    [MemberNotNull(nameof(_scaled), nameof(_context), nameof(_tree), nameof(_trees))]
    private void Build(List<Member<T>[]> lattice)
    {
        _scaled = ScaledModel.Of(_model, [.. lattice, .. _families], _best, lattice.Count);
        _context = new(_scaled, Standing);
        _tree = new(_context, _treeMemory);
        _trees = new(_context, _tree, _treeMemory);
    }

    // Yields whenever a turn is over.
    private IEnumerator<bool> Search()
    {
        Rounds rounds = SolveRoot();
        for (bool mayRestart = true; Standing.Bound >= Standing.Floor;)
        {
            BigInteger aim = rounds.Aim(Standing.Floor, Bound);
            long before = _trees.Work;
            _tree.Aim = _scaled.Below(aim);
            _tree.Start(_root, _tree.Aim);
            bool isDone = false;
            while (!isDone && Standing.Bound >= Standing.Floor)
            {
                int threads = _diver is not null ? _best.Control.Threads : 1;
                isDone = _trees.Run(Math.Min(_nextPause - _trees.Work, _lastWork - _tree.Work), threads);
                if (isDone)
                {
                    Limit(aim - 1);
                    rounds.Widen(_trees.Work - before);
                }

                if (_tree.Work >= _lastWork && Standing.Bound >= Standing.Floor)
                {
                    yield return true;
                }

                if (_trees.Work < _nextPause || Standing.Bound < Standing.Floor)
                {
                    continue;
                }

                if (mayRestart && TryRestart())
                {
                    (rounds, isDone) = (SolveRoot(), true);
                }
                else
                {
                    Dive(_scaled.Below(rounds.Aspired));
                }

                mayRestart = false;
            }
        }
    }

    private Rounds SolveRoot()
    {
        double bound = _tree.SolveRoot(_root);
        Duals = _scaled.DualsAt(_root, _model.Rows.Length);
        (_nextPause, _lastWork) = (_tree.Work + _best.Control.Tuning.TreeWorkAlone, _lastWork + _tree.Work);
        if (!double.IsFinite(bound))
        {
            // There is nothing to aim below, and one round takes in every profit.
            return new(Aspiration.Parts * (Standing.Least - 1), Bound, 0);
        }

        Limit(_scaled.Floor(bound));
        const int Parts = Aspiration.Parts;
        return new(_scaled.Floor(Parts * bound), Bound, _scaled.Floor(Parts * FirstGap(CoreColumns)));
    }

    private void Limit(BigInteger bound)
    {
        Bound = BigInteger.Min(bound, Bound);
        Standing.Limit(bound);
    }

    // A search that has taken a while may find aggregates worth starting again for.
    private bool TryRestart()
    {
        List<Member<T>[]> lattice = LatticeAggregates.Find(_model, Duals);
        List<Member<T>[]> alike = BindingFamilies.Find(_model, Duals, _best.Effort);
        bool isNew = lattice.Count > 0 || alike.Sum(family => family.Length) > _families.Sum(family => family.Length);
        if (isNew)
        {
            _families = alike.Count > 0 ? alike : _families;
            (_earlierWork, _lastWork) = (_tree.Work, _lastWork - _tree.Work);
            _trees.Dispose();
            _tree.Dispose();
            Build(lattice);
        }

        return isNew;
    }

    // A round finds nothing until it finds the optimum. So now and then a short search, among few columns but with no
    // aim, looks for any good selection.
    private void Dive(double aspired)
    {
        _diver ??= new(_context, _treeMemory);
        bool hasSelection = Standing.Target > Standing.Least;
        long work = _trees.Work, share = work / (hasSelection ? LaterDiveShare : FirstDiveShare);

        // Few columns may hold no selection at all, so every other dive for a first one takes them all.
        bool isWhole = !hasSelection && _dives++ % 2 == 1;
        double profit = isWhole ? _context.Target : Math.Max(_context.Target, aspired);
        bool isProof = profit == _context.Target;
        _diver.Start(_root, profit);
        if (_diver.Run(_diver.Work + share) && isProof)
        {
            Standing.Exhaust();
        }

        _nextPause = 2 * work;
        if (!Standing.IsOpen())
        {
            throw new StoppedException();
        }
    }

    // The gap that leaves about so many columns open.
    private unsafe double FirstGap(int columns)
    {
        Span<double> least = stackalloc double[Math.Min(columns, _root.Count / 3) + 1];
        least.Fill(double.MaxValue);
        Columns all = _root.Columns;
        for (int j = 0; j < all.Count; j++)
        {
            double loss = all[j]->Variable >= 0 ? Math.Abs(all[j]->Loss) : double.MaxValue;
            for (int k = least.Length - 1; k >= 0 && loss < least[k]; k--)
            {
                least[k] = k > 0 && loss < least[k - 1] ? least[k - 1] : loss;
            }
        }

        double gap = least[^1];
        return Math.Max(gap < double.MaxValue ? gap : 0, Math.Max(_scaled.ProfitUnit, 8 * _scaled.Rows[0].Error));
    }
}
