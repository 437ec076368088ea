using System.Diagnostics;
using System.Numerics;
using Haversack.Models;
using Haversack.Numbers;

namespace Haversack.Runtime;

/// <summary>The best selection and the best bound of a solve, which all its searches share.</summary>
/// <remarks>
/// There is one for the user's model, and each reduction looks at it <see cref="Within">from its smaller model</see>.
/// Whatever is found there goes back through every reduction at once, so no search can lose what another has found.
/// Profits are whole units, to be maximised.
/// </remarks>
internal sealed class Incumbent
{
    private readonly Incumbent? _outer;
    private readonly ProfitMap _map = ProfitMap.Same;
    private readonly ProfitMap _toUser = ProfitMap.Same;
    private readonly Func<Selection, Selection?>? _restore;
    private readonly BigInteger? _elsewhere;
    private readonly bool _isRelaxed;
    private readonly Func<Selection, BigInteger?>? _list;
    private BigInteger? _profit;
    private BigInteger? _target;
    private BigInteger? _bound;
    private Effort? _effort;

    public Incumbent(SearchControl control) => Control = control;

    /// <summary>
    /// One that keeps no selection, but hands each to a list. Its profit is the list's last, once that is full, and its
    /// bound speaks only of the selections that it has not been offered.
    /// </summary>
    /// <param name="control">The clock.</param>
    /// <param name="runnersUp">The places in the list after the first.</param>
    /// <param name="list">Takes a selection, which it may have already, and returns that profit.</param>
    public Incumbent(SearchControl control, int runnersUp, Func<Selection, BigInteger?> list) =>
        (Control, RunnersUp, _list, MayEndEmpty) = (control, runnersUp, list, true);

    private Incumbent(
        Incumbent outer,
        SearchControl control,
        ProfitMap map,
        Func<Selection, Selection?> restore,
        BigInteger? elsewhere,
        bool isRelaxed)
    {
        (_outer, Control, _map, _toUser) = (outer, control, map, outer._toUser.After(map));
        (_restore, _elsewhere, _isRelaxed, RunnersUp) = (restore, elsewhere, isRelaxed, outer.RunnersUp);
    }

    public SearchControl Control { get; }

    /// <summary>Above 0 for a list, whose searches must offer every selection that reaches the target.</summary>
    public int RunnersUp { get; }

    /// <summary>What its profits are worth in the model that it was made from.</summary>
    public ProfitMap Map => _map;

    /// <summary>The best selection of the user's own model, on its incumbent alone.</summary>
    public Selection? Selection { get; private set; }

    /// <summary>Only more profit than this is an improvement. Null while any is.</summary>
    public BigInteger? Profit => _outer is null || StartsAfresh ? _profit : Greater(_profit, Inward(_outer.Profit));

    /// <inheritdoc cref="Standing{T}.Target"/>
    public BigInteger? Target =>
        _outer is null || StartsAfresh ? _target : Greater(_target, Inward(_outer.Target - 1) + 1);

    /// <summary>No selection earns more. Null until something is known.</summary>
    public BigInteger? Bound => _isRelaxed ? _bound : Lesser(_bound, Inward(_outer?.Bound));

    /// <summary>Once a selection is known, a search may leave off when its bound is below this.</summary>
    public BigInteger? Aim
    {
        get => field ?? Inward(_outer?.Aim - 1) + 1;
        private init;
    }

    /// <summary>Whether it is proven that this model has no selection.</summary>
    public bool IsEmpty { get; private set; }

    public bool IsSolved => IsEmpty || Bound < Target;

    /// <summary>Whether a search has any reason to go on.</summary>
    public bool IsOpen => !IsSolved && !MustStop;

    /// <summary>Unlimited items of which some mix improves any selection for ever, if there are such.</summary>
    public int[]? Ray
    {
        get => _outer is null ? field : _outer.Ray;
        set => _ = _outer is null ? field = value : _outer.Ray = value;
    }

    /// <summary>Whether every item that can be chosen is positive, as the greedy algorithms' factors need.</summary>
    public bool IsAllPositive { get; set; }

    /// <summary>Whether a solve may end before it has any selection, as no plain cover or pack does.</summary>
    public bool MayEndEmpty
    {
        get => field || _outer?.MayEndEmpty == true;
        set;
    }

    /// <summary>Whether the clock says stop, and there is something to stop with.</summary>
    public bool MustStop => Control.ShouldStop() && (MayEndEmpty || HasSelection);

    /// <summary>For work that is no search: it reads the clock, though never on a small model.</summary>
    public Effort Effort => _effort ??= new Effort(() => MustStop, Effort.SmallModel);

    public bool HasSelection => _outer?.HasSelection ?? Selection is not null;

    // A greedy algorithm prunes nothing, and what it chooses tells whether the rule binds.
    private bool StartsAfresh => _isRelaxed && !Control.IsExact;

    /// <summary>The same incumbent, seen from a smaller model.</summary>
    /// <param name="map">What the smaller model's profits are worth here.</param>
    /// <param name="restore">The way back for its selections.</param>
    /// <param name="elsewhere">A bound on the selections that it leaves out, unless it keeps a best one.</param>
    /// <param name="control">Other budgets for its search.</param>
    public Incumbent Within(
        ProfitMap map,
        Func<Selection, Selection> restore,
        BigInteger? elsewhere = null,
        SearchControl? control = null)
    {
        var view = new Incumbent(this, control ?? Control, map, restore, elsewhere, isRelaxed: false);
        return map.Unit > 1 ? view.PassingBoundOut() : view;
    }

    /// <summary>The same incumbent, for a search with other options or budgets.</summary>
    public Incumbent Under(SearchControl control) => Within(ProfitMap.Same, same => same, control: control);

    /// <inheritdoc cref="SearchControl.Briefly"/>
    public Incumbent Briefly(long steps) => Under(Control.Briefly(steps));

    /// <summary>
    /// Seen from this model without one of its rules. Bounds carry over, and selections that keep it. The others are
    /// forgotten, so it suits only a search that opens one standing.
    /// </summary>
    public Incumbent Relaxed(Func<Selection, bool> keepsRule, SearchControl control) =>
        new(this, control, ProfitMap.Same, selection => keepsRule(selection) ? selection : null, null, isRelaxed: true);

    /// <summary>Seen with only the selections that earn at least a floor. The others are not looked for.</summary>
    /// <param name="floor">The least profit.</param>
    /// <param name="control">Other budgets for the search.</param>
    /// <param name="holdsAll">Whether every selection is known to reach the floor.</param>
    public Incumbent Above(BigInteger floor, SearchControl control, bool holdsAll) =>
        new Incumbent(this, control, ProfitMap.Same, same => same, holdsAll ? null : floor - 1, isRelaxed: false)
        {
            _profit = floor - 1,
            _target = floor,
        }.PassingBoundOut();

    /// <summary>
    /// Seen from a part that holds every selection which reaches an aim, and others that are welcome too.
    /// </summary>
    /// <param name="aim">The profit.</param>
    /// <param name="holdsAll">Whether every selection is known to reach it.</param>
    public Incumbent Aiming(BigInteger aim, bool holdsAll) =>
        new(this, Control, ProfitMap.Same, same => same, holdsAll ? null : aim - 1, isRelaxed: false) { Aim = aim };

    /// <summary>Keeps a selection if it is the best so far.</summary>
    public void Offer(BigInteger profit, Selection selection)
    {
        if (profit <= Profit)
        {
            return;
        }

        if (_list is not null)
        {
            _target = (_profit = _list(selection)) + 1;
        }
        else if (_outer is null)
        {
            Debug.Assert(!IsEmpty && !(profit > _bound), "A selection contradicts what was proven.");
            BigInteger slack = Control.Epsilon == 0 ? 0 : _toUser.Slack(profit, Control.Options.ExactEpsilon);
            (Selection, _profit, _target) = (selection, profit, profit + slack + 1);
        }
        else if (_restore!(selection) is { } restored)
        {
            _outer.Offer(_map.Outward(profit), restored);
        }
    }

    /// <summary>Notes that no selection of this model earns more than this.</summary>
    public void Cap(BigInteger bound)
    {
        _bound = Lesser(_bound, bound);
        if (_outer is not null && bound < _target)
        {
            Exhaust();
        }
        else
        {
            _outer?.Cap(Outward(bound));
        }
    }

    /// <summary>Notes that this model has no selection.</summary>
    public void Exhaust()
    {
        IsEmpty = true;
        if (_elsewhere is { } elsewhere)
        {
            _outer!.Cap(elsewhere);
        }
        else
        {
            _outer?.Exhaust();
        }
    }

    /// <summary>Starts a search from what is known, for a model whose profits lie from least to most.</summary>
    public Standing<T> Open<T>(T least, T most)
        where T : struct, IBinaryInteger<T>
    {
        var standing = new Standing<T>();
        standing.Start(Control, least, most, _toUser, Control.Options.Progress is null ? null : Report);
        if (Profit is { } profit)
        {
            standing.Inherit(Clamp(profit), Clamp(Target!.Value - 1) + T.One);
        }

        if (Bound is { } bound)
        {
            standing.Cap(Clamp(bound));
        }

        return standing;

        T Clamp(BigInteger number) => T.Clamp(T.CreateSaturating(number), least - T.One, most);
    }

    /// <summary>Takes in what a search has found. The selection is asked for only if it is an improvement.</summary>
    public void Close<T>(Standing<T> standing, Func<Selection> selection)
        where T : struct, IBinaryInteger<T>
    {
        if (standing.HasImproved)
        {
            Offer(Integers.Big(standing.Best), selection());
        }

        if (standing.Bound < standing.Least)
        {
            Exhaust();
        }
        else
        {
            Cap(Integers.Big(standing.Bound));
        }
    }

    private static BigInteger? Lesser(BigInteger? a, BigInteger? b) => a is null || b < a ? b : a;

    private static BigInteger? Greater(BigInteger? a, BigInteger? b) => a is null || b > a ? b : a;

    // An inherited bound may prove more in a view than outside it: rounded down to the view's units, or below its
    // floor. The view may then be solved before any search has run and could say so.
    private Incumbent PassingBoundOut()
    {
        if (Bound is { } inherited)
        {
            Cap(inherited);
        }

        return this;
    }

    private BigInteger? Inward(BigInteger? profit) => profit is { } known ? _map.Inward(known) : null;

    private BigInteger Outward(BigInteger bound) =>
        BigInteger.Max(_map.Outward(bound), _elsewhere ?? _map.Outward(bound));

    private void Report(BigInteger? profit, BigInteger bound)
    {
        if (_outer is not null)
        {
            _outer.Report(profit is { } own && !_isRelaxed ? _map.Outward(own) : null, Outward(bound));
            return;
        }

        profit ??= _profit;
        Control.Report(profit, BigInteger.Max(Lesser(_bound, bound)!.Value, profit ?? bound));
    }
}
