using Haversack.Runtime;
using Haversack.Searches.Domains;

namespace Haversack.Searches.BranchAndCut;

/// <summary>One thread of the branch and cut. It takes the node with the best bound, and plunges from there.</summary>
internal sealed class CutTree
{
    // A plunge always goes on down. It goes back up while its bound keeps this share of the gap between the floor and
    // the best bound.
    private const double PlungeShare = 0.5;

    // Every few nodes, the rows that have been slack at so many such looks leave, if they hold this share of entries.
    private const int NodesPerLook = 4;
    private const int SlackLooks = 8;
    private const double SlackShare = 0.2;

    // After so many solves a node is split as it stands: fixing and solving could take turns a copy at a time.
    private const int MostSolves = 256;
    private const int LongPath = 64;

    private readonly CutContext _context;
    private readonly ReliabilityBranching _branching;

    // The nodes whose ranges the domain has, from the root down, each with the mark before its own.
    private readonly List<(Node Node, int Mark)> _path = [];
    private readonly List<Node> _own = [];
    private readonly Stack<Node> _way = new();
    private readonly List<Bound> _fixings = [];
    private Node? _lastSolved;

    public CutTree(CutContext context)
    {
        (_context, Effort) = (context, context.NewEffort());
        Domain = new(context.Capacities, Effort);
        Relaxation = new(context, Domain, Effort);
        _branching = new(context, Domain, Relaxation, Effort);
    }

    public Effort Effort { get; }

    public Domain Domain { get; }

    public Relaxation Relaxation { get; }

    public long Nodes { get; private set; }

    /// <summary>Goes back to the ranges that hold for the whole tree, so that they may be narrowed.</summary>
    public void Leave()
    {
        LeaveTo(0);
        _lastSolved = null;
    }

    /// <summary>Searches below one of the open nodes for a while. False if none waits.</summary>
    public bool Plunge(OpenNodes open, Func<bool> isPaused)
    {
        if (open.Take() is not { } top)
        {
            return false;
        }

        _own.Add(top);
        for (int visited = 0; _own is [.., Node node]; visited++)
        {
            _own.RemoveAt(_own.Count - 1);
            if (node.Bound < _context.Floor)
            {
                continue;
            }

            double enough = _context.Floor + (PlungeShare * (open.Next - _context.Floor));
            bool goesOn = node.Bound >= enough || open.IsFull || node.Parent == _lastSolved;
            if (visited > 0 && (!goesOn || isPaused()))
            {
                open.Add(node);
                continue;
            }

            Visit(node);
            if (open.IsWanted && _own.Count > 1)
            {
                open.Add(_own[0]);
                _own.RemoveAt(0);
            }
        }

        open.Finish(top);
        return true;
    }

    private void Visit(Node node)
    {
        Nodes++;
        Effort.Spend(32);
        (int[]? basis, node.Basis) = (node.Basis, null);
        if (!TryEnter(node))
        {
            return;
        }

        // The last basis is a good start for a child or a sibling.
        bool isNear = _lastSolved is not null && (node.Parent == _lastSolved || node.Parent == _lastSolved.Parent);
        if (basis is not null && !isNear)
        {
            Relaxation.LoadBasis(basis);
        }
        else if (Nodes % NodesPerLook == 0)
        {
            Relaxation.DropSlack(0, SlackLooks, SlackShare);
        }

        _lastSolved = node;
        _fixings.Clear();
        double bound = node.Bound;
        for (int solves = 1; ; solves++)
        {
            bool isSolved = Relaxation.Solve() && solves < MostSolves;
            bound = Relaxation.Proof.Bound < bound ? Relaxation.Proof.Bound : bound;
            if (solves == 1 && node.Distance > 0)
            {
                _branching.Record(node.Branch, node.Distance, node.Estimate, Math.Min(bound, Relaxation.Estimate));
            }

            long floor = _context.Floor;
            if (bound < floor)
            {
                return;
            }

            int known = _fixings.Count;
            Relaxation.ReadPoint();
            Relaxation.Proof.Fixings(floor, _fixings);
            if (!TryNarrow(_fixings, known))
            {
                return;
            }

            if (isSolved && (!Relaxation.HoldsPoint() | Relaxation.IncludeBroken()))
            {
                continue;
            }

            bool isFractional = isSolved && Relaxation.Fractional.Count > 0;
            if ((isFractional ? Choose(node, bound) : Split(bound)) is not { } fork
                || Math.Max(fork.FirstBound, fork.SecondBound) < (floor = _context.Floor))
            {
                return;
            }

            if (Math.Min(fork.FirstBound, fork.SecondBound) >= floor)
            {
                Branch(node, fork);
                return;
            }

            _fixings.Add(fork.FirstBound < floor ? fork.First.Opposite() : fork.First);
            if (!Domain.TryImpose(_fixings[^1]))
            {
                return;
            }
        }
    }

    // A path that is this long moves some item a copy at a time. Halving its range bounds the depth.
    private Fork Choose(Node node, double bound)
    {
        Fork fork = _branching.Choose(bound);
        (int item, long low, long high) = (fork.First.Item, Domain.Low[fork.First.Item], Domain.High[fork.First.Item]);
        return node.Depth > LongPath + Domain.Low.Length && high - low > LongPath
            ? new(Bound.AtMost(item, (low + high) / 2), bound, bound)
            : fork;
    }

    private void Branch(Node node, Fork fork)
    {
        long bytes = _path.Count * (Node.OwnBytes + (sizeof(int) * 2L * Relaxation.Fractional.Count));
        if (bytes > Math.Max(_context.Control.MemoryLimit / 6, _context.Control.Tuning.NegligibleBytes))
        {
            throw new InsufficientMemoryException();
        }

        node.Fixings = [.. _fixings];
        int[] basis = Relaxation.SaveBasis();
        Add(fork.First.Opposite(), fork.SecondBound);
        Add(fork.First, fork.FirstBound);

        void Add(Bound branch, double bound)
        {
            double distance = Math.Abs(branch.Copies - Relaxation.Point[branch.Item]);
            _own.Add(new(node, branch, bound)
            {
                Basis = basis,
                Distance = distance < 1 ? distance : 0,
                Estimate = Relaxation.Estimate,
            });
        }
    }

    // Where doubles see nothing to branch on, the point is tried. If that leaves the node open, any open item is split.
    // Null if there is none, so that the point was the node's one selection.
    private Fork? Split(double bound)
    {
        (long[] low, long[] high) = (Domain.Low, Domain.High);
        long[] counts = Effort.Map(low.Length, i => Math.Clamp((long)Math.Round(Relaxation.Point[i]), low[i], high[i]));
        _context.Standing.Offer(counts);
        Effort.Spend(_context.Model.Items.Length / 2);
        if (Domain.Open == 0)
        {
            return null;
        }

        int item = Enumerable.Range(0, low.Length).Where(Domain.IsOpen).MaxBy(i => counts[i] > low[i]);
        long below =
            counts[item] == low[item] || counts[item] == high[item] ? (low[item] + high[item]) / 2 : counts[item];
        var down = Bound.AtMost(item, below);
        return new(counts[item] <= below ? down : down.Opposite(), bound, bound);
    }

    private bool TryEnter(Node node)
    {
        Node? common = node;
        while (common is not null && (common.Depth >= _path.Count || _path[common.Depth].Node != common))
        {
            _way.Push(common);
            common = common.Parent;
        }

        LeaveTo(common?.Depth + 1 ?? 0);
        while (_way.TryPop(out Node? next))
        {
            _path.Add((next, Domain.Mark));
            if ((next.Parent is not null && !Domain.TryNarrow(next.Branch)) || !TryNarrow(next.Fixings, 0))
            {
                _way.Clear();
                LeaveTo(next.Depth);
                return false;
            }
        }

        return true;
    }

    private bool TryNarrow(IReadOnlyList<Bound> bounds, int first)
    {
        for (int k = first; k < bounds.Count; k++)
        {
            if (!Domain.TryNarrow(bounds[k]))
            {
                return false;
            }
        }

        return Domain.TryPropagate();
    }

    private void LeaveTo(int depth)
    {
        if (depth < _path.Count)
        {
            Domain.Undo(_path[depth].Mark);
            _path.RemoveRange(depth, _path.Count - depth);
        }
    }
}
