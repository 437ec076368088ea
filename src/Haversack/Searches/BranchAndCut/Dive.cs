using Haversack.Lp;
using Haversack.Runtime;
using Haversack.Searches.Domains;

namespace Haversack.Searches.BranchAndCut;

/// <summary>Rounds one item up after another and solves again each time, with no trials and no proofs.</summary>
internal static class Dive
{
    private const int MostPivots = 500;

    /// <summary>
    /// A whole point that seems to reach an aim, or null after about so many steps. It goes back from dead ends.
    /// </summary>
    public static long[]? From(CutTree tree, int[] basis, double aim, long steps)
    {
        (Domain domain, Relaxation relaxation, Effort effort) = (tree.Domain, tree.Relaxation, tree.Effort);
        (int start, double[] point, long[]? counts) = (domain.Mark, relaxation.Point, null);
        Stack<(int Mark, Bound Other)> untried = [];
        relaxation.LoadBasis(basis);
        bool holds = Solves();
        for (long lastStep = effort.Steps + steps; counts is null && effort.Steps < lastStep;)
        {
            if (!holds)
            {
                if (!untried.TryPop(out (int Mark, Bound Other) back))
                {
                    break;
                }

                domain.Undo(back.Mark);
                holds = domain.TryImpose(back.Other) && Solves();
            }
            else if (relaxation.Fractional.Count == 0)
            {
                counts = Array.ConvertAll(point, copies => (long)Math.Round(copies));
            }
            else
            {
                // A little noise makes each dive another.
                int item =
                    relaxation.Fractional.MaxBy(i => (point[i] - Math.Floor(point[i])) * (768 + effort.Draw(256)));
                var up = Bound.AtLeast(item, (long)Math.Ceiling(point[item]));
                untried.Push((domain.Mark, up.Opposite()));
                holds = domain.TryImpose(up) && Solves();
            }
        }

        domain.Undo(start);
        relaxation.LoadBasis(basis);
        return counts;

        bool Solves()
        {
            while (relaxation.Pivot(aim, MostPivots) == SimplexStatus.Optimal)
            {
                relaxation.ReadPoint();
                if (!relaxation.IncludeBroken())
                {
                    return true;
                }
            }

            return false;
        }
    }
}
