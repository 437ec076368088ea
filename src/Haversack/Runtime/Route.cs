namespace Haversack.Runtime;

/// <summary>The searches that a solve can run. Each notes itself on the control as it starts.</summary>
[Flags]
internal enum Route
{
    None = 0,
    SampledCores = 1 << 0,
    Rays = 1 << 1,
    Components = 1 << 2,
    ParallelColumns = 1 << 3,
    ExactTotal = 1 << 4,
    Blocks = 1 << 5,
    Groups = 1 << 6,
    Greedy = 1 << 7,
    Wide = 1 << 8,
    OneLimit = 1 << 9,
    Counted = 1 << 10,
    BranchAndBound = 1 << 11,
    ParallelTree = 1 << 12,
    Matches = 1 << 13,
    TreeListing = 1 << 14,
    LawlerPartition = 1 << 15,
    CurveTable = 1 << 16,
    BranchAndCut = 1 << 17,
    Followers = 1 << 18,
    ListedTotals = 1 << 19,
    CutListing = 1 << 20,
}

/// <summary>Names routes for people.</summary>
internal static class RouteNames
{
    // In the order of the bits.
    private static readonly string[] All =
    [
        "sampled-cores", "rays", "components", "parallel-columns", "exact-total", "blocks", "groups", "greedy", "wide",
        "one-limit", "counted", "branch-and-bound", "parallel-tree", "matches", "tree-listing", "lawler-partition",
        "curve-table", "branch-and-cut", "followers", "listed-totals", "cut-listing",
    ];

    /// <summary>A model that needed no search was settled by presolve.</summary>
    public static string[] Names(this Route routes) =>
        routes == Route.None ? ["presolve"] : [.. All.Where((_, bit) => ((int)routes >> bit) % 2 == 1)];
}
