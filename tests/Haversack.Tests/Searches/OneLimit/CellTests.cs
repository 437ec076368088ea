using Haversack.Kernels;
using Haversack.Searches;
using Haversack.Searches.OneLimit;
using Haversack.Searches.OneLimit.Heaviest;
using Haversack.Searches.OneLimit.States;

namespace Haversack.Tests.Searches.OneLimit;

public class CellTests
{
    [Fact]
    public unsafe void Cells_of_any_width_and_slope_cover_every_selection()
    {
        var random = new Random(1);
        var context = new SearchContext();
        var cells = new RowList(context);
        for (int trial = 0; trial < Sample.Trials; trial++)
        {
            var settings = new EngineSettings { PartSize = random.Next(2, 40) };
            context.Start(new Standing<long>().Start(new(new() { Threads = 1 }), 0, 0), settings, null, 0);
            var scale = new CellScale(Rate: random.Next(40), Bits: 4);
            var merge = new CellMerge { Scale = scale, Heaviest = 1000 };
            List<(long Weight, long Profit)> states = [(0, 0)];
            cells.Start();
            for (int item = random.Next(1, 8); item > 0; item--)
            {
                int sign = (2 * random.Next(2)) - 1;
                (long weight, long profit) = (sign * random.Next(1, 40), sign * random.Next(1, 40));
                states.AddRange([.. states.Select(state => (state.Weight + weight, state.Profit + profit))]);
                merge.Shift = new Shift(weight, profit, scale.Reduce(profit, weight));
                merge.Mask |= (1L << random.Next(5)) - 1;
                Assert.True(cells.Apply(merge));
            }

            Rows rows = cells.Rows;
            foreach ((long weight, long profit) in states)
            {
                long covered = long.MinValue;
                for (int row = 0; row <= rows.LastWithin(weight); row++)
                {
                    covered = Math.Max(covered, Math.Min(rows.Profit[row], scale.ProfitAt(rows.Tag[row], weight)));
                }

                Assert.InRange(profit, long.MinValue, covered);
            }
        }
    }
}
