using Haversack.Generation;

namespace Haversack.Benchmarks.Realistic;

/// <summary>
/// Draws for one problem, apart from every other's. They use only arithmetic and square roots, which round alike on all
/// machines, so that a seed gives the same problem for ever.
/// </summary>
internal sealed class Dice(string name, int seed)
{
    private readonly SplitMix64 _random = new(name.Aggregate((long)seed, (hash, c) => unchecked((131 * hash) + c)));

    public int Whole(int least, int most) => (int)_random.Between(least, most);

    public int Below(int count) => Whole(0, count - 1);

    public double Real(double least, double most) => least + ((most - least) * (_random.Next() >> 11) / (1L << 53));

    public bool Chance(double share) => Real(0, 1) < share;

    public T OneOf<T>(params T[] choices) => choices[Below(choices.Length)];

    /// <summary>Bell-shaped, and never beyond three deviations.</summary>
    public double Bell(double mean, double deviation) => mean + (deviation * (Real(-1, 1) + Real(-1, 1) + Real(-1, 1)));

    /// <summary>Like prices and sizes: mostly about the typical one, and now and then several times that.</summary>
    public double Skewed(double typical) => typical * Real(0.4, 1.8) * Real(0.4, 1.8) * Real(0.4, 1.8);

    /// <summary>A place in a ranking, of which the first come up far more often.</summary>
    public int Popular(int count) => (int)(count * Real(0, 1) * Real(0.2, 1));

    /// <summary>So many different numbers below a count, in any order.</summary>
    public int[] Some(int wanted, int count) =>
        [.. Enumerable.Range(0, count).OrderBy(_ => _random.Next()).Take(wanted)];

    public Place Anywhere(double side) => new(Real(0, side), Real(0, side));

    /// <summary>Places that gather in towns.</summary>
    public Place[] Settlements(int count, int towns, double side)
    {
        Place[] centres = Sheet.Many(towns, _ => Anywhere(side));
        return Sheet.Many(count, _ => Near(centres[Popular(towns)]));

        Place Near(Place centre) => new(Bell(centre.X, side / 10), Bell(centre.Y, side / 10));
    }
}

internal readonly record struct Place(double X, double Y)
{
    public double To(Place other) => Math.Sqrt(((X - other.X) * (X - other.X)) + ((Y - other.Y) * (Y - other.Y)));
}
