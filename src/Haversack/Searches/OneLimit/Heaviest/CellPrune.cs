using Haversack.Kernels;
using Haversack.Searches.OneLimit.States;
using Haversack.Searches.OneLimit.Structure;

namespace Haversack.Searches.OneLimit.Heaviest;

/// <summary>Drops the cells in which no state can reach the target.</summary>
internal sealed unsafe class CellPrune(ReducedProblem problem, Hull hull) : Sweep
{
    public CellScale Scale { get; set; }

    /// <summary>The cells over all the undecided items, if a pass from the other end has left them.</summary>
    public Rows? Opposite { get; set; }

    public long Target { get; set; }

    public override int Cost => 3;

    public override int Run(in Rows source, int start, int end, in Rows output)
    {
        Rows rows = source;
        CellScale scale = Scale;
        long slack = problem.Slack;
        long target = Target;
        double unit = Math.ScaleB(1, -scale.Bits);
        double run = scale.Rate == 0 ? 0 : 1 / scale.Slope;
        ReadOnlySpan<Hull.Segment> segments = hull.Segments;
        int segment = hull.Find(slack - rows.Weight[start]);
        bool paired = Opposite is not null;
        Rows opposite = Opposite.GetValueOrDefault();
        int partner = opposite.LastWithin(slack - rows.Weight[start]);
        int count = 0;
        for (int row = start; row < end; row++)
        {
            (long first, long top, long reduced) = (rows.Weight[row], rows.Profit[row], rows.Tag[row]);
            long room = slack - first;
            if (paired)
            {
                while (partner >= 0 && opposite.Weight[partner] > room)
                {
                    partner--;
                }

                // Two states that fit together earn at most their tops, and at most λ·slack plus their reduced profits.
                int y = partner;
                while (y >= 0
                    && top + opposite.Profit[y] >= target
                    && scale.ProfitAt(reduced + opposite.Tag[y], slack) < target)
                {
                    y--;
                }

                if (y < 0 || top + opposite.Profit[y] < target)
                {
                    continue;
                }
            }

            while (segments[segment].From > room)
            {
                segment--;
            }

            // Climbing the ramp earns λ for each unit of weight, and costs the completion at least the hull's slope σ.
            // So the best point is the foot if σ ≥ λ, and else the top, less σ/λ of the rise.
            ref readonly Hull.Segment line = ref segments[segment];
            double rise = Math.Max(0, scale.Reduce(top, first) - reduced) * unit;
            double share = line.Slope * run;
            if (line.Above(top - target, room) >= Rounding.Down(rise * (share < 1 ? share : 1)))
            {
                output.Set(count++, first, top, reduced);
            }
        }

        return count;
    }
}
