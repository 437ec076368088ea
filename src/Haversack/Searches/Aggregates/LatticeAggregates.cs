using System.Numerics;
using Haversack.Lp;
using Haversack.Models;
using Haversack.Numbers;
using Haversack.Presolve;

namespace Haversack.Searches.Aggregates;

/// <summary>
/// Finds aggregates that show what the cheap items cannot make up, such as an odd total from even sizes.
/// </summary>
/// <remarks>
/// Round numbers make the weights of the cheap items span a coarse lattice. Branching on items then wanders among
/// them for ever, and never raises the bound. An item's rounded coordinates in that lattice are whole numbers, so their
/// total may be branched on like any count, and either side must pay for the remainder. Nothing here needs a proof.
/// </remarks>
internal static class LatticeAggregates
{
    // The basis is kept in big integers, at a cost of the square of the rows for each item.
    private const int MostRows = 16;
    private const int MostItems = 64;

    // Each is one more row of every tableau in which it is not whole.
    private const int MostAggregates = 6;

    // A row does not bind if its dual value comes to less than this on every item.
    private const double Free = 0.02;

    // A lattice that so many items in a row leave as it is, is no accident.
    private const int Witnesses = 2;

    public static List<Member<T>[]> Find<T>(RowModel<T> model, double[] duals)
        where T : struct, IBinaryInteger<T>
    {
        List<Member<T>[]> aggregates = [];
        int[] binding =
        [
            .. from r in Enumerable.Range(0, duals.Length)
               let row = model.Rows[r]
               where Math.Abs(duals[r]) * model.WeightsOf(row).ToArray()
                   .Max(weight => Math.Abs(Integers.ToDouble(weight))) > Free
               orderby row.Length
               select r,
        ];
        if (binding.Length > MostRows)
        {
            return aggregates;
        }

        T[][] rows = Array.ConvertAll(binding, r => model.Spread(model.Rows[r]));
        double[] values = new LagrangianBound<T>(model, duals).ReducedCosts;
        BigInteger[][] basis = Array.ConvertAll(rows, _ => new BigInteger[rows.Length]);
        int unchanged = 0;
        foreach (int item in Enumerable.Range(0, model.Count).OrderBy(item => Math.Abs(values[item])).Take(MostItems))
        {
            unchanged = Extend(basis, Array.ConvertAll(rows, row => Integers.Big(row[item]))) ? 0 : unchanged + 1;
            if (Volume(basis).IsOne)
            {
                break;
            }

            if (unchanged == Witnesses && !Volume(basis).IsZero)
            {
                aggregates.AddRange(
                    Coordinates(basis, rows, model.Count)
                        .Where(aggregate => !aggregates.Exists(aggregate.SequenceEqual)));
            }
        }

        return aggregates[..Math.Min(aggregates.Count, MostAggregates)];
    }

    private static BigInteger Volume(BigInteger[][] basis) =>
        basis.Select((vector, i) => vector[i]).Aggregate(BigInteger.One, BigInteger.Multiply);

    // Adds a vector to a triangular basis by Euclid's algorithm. False if the lattice held it already.
    private static bool Extend(BigInteger[][] basis, BigInteger[] vector)
    {
        bool grew = false;
        for (int i = 0; i < basis.Length; i++)
        {
            for (Reduce(vector, basis[i], i); !vector[i].IsZero; Reduce(vector, basis[i], i))
            {
                (basis[i], vector, grew) =
                    (vector[i] < 0 ? Array.ConvertAll(vector, BigInteger.Negate) : vector, basis[i], true);
            }
        }

        for (int i = 1; i < basis.Length && grew; i++)
        {
            Array.ForEach(basis[..i], earlier => Reduce(earlier, basis[i], i));
        }

        return grew;
    }

    private static void Reduce(BigInteger[] vector, BigInteger[] by, int place)
    {
        BigInteger times = by[place].IsZero ? 0 : Integers.FloorDivide(vector[place] + (by[place] / 2), by[place]);
        for (int i = place; i < vector.Length; i++)
        {
            vector[i] -= times * by[i];
        }
    }

    // Leaves out a coordinate that is whole for every item, and so tells nothing.
    private static IEnumerable<Member<T>[]> Coordinates<T>(BigInteger[][] basis, T[][] rows, int count)
        where T : struct, IBinaryInteger<T>
    {
        double[][] rest = Array.ConvertAll(rows, row => Array.ConvertAll(row, Integers.ToDouble));
        for (int i = 0; i < basis.Length; i++)
        {
            double[] vector = Array.ConvertAll(basis[i], Integers.ToDouble),
                own = [.. rest[i].Select(part => part / vector[i])];
            for (int later = i + 1; later < basis.Length; later++)
            {
                rest[later] = [.. rest[later].Zip(own, (part, times) => part - (times * vector[later]))];
            }

            if (own.All(size => Math.Abs(size) < 1e6) && own.Any(size => Math.Abs(size - Math.Round(size)) > 1e-6))
            {
                yield return [.. Enumerable.Range(0, count)
                    .Select(item => new Member<T>(item, T.CreateChecked(Math.Round(own[item]))))
                    .Where(member => member.Size != T.Zero)];
            }
        }
    }
}
