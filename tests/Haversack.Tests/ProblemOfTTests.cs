namespace Haversack.Tests;

public class ProblemOfTTests
{
    private static readonly Gear[] Kit =
    [
        new("tent", "sleep", 40, 5, 7),
        new("stove", "cook", 30, 4, 3) { Needs = ["pot"] },
        new("book", "", 10, 3, 2),
        new("kayak", "boat", 45, 9, 9) { Rivals = ["tent", "book"] },
        new("pot", "cook", 5, 1, 4),
    ];

    private static readonly Problem<Gear> Any = Knapsack.From(Kit, gear => gear.Name);
    private static readonly Problem<Gear> Best = Any.Maximize(gear => gear.Value);

    [Fact]
    public void Each_goal_and_limit_does_what_it_says()
    {
        Assert.Equal("tent book", Names(Best.AtMost(g => g.Kg, 10).AtMost(g => g.Litres, 9)));
        Assert.Equal("tent stove", Names(Any.Minimize(g => g.Kg).AtLeast(g => g.Value, 70)));
        Assert.Equal("stove book pot", Names(Any.MaximizeItems().AtMost(g => g.Kg, 8)));
        Assert.Equal("tent kayak", Names(Best.MinimizeItems().AtLeast(g => g.Kg, 14)));
        Assert.Equal("book kayak", Names(Any.Exactly(g => g.Kg, 12)));
        Assert.Equal("kayak", Names(Best.ExactlyItems(1)));
        Assert.Equal("book pot", Names(Any.Minimize(g => g.Kg).AtLeastItems(2)));
    }

    [Fact]
    public void Groups_leave_out_items_without_one()
    {
        Assert.Equal("tent kayak pot", Names(Any.Minimize(g => g.Kg).OneOf(g => g.Kind)));
        Assert.Equal("book", Names(Best.AtMostItems(0, per: g => g.Kind)));
        Assert.Equal("tent book kayak pot", Names(Best.AtMost(g => g.Kg, 1, per: g => g.Kind, group: "cook")));
    }

    [Fact]
    public void Links_and_rules_hold()
    {
        Problem<Gear> light = Best.AtMost(g => g.Kg, 9);

        Assert.Equal("tent book pot", Names(light.Needs(g => g.Name, g => g.Needs)));
        Assert.Equal("tent stove book pot", Names(Best.Conflicts(g => g.Name, g => g.Rivals)));
        Assert.Equal("stove book pot", Names(light.Require(g => g.Kg == 3).Exclude(g => g.Kg == 5)));
        Assert.Equal([(Kit[4], 9L)], light.Quantities(g => g.Kg == 1 ? Item.Unlimited : 0).Solve().Items);
    }

    [Fact]
    public void The_plan_has_the_total_under_each_limit_in_the_callers_words()
    {
        Plan<Gear> plan = Best.AtMost(g => g.Kg, 10).AtMost((Gear g) => g.Litres, 9, name: "room")
            .AtMostItems(1, per: static g => g.Kind).Solve();

        Assert.Equal(
            ["Kg  8/10", "room  9/9", "items@Kind sleep 1/1", "items@Kind cook 0/1", "items@Kind boat 0/1"],
            plan.Limits.Select(limit => $"{limit.Term} {limit.Group} {limit.Total}/{limit.AtMost}{limit.AtLeast}"));
    }

    [Fact]
    public void An_infeasible_problem_is_a_status_that_names_its_limits()
    {
        Plan<Gear> plan = Best.AtLeast(g => g.Kg, 20).AtMost(g => g.Litres, 9).Solve();

        Assert.Equal((SolutionStatus.Infeasible, 0, 0), (plan.Status, plan.Items.Count, plan.Limits.Count));
        Assert.Contains("Litres", plan.Explanation);
    }

    [Fact]
    public void A_problem_is_not_changed_by_those_made_from_it_or_by_its_source()
    {
        Gear[] source = [.. Kit];
        Problem<Gear> problem = Knapsack.From(source).Maximize(g => g.Value).AtMostItems(1);

        problem.Exclude(g => g.Kg == 9).AtMost(g => g.Kg, 0).MinimizeItems();
        Array.Reverse(source);

        Assert.Equal("kayak", Names(problem));
    }

    [Fact]
    public void Mistakes_throw_at_the_call_that_makes_them()
    {
        Assert.Throws<ArgumentNullException>("items", () => Knapsack.From<Gear>(null));
        Assert.Throws<ArgumentNullException>("amount", () => Any.Minimize(null));
        Assert.Throws<ArgumentNullException>("per", () => Any.OneOf(null));
        Assert.Throws<ArgumentException>("group", () => Any.AtMostItems(1, per: g => g.Kind, group: "cok"));
        Assert.Throws<ArgumentException>("group", () => Any.AtMostItems(1, group: "cook"));
        Assert.Throws<ArgumentException>("others", () => Any.Conflicts(g => g.Name, _ => ["canoe"]));
        Assert.Throws<ArgumentException>("others", () => Any.Needs(g => g.Kind, _ => ["cook"]));
        Assert.Throws<ArgumentOutOfRangeException>("copies", () => Any.Quantities(_ => -1));
        Assert.Throws<InvalidOperationException>(() => Any.ExactlyItems(2).Solve());
    }

    private static string Names(Problem<Gear> problem) =>
        string.Join(' ', problem.Solve().Items.Select(pick => pick.Item.Name));

    private sealed record Gear(string Name, string Kind, decimal Value, int Kg, int Litres)
    {
        public string[] Needs { get; init; }

        public string[] Rivals { get; init; } = [];
    }
}
