using Haversack.Models;
using Haversack.Numbers;
using Haversack.Queries;
using Haversack.Runtime;
using Haversack.Tests.Searches;
using Haversack.Tests.Searches.OneLimit;
using static Haversack.Tests.Searches.RandomModels;

namespace Haversack.Tests.Routing;

/// <summary>Small models on the routes of large ones, against the list of all their selections.</summary>
public class LargePathTests
{
    [Theory]
    [InlineData((int)Family.Mixed, Route.SampledCores | Route.Wide | Route.OneLimit | Route.Counted)]
    [InlineData((int)Family.Dense, Route.SampledCores | Route.BranchAndBound | Route.ParallelTree)]
    [InlineData((int)Family.Groups, Route.Groups)]
    [InlineData((int)Family.Totals, Route.SampledCores | Route.ExactTotal | Route.Counted)]
    [InlineData((int)Family.PriceList, Route.ParallelColumns)]
    [InlineData((int)Family.ManyRows, Route.Blocks | Route.BranchAndBound | Route.BranchAndCut)]
    [InlineData((int)Family.Counted, Route.SampledCores | Route.Counted | Route.BranchAndBound)]
    [InlineData((int)Family.Apart, Route.Components)]
    [InlineData((int)Family.Links, Route.Followers | Route.BranchAndCut)]
    [InlineData((int)Family.SeveralTotals, Route.ExactTotal | Route.ListedTotals | Route.BranchAndCut)]
    internal void Every_route_proves_the_optimum(int family, Route expected)
    {
        var random = new Random(500 + family);
        Route reached = Route.None;
        for (int trial = 0; trial < Sample.Trials / 2; trial++)
        {
            Model model = Draw(random, (Family)family);
            var options = new SolveOptions { Tuning = SmallSizes.Draw(random), Threads = trial % 8 == 0 ? 2 : 1 };

            Solution solution = Answer.Optimum(model, new(options));

            Check(model, solution, Optimum(model), $"trial {trial}");
            Assert.True(solution.Status is SolutionStatus.Optimal or SolutionStatus.Infeasible, Describe(model));
            reached |= solution.Status == SolutionStatus.Optimal ? solution.Route : Route.None;
        }

        Assert.Equal(expected, reached & expected);
    }

    [Theory]
    [MemberData(nameof(WholeModelTests.Families), MemberType = typeof(WholeModelTests))]
    public void Every_route_stops_for_the_reason_that_it_gives(int family)
    {
        var random = new Random(600 + family);
        for (int trial = 0; trial < Sample.Trials / 8; trial++)
        {
            Model model = Draw(random, (Family)family);
            ExactNumber? optimum = Optimum(model);
            var options = new SolveOptions { Tuning = SmallSizes.Draw(random), Threads = 1 };
            double epsilon = random.GetItems([0.0001, 0.05, 0.4], 1)[0];

            Solution close = Answer.Optimum(model, new(options with { Epsilon = epsilon }));
            Solution tight = Answer.Optimum(model, new(options with { MemoryLimit = 1 << random.Next(15) }));

            Check(model, close, optimum, $"trial {trial}, epsilon");
            Assert.True(
                optimum is null ? close.Status == SolutionStatus.Infeasible : close.Gap <= epsilon, Describe(model));
            Assert.Equal(
                close.Status == SolutionStatus.Feasible ? StopReason.Epsilon : StopReason.Completed, close.Stop);
            Check(model, tight, optimum, $"trial {trial}, memory");
            bool isOpen = tight.Status is SolutionStatus.Feasible or SolutionStatus.Unknown;
            Assert.Equal(isOpen ? StopReason.MemoryLimit : StopReason.Completed, tight.Stop);
        }
    }
}
