using Haversack.Runtime.Settings;

namespace Haversack.Runtime;

/// <summary>Spoils the result of the search for one limit.</summary>
internal delegate void Sabotage(Standing<long> standing, Span<ulong> packed);

/// <summary>
/// The sizes at which a solve changes its method. None changes an optimum, so tests lower them to send models of a
/// dozen items down the paths of large ones.
/// </summary>
internal sealed record Tuning
{
    public static Tuning Default { get; } = new();

    public EngineSettings Engine { get; init; } = EngineSettings.Default;

    public CountedSettings Counted { get; init; } = CountedSettings.Default;

    public GreedySettings Greedy { get; init; } = GreedySettings.Default;

    /// <summary>For the tests of the checked exit.</summary>
    public Sabotage? Sabotage { get; init; }

    /// <summary>
    /// Up to so many plain items, an incumbent and its big integers would be a noticeable part of the solve.
    /// </summary>
    public int ShortCutItems { get; init; } = 10_000;

    /// <summary>A reduction of no more bytes than this is lost in the runtime's own heap, and is not charged.</summary>
    public long NegligibleBytes { get; init; } = 1 << 20;

    /// <summary>With more items, leaving a few copies of each open costs less than exact arithmetic on them.</summary>
    public int RoughWindowItems { get; init; } = 1 << 16;

    /// <summary>With fewer items, the sample and the cores together are most of the model.</summary>
    public int SampledCoreItems { get; init; } = 4096;

    /// <summary>A first core of so many items for each limit nearly always holds the optimum.</summary>
    public int CoreItemsPerLimit { get; init; } = 400;

    /// <summary>A first core that is hard gets some tens of milliseconds; its proof is not needed.</summary>
    public long FirstCoreSteps { get; init; } = 1 << 22;

    /// <summary>A first try at wide numbers, before they are shortened, keeps its lists within the cache.</summary>
    public long WideFirstBytes { get; init; } = 8 << 20;

    /// <summary>With fewer states, deciding one more group is cheaper than a second list to meet them.</summary>
    public int MeetFromStates { get; init; } = 64;

    /// <summary>The first turn of a component, or of the tree before the blocks: about a millisecond.</summary>
    public long FirstTurnSteps { get; init; } = 1 << 18;

    /// <summary>
    /// A search with less patience than this is a side search: it cuts little, and has none of its own.
    /// </summary>
    public long SideSteps { get; init; } = 1 << 23;

    /// <summary>
    /// Goals that are folded into one get some milliseconds under several limits, before they are staged.
    /// </summary>
    public long FoldedSteps { get; init; } = 1 << 20;

    /// <summary>Without it, branch and cut alone takes the models that it can.</summary>
    public bool HasDenseTree { get; init; } = true;

    /// <summary>The rounds of cuts nearly always stall before this.</summary>
    public int MostCutRounds { get; init; } = 50;

    /// <summary>A first neighbourhood of so many items is solved in about a millisecond.</summary>
    public int NeighbourhoodItems { get; init; } = 40;

    /// <summary>After so many nodes, branch and cut starts again with aggregates if it finds any.</summary>
    public long NodesBeforeAggregates { get; init; } = 1000;

    /// <summary>The first turn of the search for the fewest items that make a total. It settles most.</summary>
    public long FirstTotalSteps { get; init; } = 1 << 20;

    /// <summary>The search for the fewest items under several totals gets so many steps before the trees do.</summary>
    public long JoinedSteps { get; init; } = 1 << 27;

    /// <summary>A range is as hard to meet as an exact total if the weights are so many times its width.</summary>
    public int FineTotal { get; init; } = 20;

    /// <summary>So many sums of half a row's items are sorted in some milliseconds.</summary>
    public int MostHalfSums { get; init; } = 1 << 17;

    /// <summary>Larger sets are past a depth-first search, and matches that large are many.</summary>
    public int MostPicks { get; init; } = 24;

    /// <summary>With more copies of an item than this, the counted search takes turns with the tree.</summary>
    public int ManyCopies { get; init; } = 64;

    /// <summary>The first of those turns, in steps of the tree.</summary>
    public long FirstCountedSteps { get; init; } = 1 << 19;

    /// <summary>Fewer short rows than this cost a tableau less than blocks would.</summary>
    public int BlockRows { get; init; } = 6;

    /// <summary>The first round of the blocks leaves about so many items open, which a tree settles at once.</summary>
    public int FirstBlockItems { get; init; } = 24;

    /// <summary>A block that takes more steps than this to enumerate keeps its rows, and is left to the tree.</summary>
    public int BlockSteps { get; init; } = 1 << 17;

    /// <summary>A block with more configurations than this is a smaller model with its own rows.</summary>
    public int MostConfigurations { get; init; } = 2048;

    /// <summary>With more entries than this in the short rows' tableau, Kelley's method finds duals sooner.</summary>
    public long LargeTableau { get; init; } = 1 << 15;

    /// <summary>With more rows or items than this the root takes long enough for a first selection to matter.</summary>
    public int SlowRootSize { get; init; } = 1500;

    /// <summary>With more entries than this in the short rows' tableau, its root is too slow for a try.</summary>
    public long SlowTableau { get; init; } = 1 << 19;

    /// <summary>
    /// With fewer rows than this, all fit in two vectors of a column, and none is worth keeping sparse.
    /// </summary>
    public int SparseFromRows { get; init; } = 7;

    /// <summary>The tree's work before it turns to threads, dives and lattices: about a millisecond.</summary>
    public long TreeWorkAlone { get; init; } = 1 << 20;

    /// <summary>A thread's work between looks at the idle ones, so that they wait some tens of microseconds.</summary>
    public long TreeWorkAtOnce { get; init; } = 1 << 15;

    /// <summary>A node with no more open copies than this is enumerated around its point, not bisected.</summary>
    public int EnumeratedCopies { get; init; } = 64;

    /// <summary>With no more rows than this, the tableau of a list is linear in the items, however many.</summary>
    public int ListingRows { get; init; } = 64;

    /// <summary>A tableau with more entries than this is slow to build, and another lister is quicker.</summary>
    public long ListingTableau { get; init; } = 1 << 21;

    /// <summary>A curve's table holds so many capacities at most: 256 MB of profits.</summary>
    public int CurveTableCells { get; init; } = 1 << 25;

    /// <summary>Of a block of that table: enough for the vector loop, and few for one line to stay near.</summary>
    public int CurveBlockCells { get; init; } = 512;
}
