using Haversack.Models;
using Haversack.Numbers;
using Haversack.Presolve;
using Haversack.Runtime;

namespace Haversack.Tests.Presolve;

/// <summary>What a reduction adds is charged to the memory limit.</summary>
public class MemoryTests
{
    [Theory]
    [InlineData(100_000)]
    [InlineData(long.MaxValue)]
    public void Cuts_from_links_stay_within_the_memory_and_the_number_of_links(long memory)
    {
        // Each of 60 rivals needs the same 100 items, which would make a cut for every pair and item.
        Link[] needs =
            [.. from a in Enumerable.Range(100, 60) from b in Enumerable.Range(0, 100) select new Link(a, b)];
        Link[] conflicts =
            [.. from a in Enumerable.Range(100, 60) from b in Enumerable.Range(100, a - 100) select new Link(a, b)];
        RowDraft<long> draft = RowForm.Draft<long>(new(160, new(Measure.Items, true), []), Effort.Unwatched);
        RowForm.AddLinks(draft, needs, conflicts);
        draft.CountAsGiven();
        int links = draft.Rows.Count;

        ImplicationCuts.Add(draft, needs, conflicts, memory);

        Assert.InRange(draft.Rows.Count, links + 1, links + needs.Length + conflicts.Length);
        Assert.InRange(draft.ChargedBytes, 1, memory);
    }

    [Fact]
    public void Bundles_that_do_not_fit_leave_a_true_selection_and_bound()
    {
        Item[] items =
            [.. Enumerable.Range(0, 30).Select(i => new Item(1000 + (2 * i), 1000 + (2 * i)) { Quantity = 500 })];
        var problem = Problem.Pack(items, 7_000_001);

        Solution cramped = Knapsack.Solve(problem, Within(2000));

        Oracle.Check(problem, cramped, 7_000_000);
        Assert.Equal(StopReason.MemoryLimit, cramped.Stop);
        Assert.Equal(7_000_001, cramped.Bound);
    }

    [Fact]
    public void A_search_has_what_the_reductions_before_it_leave()
    {
        var model = new RowModel<long>([1, 2], [1, 1], [new(0, 2, null, 1)], [0, 1], [1, 1]);
        var draft = RowDraft<long>.Of(model, [0, 0], [1, 1], Effort.Unwatched);

        Incumbent within = draft.Reduce(new(new(Within(10_000))), kept: 2).Value.Best;

        Assert.InRange(draft.ChargedBytes, 100, 1000);
        Assert.Equal(10_000 - draft.ChargedBytes, within.Control.MemoryLimit);
    }

    [Fact]
    public void Bundles_make_up_every_count_and_are_few()
    {
        foreach (long copies in (long[])[.. Enumerable.Range(0, 70), long.MaxValue])
        {
            (long reached, int count) = (0, 0);
            foreach (long bundle in new Bundles<long>(copies))
            {
                Assert.InRange(bundle, 1, reached + 1);
                (reached, count) = (reached + bundle, count + 1);
            }

            Assert.Equal((copies, 64 - (int)long.LeadingZeroCount(copies)), (reached, count));
        }
    }

    private static SolveOptions Within(long bytes) =>
        new() { MemoryLimit = bytes, Tuning = new() { NegligibleBytes = 0 } };
}
