using System.CommandLine;

namespace Haversack.Cli.Commands;

/// <summary>The tool's commands, in the order in which the help lists them.</summary>
internal static class CommandList
{
    public static IReadOnlyList<Example> Examples =>
    [
        new(
            "The cheapest servers with enough cores and memory",
            "haversack solve servers.csv --minimize price --at-least cores=500 --at-least memory=2000"),
        new("The most valuable items that weigh at most 15", "haversack solve items.csv --capacity 15"),
        new("The options of one command", "haversack solve --help"),
    ];

    public static RootCommand CreateRoot()
    {
        var root = new RootCommand(
            "Solves knapsack problems, with a proven bound on every answer: the cheapest items that meet a demand "
            + "(cover), the most valuable items that fit a capacity (pack), or the best under any limits and groups.")
        {
            HelpName = "haversack",
        };
        root.Add(new SolveCommand());
        root.Add(new CurveCommand());
        root.Add(new CompareCommand());
        root.Add(new VerifyCommand());
        root.Add(new ConvertCommand());
        root.Add(new GenerateCommand());
        root.Add(new ExperimentCommand());
        root.Add(new CompletionCommand());
        return root;
    }
}
