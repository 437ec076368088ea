namespace Haversack.Searches.BranchAndCut;

/// <summary>The nodes that wait for a thread, by falling bound, and the bound of the whole tree.</summary>
/// <param name="context">Hears of that bound.</param>
/// <param name="mostBytes">For the nodes.</param>
internal sealed class OpenNodes(CutContext context, long mostBytes)
{
    private readonly PriorityQueue<Node, (double, int)> _waiting = new();

    // Each thread is somewhere below the node that it took.
    private readonly List<Node> _taken = [];
    private long _bytes;
    private double _bound = double.PositiveInfinity;

    /// <summary>No selection that reaches the floor earns more.</summary>
    public double Bound => Volatile.Read(ref _bound);

    /// <summary>The bound of the first node that waits.</summary>
    public double Next { get; private set; } = double.NegativeInfinity;

    /// <summary>Whether threads must keep their nodes, and so search depth first.</summary>
    public bool IsFull => _bytes > mostBytes;

    /// <summary>Whether some thread has found nothing to take.</summary>
    public bool IsWanted { get; private set; }

    public bool IsDone => Bound < context.Floor;

    public int Count => _waiting.Count;

    public void Add(Node node)
    {
        lock (_waiting)
        {
            _waiting.Enqueue(node, (-node.Bound, -node.Depth));
            (_bytes, Next, IsWanted) = (_bytes + node.Bytes, Math.Max(Next, node.Bound), false);
        }
    }

    /// <summary>Takes the best node, if one that matters waits.</summary>
    public Node? Take()
    {
        lock (_waiting)
        {
            if (!_waiting.TryDequeue(out Node? node, out _))
            {
                IsWanted = true;
                return null;
            }

            _taken.Add(node);
            _bytes -= node.Bytes;
            Next = _waiting.TryPeek(out Node? next, out _) ? next.Bound : double.NegativeInfinity;
            return node;
        }
    }

    /// <summary>Notes that all below a node that was taken is closed, or waits again.</summary>
    public void Finish(Node node)
    {
        lock (_waiting)
        {
            _taken.Remove(node);
            double bound = Next, before = _bound;
            _taken.ForEach(taken => bound = Math.Max(bound, taken.Bound));
            Volatile.Write(ref _bound, bound);
            if (Math.Floor(bound) < Math.Floor(before) || bound < context.Floor)
            {
                context.Limit(bound);
            }
        }
    }
}
