using System.Diagnostics;
using System.Numerics;
using Haversack.Numbers;

namespace Haversack.Runtime;

/// <summary>The clock and the budgets of one solve, the record of why it stopped, and its listener.</summary>
internal sealed class SearchControl
{
    private const long Never = long.MaxValue;

    // Smooth to the eye, and too seldom for a listener to slow the search.
    private const int ReportsPerSecond = 20;

    // A step of a list search writes about one word.
    private const int BytesPerStep = 8;

    private readonly Record _solve;
    private Record _stop;

    // For a control with a deadline or a budget of its own: the one that it has a share of.
    private SearchControl? _whole;
    private bool _isBrief;
    private SolveOptions _options = SolveOptions.Default;
    private CancellationToken _token;
    private long _start;
    private long _deadline;

    public SearchControl(SolveOptions? options = null, CancellationToken cancellationToken = default)
    {
        _solve = _stop = new();
        Reset(options, cancellationToken);
    }

    public SolveOptions Options => _options;

    public Tuning Tuning => _options.Tuning;

    /// <summary>The bytes that the search may hold, after what the reductions before it hold.</summary>
    public long MemoryLimit => _options.MemoryLimit ?? Machine.DefaultMemoryLimit;

    /// <summary>The most that one reduction may add to a model. It leaves out whatever would take more.</summary>
    public long ReductionBytes => Math.Max(MemoryLimit / 4, Tuning.NegligibleBytes);

    public int Threads => _options.Threads ?? Environment.ProcessorCount;

    public double Epsilon => _options.Epsilon;

    public bool IsExact => _options.Algorithm == Algorithm.Exact;

    /// <summary>What has stopped a search on this control; <see cref="StopReason.Completed"/> if nothing has.</summary>
    /// <remarks>Another search may go on after one that lacked memory, but none after an interruption.</remarks>
    public StopReason Stop =>
        _stop is { Interruption: StopReason.Completed, LackedMemory: true }
            ? StopReason.MemoryLimit
            : _stop.Interruption;

    /// <summary>The routes that the solve has taken so far, on any of its controls.</summary>
    public Route Routes => _solve.Routes;

    public TimeSpan Elapsed => Stopwatch.GetElapsedTime(_start);

    /// <summary>The user's objective is the profit times this sign, in units of 10^-<see cref="Scale"/>.</summary>
    public int Sign { get; set; }

    public int Scale { get; set; }

    /// <summary>The effort after which a search gives up. Only a <see cref="Briefly">brief</see> one has any.</summary>
    public long Patience { get; private set; } = long.MaxValue;

    /// <summary>The steps that the searches for rows have <see cref="Charge">charged</see> to this share.</summary>
    public long Spent => _stop.Spent;

    /// <summary>Whether anything reads the user's objective while the search runs.</summary>
    public bool NeedsObjective => Epsilon > 0 || _options.Progress is not null;

    /// <summary>Whether somebody listens and a report is due.</summary>
    public bool WantsProgress =>
        _options.Progress is not null && Stopwatch.GetTimestamp() >= Volatile.Read(ref _solve.NextReport);

    /// <summary>Starts the clock for a new solve whose objective is the profit itself. Allocates nothing.</summary>
    public void Reset(SolveOptions? options = null, CancellationToken cancellationToken = default)
    {
        _options = options ?? SolveOptions.Default;
        _token = cancellationToken;
        _solve.NextReport = _start = Stopwatch.GetTimestamp();
        _solve.Routes = Route.None;
        _deadline = _options.TimeLimit is { } limit ? After(_start, limit) : Never;
        (_stop.Interruption, _stop.LackedMemory, _stop.Spent) = (StopReason.Completed, false, 0);
        (Sign, Scale) = (1, 0);
    }

    /// <summary>A control with options of its own, on this clock and token. What stops it stops this one.</summary>
    public SearchControl Fork(SolveOptions options)
    {
        var fork = (SearchControl)MemberwiseClone();
        fork._options = options;
        return fork;
    }

    /// <summary>A control for an exact side search, of which the listener hears nothing.</summary>
    /// <param name="longest">A time limit of its own, which stops no other search.</param>
    public SearchControl Quietly(TimeSpan? longest = null)
    {
        SolveOptions options = _options with { Algorithm = Algorithm.Exact, Epsilon = 0, Progress = null };
        if (longest is not { } limit)
        {
            return Fork(options);
        }

        SearchControl share = Share(options, isBrief: false);
        share._deadline = Math.Min(_deadline, After(Stopwatch.GetTimestamp(), limit));
        return share;
    }

    /// <summary>A control for a search that is only worth a try: it gives up after about so many steps.</summary>
    public SearchControl Briefly(long steps)
    {
        SearchControl share =
            Share(_options with { MemoryLimit = Math.Min(MemoryLimit, BytesPerStep * steps) }, isBrief: true);
        share.Patience = Math.Min(Patience, steps);
        return share;
    }

    /// <summary>A control for what runs while a reduction holds so many bytes.</summary>
    /// <remarks>A copy of the problem cannot be left out, so however large that is, the search keeps a half.</remarks>
    public SearchControl Holding(long bytes) => bytes <= Tuning.NegligibleBytes
        ? this
        : Fork(_options with { MemoryLimit = MemoryLimit - Math.Min(bytes, MemoryLimit / 2) });

    /// <summary>Whether the time is up or the caller has cancelled. Thread-safe; once true, always true.</summary>
    public bool ShouldStop()
    {
        if (_stop.Interruption == StopReason.Completed)
        {
            if (_token.IsCancellationRequested)
            {
                Interrupt(StopReason.Cancelled);
            }
            else if (_deadline != Never && Stopwatch.GetTimestamp() >= _deadline)
            {
                Interrupt(StopReason.TimeLimit);
            }
        }

        return _stop.Interruption != StopReason.Completed;
    }

    /// <summary>Called by whatever gives up for want of memory, as it does so.</summary>
    public void NoteLackOfMemory()
    {
        _stop.LackedMemory = true;
        if (!_isBrief)
        {
            _whole?.NoteLackOfMemory();
        }
    }

    public void Charge(long steps)
    {
        Interlocked.Add(ref _stop.Spent, steps);
        _whole?.Charge(steps);
    }

    public void Note(Route route) => _solve.Routes |= route;

    /// <summary>Why a solve ended with its objective short of its bound.</summary>
    /// <param name="isSolved">Whether the bound is below the target, which then leaves only epsilon's gap.</param>
    public StopReason WhyItEnded(bool isSolved)
    {
        Debug.Assert(!IsExact || isSolved || Stop != StopReason.Completed, "A search gave up and did not say why.");
        return IsExact && isSolved ? StopReason.Epsilon : Stop;
    }

    /// <summary>Tells the listener, if there is one and a selection is known, in the user's terms.</summary>
    public void Report(BigInteger? profit, BigInteger bound)
    {
        Volatile.Write(ref _solve.NextReport, Stopwatch.GetTimestamp() + (Stopwatch.Frequency / ReportsPerSecond));
        if (profit is { } known)
        {
            _options.Progress?.Report(new SolveProgress(Elapsed, ObjectiveOf(known), ObjectiveOf(bound)));
        }
    }

    public ExactNumber ObjectiveOf(BigInteger profit) => new(Sign < 0 ? -profit : profit, Scale);

    private static long After(long start, TimeSpan limit)
    {
        double ticks = limit.TotalSeconds * Stopwatch.Frequency;
        return ticks < (Never - start) / 2 ? start + (long)ticks : Never;
    }

    private SearchControl Share(SolveOptions options, bool isBrief)
    {
        SearchControl share = Fork(options);
        (share._stop, share._whole, share._isBrief) = (new(), this, isBrief);
        return share;
    }

    private void Interrupt(StopReason reason)
    {
        _stop.Interruption = reason;

        // The whole is stopped too, unless it was only this share's deadline that passed.
        _whole?.ShouldStop();
    }

    private sealed class Record
    {
        // Read from the record of the whole solve.
        public long NextReport;
        public Route Routes;

        // Read from the record of one share of it.
        public volatile StopReason Interruption;
        public volatile bool LackedMemory;
        public long Spent;
    }

    // A class of its own, so that the collector is asked once, and only when a search needs to know.
    private static class Machine
    {
        public static readonly long DefaultMemoryLimit = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 2;
    }
}
