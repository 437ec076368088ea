using System.Numerics;
using Haversack.Models;
using Haversack.Numbers;
using Haversack.Presolve;
using Haversack.Runtime;

namespace Haversack.Searches.Aggregates;

/// <summary>
/// Finds the items that are multiples of each other in the rows that bind, whatever they are in the others.
/// </summary>
/// <remarks>
/// A branch on one of them only moves the point to the next, at no loss. Their total is a whole number too, and a
/// branch on that moves them all. Nothing here needs a proof.
/// </remarks>
internal static class BindingFamilies
{
    public static List<Member<T>[]> Find<T>(RowModel<T> model, double[] duals, Effort effort)
        where T : struct, IBinaryInteger<T>
    {
        RowModel<T> binding = model with { Rows = [.. model.Rows.Where((_, r) => Math.Abs(duals[r]) > 1e-9)] };
        return model.Copies.Max() == T.One ? [] : ParallelColumns.Find(binding, effort);
    }

    /// <summary>A family by rising size, and each larger part of it whose sizes have a greater divisor.</summary>
    /// <remarks>
    /// Those totals show what the large sizes cannot make up, where the small ones cost a little more.
    /// </remarks>
    public static IEnumerable<Member<long>[]> Nested(Member<long>[] family)
    {
        long last = 0;
        for (int first = 0; first + 1 < family.Length; first++)
        {
            long divisor = Integers.Divisor<long>(Array.ConvertAll(family[first..], member => member.Size));
            if (divisor > last)
            {
                yield return Array.ConvertAll(family[first..], member => member with { Size = member.Size / divisor });
            }

            last = divisor;
        }
    }
}
