namespace Haversack.Lp.Sparse;

/// <summary>Spoils the numbers of a simplex, and the diagonal of its factors.</summary>
internal delegate void SimplexSabotage(SimplexState state, Span<double> factors);

/// <summary>What a pivot of the <see cref="SparseSimplex"/> changes, apart from the factors.</summary>
/// <remarks>The variables are the columns and then a slack for each row, which is minus its total.</remarks>
internal sealed class SimplexState
{
    // Vector loops read and write a little past the end.
    private const int Padding = 8;

    /// <summary>Of each variable.</summary>
    public double[] ReducedCosts { get; private set; } = [];

    /// <summary>
    /// How far each variable can move: up from its low end if positive, down from its high end if negative. It is 0 for
    /// a basic one.
    /// </summary>
    public double[] Moves { get; private set; } = [];

    /// <summary>Each variable's place in the basis, or −1.</summary>
    public int[] Places { get; private set; } = [];

    /// <summary>The basic variable at each place.</summary>
    public BasicVariable[] Basis { get; private set; } = [];

    /// <summary>Of the point, whether or not that keeps every range.</summary>
    public double Profit { get; set; }

    public static void Grow<T>(ref T[] array, int count)
    {
        if (array.Length < count + Padding)
        {
            Array.Resize(ref array, Math.Max(count + (2 * Padding), 2 * array.Length));
        }
    }

    public void Reserve(int variables, int rows)
    {
        (double[] costs, double[] moves, int[] places, BasicVariable[] basis) = (ReducedCosts, Moves, Places, Basis);
        Grow(ref costs, variables);
        Grow(ref moves, variables);
        Grow(ref places, variables);
        Grow(ref basis, rows);
        (ReducedCosts, Moves, Places, Basis) = (costs, moves, places, basis);
    }

    public void CopyFrom(SimplexState source, int variables, int rows)
    {
        Reserve(variables, rows);
        source.ReducedCosts.AsSpan(0, variables).CopyTo(ReducedCosts);
        source.Moves.AsSpan(0, variables).CopyTo(Moves);
        source.Places.AsSpan(0, variables).CopyTo(Places);
        source.Basis.AsSpan(0, rows).CopyTo(Basis);
        Profit = source.Profit;
    }
}

/// <summary>A place in the basis.</summary>
internal struct BasicVariable
{
    public double Value;
    public double Low;
    public double High;

    /// <summary>About the squared length of its row of the inverse.</summary>
    public double Weight;
    public int Variable;

    /// <summary>Whether it is in the list of those that may be out of range.</summary>
    public bool IsListed;
}
