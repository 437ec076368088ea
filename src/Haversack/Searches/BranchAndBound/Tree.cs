using Haversack.Kernels;
using Haversack.Lp;
using Haversack.Runtime;

namespace Haversack.Searches.BranchAndBound;

/// <summary>Depth-first branch and bound on one thread, for the selections that reach an aim and the target.</summary>
/// <remarks>
/// A child holds only the columns that its parent's proof leaves open, so a deep node is a few cache lines.
/// </remarks>
internal sealed unsafe class Tree : IDisposable
{
    // A fraction of a millisecond, and too seldom for the lock to matter.
    private const int WorkBetweenPolls = 1 << 18;

    private readonly TreeContext _context;
    private readonly ScaledModel _model;
    private readonly long _memoryLimit;
    private readonly DualSimplex _simplex = new();
    private readonly SafeBound _safeBound;
    private readonly NodeRows _rows;
    private readonly Branching _branching;
    private readonly Action<Tableau>? _sabotage = TreeContext.Sabotage.Value;

    // The open nodes, the next one last, and after them tableaus to use again.
    private readonly List<Tableau> _nodes = [];
    private readonly Tableau _spare = new();
    private int _open;
    private long _bytes;
    private long _nextPoll = WorkBetweenPolls;

    public Tree(TreeContext context, long memoryLimit)
    {
        (_context, _model, _memoryLimit) = (context, context.Model, memoryLimit);
        (_safeBound, _rows, _branching) = (new(_model), new(_model), new(_model));
    }

    /// <summary>The least scaled profit that this tree looks for, whatever the target.</summary>
    public double Aim { get; set; } = double.NegativeInfinity;

    /// <summary>About the number of entries of tableaus visited.</summary>
    public long Work { get; private set; }

    public int OpenNodes => _open;

    public double[] Settled => _safeBound.Settled;

    private double Floor => Math.Max(Aim, _context.Target);

    /// <summary>Solves the relaxation of the whole model into a tableau, and returns its bound, or NaN.</summary>
    /// <exception cref="StoppedException">The search is over.</exception>
    /// <exception cref="InsufficientMemoryException">The tableaus do not fit.</exception>
    public double SolveRoot(Tableau root)
    {
        List<OpenRange> ranges = _rows.RootRanges();
        Afford(Tableau.BytesFor(ranges.Count - _model.Count, _model.Count, 0) - Tableau.BytesFor(
            _model.Width, _model.Count, 0));
        _rows.Build(root, ranges, []);
        return Relax(root).Bound;
    }

    /// <summary>
    /// Starts from a copy of the root with only the columns that a selection of so much profit could change.
    /// </summary>
    /// <returns>The copy, or null if there is no such selection.</returns>
    public Tableau? Start(Tableau root, double profit)
    {
        _open = 0;
        _simplex.Forget();
        Tableau node = Push(root);
        Work += (long)node.Count * node.Width;
        if (_safeBound.Bound(node, _simplex) < profit)
        {
            _open = 0;
            return null;
        }

        _safeBound.Narrow(node, profit);
        return node;
    }

    /// <summary>Hands the open node nearest the root to an idle tree, which must not be running.</summary>
    public void GiveTo(Tree other)
    {
        Tableau node = _nodes[0];
        other.Push(node);
        Settled.CopyTo(other.Settled, 0);
        _nodes.RemoveAt(0);
        _nodes.Add(node);
        _open--;
    }

    /// <summary>Visits nodes until none is open, which gives true, or the work has reached the given amount.</summary>
    /// <inheritdoc cref="SolveRoot" path="/exception"/>
    public bool Run(long lastWork)
    {
        while (_open > 0 && Work < lastWork)
        {
            Tableau node = _nodes[_open - 1];
            if (!Visit(node))
            {
                _open--;
            }
        }

        return _open == 0;
    }

    public void Dispose()
    {
        _nodes.ForEach(node => node.Dispose());
        _spare.Dispose();
    }

    // False if the last node is closed; otherwise this one and a new one are its children.
    private bool Visit(Tableau node)
    {
        (double bound, bool isSolved) = Relax(node);
        double floor = Floor;
        if (bound < floor)
        {
            return false;
        }

        _safeBound.Narrow(node, floor);
        if (_model.SparseRows.Length > 0)
        {
            _rows.DropSlack(node);
        }

        if (isSolved && _branching.Choose(node) is { } branch)
        {
            Tableau first = Push(node);
            (branch.DownFirst ? first : node).High[branch.Row] = branch.Below;
            (branch.DownFirst ? node : first).Low[branch.Row] = branch.Above;
            return true;
        }

        long[] point = Point(node);
        _context.Standing.Offer(point);
        return !(bound < Floor) && (isSolved && IsSmall(node) ? Peel(node, point) : Split(node, point));
    }

    // Solves a node with all the rows that it needs. A tableau whose claim cannot be proven is built again, once.
    private (double Bound, bool IsSolved) Relax(Tableau node)
    {
        double allowance = 4 * _model.Rows[0].Error;
        for (bool isFresh = false; ;)
        {
            SimplexStatus ending = Pivot(node, Floor - allowance);
            if (ending == SimplexStatus.Optimal && _model.SparseRows.Length > 0 && TryAddRows(node))
            {
                continue;
            }

            double bound = _safeBound.Bound(node, _simplex);
            if (ending == SimplexStatus.Optimal || isFresh || bound < Floor)
            {
                return (bound, ending == SimplexStatus.Optimal);
            }

            allowance += _safeBound.Margin < 1 ? 4 * _safeBound.Margin : 0;
            Rebuild(node, NodeRows.Ranges(node));
            isFresh = true;
        }
    }

    private SimplexStatus Pivot(Tableau node, double floor)
    {
        _sabotage?.Invoke(node);
        // Long columns are visited at the full speed of the vectors, and many are passed over.
        long size = ((long)node.Count * (Math.Min(node.Width, 32) + (Math.Max(0, node.Width - 32) / 3))) + 64;
        int atOnce = (int)(WorkBetweenPolls / size) + 1;
        for (int left = 100 + (20 * node.Rows); ; left -= atOnce)
        {
            long before = _simplex.Pivots;
            SimplexStatus ending = _simplex.Solve(node, floor, Math.Min(left, atOnce));
            Spend((_simplex.Pivots - before + 2) * size);
            if (ending != SimplexStatus.Stalled || left <= atOnce)
            {
                return ending;
            }
        }
    }

    private void Spend(long work)
    {
        if ((Work += work) >= _nextPoll)
        {
            _nextPoll = _context.Standing.IsOpen() ? Work + WorkBetweenPolls : throw new StoppedException();
        }
    }

    private bool TryAddRows(Tableau node)
    {
        List<int> wanted = _rows.Wanted(node);
        if (node.Rows + wanted.Count > node.Width)
        {
            Afford(Tableau.BytesFor(node.Rows + wanted.Count, node.Count, _model.Rows.Length) - _spare.Bytes);
            _spare.CopyFrom(node, node.Rows + wanted.Count);
            node.Swap(_spare);
        }

        foreach (int row in wanted)
        {
            _rows.Add(node, row);

            // In a wide tableau each column is a page of its own.
            Spend(node.Count * (node.Width > 64 ? 16L : 1));
        }

        Work += _model.Rows.Length;
        return wanted.Count > 0;
    }

    private long[] Point(Tableau node)
    {
        long[] counts = Array.ConvertAll(Settled, copies => (long)copies);
        for (int j = 0; j < node.Count; j++)
        {
            if (node.Columns[j]->Variable >= 0)
            {
                counts[node.Columns[j]->Variable] = (long)node.Columns[j]->At;
            }
        }

        for (int i = 0; i < node.Rows; i++)
        {
            if (node.Basic[i] >= 0)
            {
                counts[node.Basic[i]] =
                    Math.Clamp((long)Math.Round(node.Value[i]), (long)node.Low[i], (long)node.High[i]);
            }
        }

        Work += counts.Length * _model.Width;
        return counts;
    }

    private bool IsSmall(Tableau node)
    {
        int most = _context.Control.Tuning.EnumeratedCopies;
        double steps = 0;
        for (int j = 0; j < node.Count && steps <= most; j++)
        {
            steps += node.Columns[j]->Variable < 0 ? 0 : node.Columns[j]->Range;
        }

        for (int i = 0; i < node.Rows; i++)
        {
            steps += node.Basic[i] < 0 ? 0 : node.High[i] - node.Low[i];
        }

        return steps <= most;
    }

    // Every other selection of a node first differs from its point at some item. So each item in turn gives a child
    // for each side, and is then held at the point. The children keep the basis, and the node itself is closed.
    private bool Peel(Tableau node, long[] point)
    {
        int place = _open - 1;
        for (int j = 0; j < node.Count; j++)
        {
            Column* held = node.Columns[j];
            if (held->Variable >= 0 && held->At != held->Far)
            {
                Push(node).Advance(j);
                held->Far = held->At;
            }
        }

        for (int i = 0; i < node.Rows; i++)
        {
            if (node.Basic[i] >= 0 && point[node.Basic[i]] is var copies)
            {
                if (copies > node.Low[i])
                {
                    Push(node).High[i] = copies - 1;
                }

                if (copies < node.High[i])
                {
                    Push(node).Low[i] = copies + 1;
                }

                node.Low[i] = node.High[i] = copies;
            }
        }

        (_nodes[place], _nodes[_open - 1]) = (_nodes[_open - 1], node);
        return false;
    }

    // Where doubles see nothing to branch on and yet prove nothing, any open item is split next to the point. False if
    // there is none, so that the point was the node's one selection.
    private bool Split(Tableau node, long[] point)
    {
        List<OpenRange> ranges = NodeRows.Ranges(node);
        int place = ranges.FindIndex(range => range.Variable >= 0 && range.Low < range.High);
        if (place < 0)
        {
            return false;
        }

        OpenRange whole = ranges[place];
        double below = whole.High - whole.Low > 2
            && (point[whole.Variable] == whole.Low || point[whole.Variable] == whole.High)
            ? Math.Floor((whole.Low + whole.High) / 2)
            : Math.Min(point[whole.Variable], whole.High - 1);
        Tableau other = Push(node);
        ranges[place] = whole with { High = below };
        Rebuild(other, ranges);
        ranges[place] = whole with { Low = below + 1 };
        Rebuild(node, ranges);
        return true;
    }

    private void Rebuild(Tableau node, List<OpenRange> ranges) =>
        _rows.Build(node, ranges, new Span<double>(node.Notes, _model.Rows.Length).ToArray());

    private Tableau Push(Tableau source)
    {
        if (_open == _nodes.Count)
        {
            _nodes.Add(new());
        }

        Tableau node = _nodes[_open];
        if (node.Bytes < source.UsedBytes && _open > 0)
        {
            Afford(source.UsedBytes - node.Bytes);
        }

        node.CopyFrom(source, source.Rows);
        _open++;
        return node;
    }

    private void Afford(long bytes)
    {
        _bytes += Math.Max(0, bytes);
        if (_bytes > _memoryLimit)
        {
            throw new InsufficientMemoryException();
        }
    }
}
