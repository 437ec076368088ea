using Haversack.Lp;
using Haversack.Runtime;
using Haversack.Searches.Domains;

namespace Haversack.Searches.BranchAndCut;

/// <summary>A branch, the side that seems better first, and a proven bound for each side.</summary>
/// <param name="First">That side.</param>
/// <param name="FirstBound">Below the floor if it holds nothing.</param>
/// <param name="SecondBound">Likewise, for the opposite.</param>
internal readonly record struct Fork(Bound First, double FirstBound, double SecondBound);

/// <summary>Branches where both sides lose most, by pseudocosts, and by trials where those are not yet known.</summary>
/// <remarks>See Achterberg, Koch and Martin, 2005, "Branching rules revisited".</remarks>
internal sealed class ReliabilityBranching(CutContext context, Domain domain, Relaxation relaxation, Effort effort)
{
    // So many samples of each side make a pseudocost reliable.
    private const int Reliable = 4;

    // Trials end when so many in a row have found nothing better, and take no more than a share of all the steps.
    private const int Lookahead = 4;
    private const double TrialShare = 0.3;
    private const int TrialPivots = 20;

    private readonly List<(double Score, int Item)> _candidates = [];
    private long _trialSteps;

    /// <summary>For a solved node with fractional items.</summary>
    public Fork Choose(double bound)
    {
        (Pseudocosts costs, double[] point, double estimate) =
            (context.Pseudocosts, relaxation.Point, relaxation.Estimate);
        double least = 1e-6 * (1 + Math.Min(bound - context.Floor, 1e3)), bestScore = -1;
        int reliable = _trialSteps < TrialShare * effort.Steps ? Reliable : 0;
        Fork best = default;
        _candidates.Clear();
        foreach (int item in relaxation.Fractional)
        {
            double over = point[item] - Math.Floor(point[item]);
            (double down, double up) = (over * costs.Of(item, up: false), (1 - over) * costs.Of(item, up: true));
            if (costs.Samples(item) < reliable)
            {
                _candidates.Add((-Score(down, up), item));
            }
            else
            {
                Consider(item, (down, bound), (up, bound));
            }
        }

        if (_candidates.Count == 0)
        {
            return best;
        }

        long start = effort.Steps;
        int left = Lookahead;
        _candidates.Sort();
        relaxation.StartTrials();
        foreach ((_, int item) in _candidates)
        {
            var below = Bound.AtMost(item, (long)Math.Floor(point[item]));
            (double Loss, double Bound) down = Try(below, estimate, bound), up = Try(below.Opposite(), estimate, bound);
            bool isSettled = Math.Min(down.Bound, up.Bound) < context.Floor;
            bestScore = isSettled ? -1 : bestScore;
            left = Consider(item, down, up) ? Lookahead : left - 1;
            if (isSettled || left == 0)
            {
                break;
            }
        }

        relaxation.EndTrials();
        _trialSteps += effort.Steps - start;
        return best;

        double Score(double down, double up) => Math.Max(down, least) * Math.Max(up, least);

        bool Consider(int item, (double Loss, double Bound) down, (double Loss, double Bound) up)
        {
            double score = Score(down.Loss, up.Loss) * (1 + (1e-6 * Math.Abs(point[item] - Math.Round(point[item]))));
            if (score <= bestScore)
            {
                return false;
            }

            // To take an item decides more than to leave it, and so leads to a selection sooner.
            (best, bestScore) =
                (new(Bound.AtLeast(item, (long)Math.Ceiling(point[item])), up.Bound, down.Bound), score);
            return true;
        }
    }

    /// <summary>Learns from a side that was solved, or that fell below the floor.</summary>
    public void Record(Bound branch, double distance, double before, double after) => context.Pseudocosts.Record(
        branch.Item, branch.IsLow, Loss(before, after) / Math.Max(distance, 0.01));

    private double Loss(double before, double after)
    {
        // Without a selection the floor is far away, and says nothing of what a dead end is worth.
        double loss = before - (after > context.Floor ? after : context.Floor - 1);
        return loss > 0 ? Math.Min(loss, 1 + (0.05 * Math.Abs(before))) : 0;
    }

    private (double Loss, double Bound) Try(Bound branch, double estimate, double bound)
    {
        (int mark, double after) = (domain.Mark, double.NegativeInfinity);
        if (domain.TryImpose(branch))
        {
            bool isCutOff = relaxation.Pivot(context.Floor, TrialPivots) == SimplexStatus.CutOff;
            after = isCutOff ? after : relaxation.Estimate;
            relaxation.Prove();
            bound = relaxation.Proof.Bound < bound ? relaxation.Proof.Bound : bound;
        }
        else
        {
            bound = after;
        }

        domain.Undo(mark);
        relaxation.EndTrial();
        Record(branch, Math.Abs(branch.Copies - relaxation.Point[branch.Item]), estimate, after);
        return (Loss(estimate, after), bound);
    }
}
