using System.Numerics;

namespace Haversack.Searches.General;

/// <summary>A search that takes turns with another, and a forecast from how its bound has fallen.</summary>
/// <param name="start">Makes the search, at its first turn.</param>
internal sealed class Runner<TSearch>(Func<TSearch> start) : IDisposable
    where TSearch : class, IRowSearch
{
    // The pace is taken over the time in which the steps grew by this factor.
    private const int Window = 6;

    private readonly List<(long Steps, BigInteger Bound)> _history = [];

    public TSearch? Search { get; private set; }

    public long Steps => Search?.Steps ?? 0;

    public bool GoesOn { get; set; } = true;

    public bool LackedMemory { get; private set; }

    public void Run(long steps, Action<TSearch>? prepare = null)
    {
        try
        {
            Search ??= start();
            prepare?.Invoke(Search);
            GoesOn = Search.Run(steps);
            _history.Add((Search.Steps, Search.Bound));
        }
        catch (InsufficientMemoryException)
        {
            (GoesOn, LackedMemory) = (false, true);
        }
    }

    /// <summary>
    /// The logarithm of the steps after which its bound would pass below a target, if every fall as large as the last
    /// takes the same factor. Infinite if the bound has not fallen.
    /// </summary>
    public double Forecast(BigInteger target)
    {
        (long steps, BigInteger bound) = _history[^1];
        (long earlier, BigInteger then) =
            _history[Math.Max(0, _history.FindLastIndex(point => Window * point.Steps <= steps))];
        double falls = Math.Exp(BigInteger.Log(BigInteger.Max(1, bound - target + 1)) - BigInteger.Log(then - bound));
        return then == bound ? double.PositiveInfinity : Math.Log(steps) + (falls * Math.Log((double)steps / earlier));
    }

    public void Dispose() => Search?.Dispose();
}
