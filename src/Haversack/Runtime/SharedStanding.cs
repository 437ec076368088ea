using System.Numerics;
using Haversack.Models;
using Haversack.Numbers;

namespace Haversack.Runtime;

/// <summary>The standing and the best selection of a model of rows, for searches on any number of threads.</summary>
internal sealed class SharedStanding
{
    private readonly Func<long[], BigInteger?> _profitOf;
    private readonly Incumbent _best;
    private readonly BigInteger _most;
    private readonly object _gate = new();
    private Standing<BigInteger> _standing;

    private SharedStanding(Func<long[], BigInteger?> profitOf, BigInteger least, BigInteger most, Incumbent best) =>
        (_profitOf, _best, _most, _standing) = (profitOf, best, most, best.Open(least, most));

    /// <summary>Called with the new target whenever that rises, on any one thread at a time.</summary>
    public event Action<BigInteger>? TargetRose;

    public SearchControl Control => _best.Control;

    /// <summary>The best copies that were offered here, if any were an improvement.</summary>
    public long[]? Counts { get; private set; }

    public BigInteger Least => _standing.Least;

    /// <inheritdoc cref="Standing{T}.Target"/>
    public BigInteger Target => Locked(() => _standing.Target);

    public BigInteger Bound => Locked(() => _standing.Bound);

    public bool HasSelection => Counts is not null || _best.HasSelection;

    /// <summary>The least profit that a search must find or rule out.</summary>
    public BigInteger Floor => _best.Aim is { } aim && HasSelection ? BigInteger.Max(aim, Target) : Target;

    public bool IsSolved => Locked(() => _standing.IsSolved);

    /// <inheritdoc cref="Standing{T}.Map"/>
    public ProfitMap Map => _standing.Map;

    /// <param name="model">The rows.</param>
    /// <param name="best">The model's.</param>
    /// <param name="profitOf">In place of the model's own check of a selection.</param>
    public static SharedStanding Of<T>(RowModel<T> model, Incumbent best, Func<long[], BigInteger?>? profitOf = null)
        where T : struct, IBinaryInteger<T>
    {
        (T least, T most) = model.Reach(model.Profits);
        return new(profitOf ?? (counts => model.ProfitOf(counts)), Integers.Big(least), Integers.Big(most), best);
    }

    /// <inheritdoc cref="Standing{T}.IsOpen"/>
    public bool IsOpen() => Locked(_standing.IsOpen);

    /// <summary>Keeps the copies if, in whole numbers, they keep every limit and are the best so far.</summary>
    public bool Offer(long[] counts)
    {
        if (_profitOf(counts) is not { } profit)
        {
            return false;
        }

        lock (_gate)
        {
            bool isBetter = _best.RunnersUp > 0 ? List(profit, counts) : _standing.Offer(profit);
            if (isBetter)
            {
                Counts = counts;
                TargetRose?.Invoke(_standing.Target);
            }

            return isBetter;
        }
    }

    /// <inheritdoc cref="Standing{T}.Limit"/>
    public void Limit(BigInteger profit)
    {
        lock (_gate)
        {
            _standing.Limit(profit);
        }
    }

    /// <inheritdoc cref="Standing{T}.Exhaust"/>
    public void Exhaust() => Limit(Least - 1);

    /// <summary>Runs a turn of a search from all that the incumbent knows, and hands on what it finds.</summary>
    /// <returns>What the turn says: whether it could go on.</returns>
    public bool Turn(Func<bool> search)
    {
        _standing = _best.Open(Least, _most);
        TargetRose?.Invoke(_standing.Target);
        try
        {
            return Bound >= Floor && search();
        }
        catch (StoppedException) when (IsSolved)
        {
            // A selection has met the bound.
            return false;
        }
        finally
        {
            _best.Close(_standing, () => Selection.Of(Counts!));
        }
    }

    // Says whether the list has raised its target.
    private bool List(BigInteger profit, long[] counts)
    {
        if (profit >= _standing.Target)
        {
            _best.Offer(profit, Selection.Of(counts));
        }

        if (_best.Target is not { } target || target <= _standing.Target)
        {
            return false;
        }

        _standing.Inherit(target - 1, target);
        return true;
    }

    private TResult Locked<TResult>(Func<TResult> read)
    {
        lock (_gate)
        {
            return read();
        }
    }
}
