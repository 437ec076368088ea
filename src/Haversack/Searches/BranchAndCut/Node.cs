using Haversack.Searches.Domains;

namespace Haversack.Searches.BranchAndCut;

/// <summary>A part of the search: its parent's ranges, narrowed by a branch.</summary>
/// <param name="parent">Null for the root.</param>
/// <param name="branch">Means nothing at the root.</param>
/// <param name="bound">No selection in it earns more.</param>
internal sealed class Node(Node? parent, Bound branch, double bound)
{
    /// <summary>About what it takes without its arrays.</summary>
    public const int OwnBytes = 256;

    public Node? Parent => parent;

    public Bound Branch => branch;

    public double Bound => bound;

    public int Depth { get; } = parent is null ? 0 : parent.Depth + 1;

    /// <summary>How far the branch moves the parent's point, or 0 if its loss is not to be recorded.</summary>
    public double Distance { get; init; }

    /// <summary>What the parent's point earned.</summary>
    public double Estimate { get; init; }

    /// <summary>The parent's basis, until this node is visited.</summary>
    public int[]? Basis { get; set; }

    /// <summary>What its visit proved of the ranges, for its children.</summary>
    public Bound[] Fixings { get; set; } = [];

    /// <summary>About what it holds while it waits, with its share of its ancestors.</summary>
    public int Bytes => OwnBytes + (sizeof(int) * (Basis?.Length ?? 0)) + (32 * (parent?.Fixings.Length ?? 0));
}
