using System.Numerics;

namespace Haversack.Searches;

/// <summary>
/// A search for any rows that can be put aside, and go on later from all that others have found since.
/// </summary>
internal interface IRowSearch : IDisposable
{
    /// <summary>Its work so far, on one thread.</summary>
    long Steps { get; }

    /// <summary>The least bound that it has proven by itself.</summary>
    BigInteger Bound { get; }

    /// <summary>Goes on for about so many steps. False if it has nothing more to do.</summary>
    /// <exception cref="Runtime.StoppedException">The clock says stop.</exception>
    /// <exception cref="InsufficientMemoryException">It cannot go on within its memory.</exception>
    bool Run(long steps);
}
