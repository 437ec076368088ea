using Haversack.Runtime;
using Haversack.Searches.Domains;
using Haversack.Searches.Heuristics;

namespace Haversack.Searches.BranchAndCut;

/// <summary>
/// Branch and cut on one model, until it is solved or so many items are fixed that a smaller one pays.
/// </summary>
internal sealed class Attempt : IDisposable
{
    private const double RestartShare = 0.6;

    // The cuts end after so many rounds in a row that close less than this share of the gap.
    private const int MostStalls = 3;
    private const double Stall = 0.04;
    private const int SideRounds = 5;

    // With more entries a round is dear, and one that stalls counts twice.
    private const int ManyEntries = 20_000;

    // Where the selection is poor or missing, the gap is taken to be what the cuts have closed, or this share.
    private const double LikelyGap = 0.002;

    private readonly CutTree _tree;
    private readonly PrimalSearch _primal;
    private readonly IEnumerator<bool> _course;
    private readonly long _earlierSteps;
    private ParallelCutTree? _trees;
    private OpenNodes? _open;
    private long _lastStep;

    /// <param name="context">With the cuts of an earlier attempt.</param>
    /// <param name="neighbourhoods">Which outlive it.</param>
    /// <param name="shares">Likewise.</param>
    /// <param name="earlierSteps">Of the earlier attempts.</param>
    public Attempt(CutContext context, Neighbourhoods neighbourhoods, HeuristicShares shares, long earlierSteps)
    {
        (Context, _tree, _earlierSteps) = (context, new(context), earlierSteps);
        Root = new(context, _tree);
        _primal = new(context, _tree, Root, neighbourhoods, shares);

        // Each part yields wherever it may be put aside or given up. A false has proven that the search is over.
        _course = SolveRoot().Concat(AddCuts()).Concat(Branch()).TakeWhile(goesOn => goesOn).GetEnumerator();
    }

    public CutContext Context { get; }

    public Root Root { get; }

    /// <summary>Between turns, the ranges that hold every selection which reaches the floor.</summary>
    public Domain Domain => _tree.Domain;

    public long Steps => _earlierSteps + _tree.Effort.Steps;

    /// <summary>Of the model's rows, at the root before this attempt's cuts.</summary>
    public double[] Duals { get; private set; } = [];

    /// <summary>The number of items that were fractional then.</summary>
    public int FirstFractional { get; private set; }

    public long Nodes => _tree.Nodes;

    public bool IsBranching => _open is not null;

    /// <summary>Whether the tree has closed less than half of the root's gap.</summary>
    public bool IsSlow => _open is { } open && 2 * (open.Bound - Context.Floor) > Root.Bound - Context.Floor;

    private Relaxation Relaxation => _tree.Relaxation;

    private Tuning Tuning => Context.Control.Tuning;

    /// <summary>Goes on until about that step. False if it has ended.</summary>
    public bool Run(long lastStep)
    {
        (_lastStep, SharedStanding standing) = (lastStep, Context.Standing);
        return standing.Turn(() =>
        {
            while (standing.Bound >= standing.Floor && Root.TryFix()
                && Domain.Open >= RestartShare * Context.Model.Count && _course.MoveNext())
            {
                if (Steps >= lastStep)
                {
                    return true;
                }
            }

            return false;
        });
    }

    public void Dispose()
    {
        _trees?.Dispose();
        _course.Dispose();
    }

    private IEnumerable<bool> SolveRoot()
    {
        // A large root takes long, and may not fit in the memory.
        if (Context.Guide is null && Context.Model.Rows.Length + Context.Model.Count > Tuning.SlowRootSize)
        {
            _primal.Guess();
            yield return true;
        }

        for (int name = 0; name < Context.Rows.Count; name++)
        {
            Relaxation.Include(name);
        }

        yield return Root.TrySolve();
        (Duals, FirstFractional) = (Relaxation.ModelDuals(), Relaxation.Fractional.Count);
        _primal.Round();
        if (Context.Guide is null)
        {
            _primal.DiveFirst();
        }

        // Where a round of cuts costs more than a neighbourhood, items are better fixed first.
        do
        {
            yield return true;
        }
        while (Context.Model.Count > Tuning.SlowRootSize && TryHeuristic());
    }

    private IEnumerable<bool> AddCuts()
    {
        yield return Root.TrySolve();
        (var cuts, double first, int rows) = (new CutRounds(Context, _tree), Root.Bound, Context.Model.Rows.Length);
        int rounds = Math.Min(Tuning.MostCutRounds, Context.IsSide ? SideRounds : int.MaxValue);
        for (int round = 0, stalls = 0; round < rounds && stalls < MostStalls; round++)
        {
            double before = Root.Bound;
            if (!(Relaxation.IncludeBroken() | cuts.TryAdd()))
            {
                break;
            }

            yield return Root.TrySolve();
            double bound = Root.Bound;
            double gap = Math.Min(bound - Context.Floor + 1, Math.Max(first - bound, LikelyGap * Math.Abs(bound)));
            stalls = before - bound > Stall * (gap + 0.01) ? 0 : stalls + (Relaxation.Entries > ManyEntries ? 2 : 1);
            if (round % 4 == 1 || Relaxation.Fractional.Count == 0)
            {
                _primal.Round();
            }

            // Of more rows than items, most are slack, and come back if they are broken.
            Relaxation.DropSlack(firstName: rows > Context.Model.Count ? 0 : rows, age: 2, leastShare: 0);
            while (round % 4 == 3 && TryHeuristic())
            {
                yield return true;
            }

            yield return Root.TrySolve();
        }

        _primal.Round();
        yield return Root.TrySolve();
    }

    private IEnumerable<bool> Branch()
    {
        Root.ForgetSlackCuts();
        _open = new(Context, Context.Control.MemoryLimit / 6);
        _open.Add(new(null, default, Root.Bound) { Basis = Root.Basis });
        _trees = new(Context, _tree, _open);
        for (long start = Steps; !_open.IsDone;)
        {
            if (!TryHeuristic())
            {
                int threads = Steps - start > Tuning.TreeWorkAlone ? Relaxation.Affordable(Context.Control.Threads) : 1;
                _trees.Run(
                    Math.Clamp(_lastStep - Steps, 1, 1 + Math.Max(Tuning.FirstTurnSteps / 4, Steps / 16)), threads);
            }

            yield return true;
        }

        Context.Limit(_open.Bound);
    }

    private bool TryHeuristic() => !Context.IsSide && _primal.TryTurn(Steps);
}
