using System.CommandLine;
using Haversack.Cli.Files;
using Haversack.Cli.Options;
using Haversack.Cli.Rendering;
using Haversack.Cli.Reports;
using Haversack.Cli.Solving;
using Haversack.Cli.Terminals;
using Haversack.Formats;

namespace Haversack.Cli.Commands;

/// <summary><c>haversack solve FILE...</c></summary>
internal sealed class SolveCommand : Subcommand
{
    private readonly Argument<string[]> _files = ProblemInput.Files();
    private readonly ProblemInput _problem;
    private readonly SearchOptions _search;

    private readonly Option<bool> _json =
        OptionFactory.Switch("--json", "Print one JSON object a line for each instance, in input order");

    private readonly Option<bool> _noItems =
        OptionFactory.Switch("--no-items", "Leave the selection out of what is printed");

    private readonly Option<string> _output = OptionFactory.Text(
        "--output", "FILE", "Save the chosen rows with their original columns (.csv, .xlsx), or the result (.json)");

    private readonly Option<string> _report = ReportFile.Option();

    public SolveCommand()
        : base("solve", "Find the best selection of items, and prove it")
    {
        Add(_files);
        _problem = new ProblemInput(this);
        _search = new SearchOptions(this);
        Add(_json);
        Add(_noItems);
        Add(_output);
        Add(_report);
    }

    public override IReadOnlyList<Example> Examples =>
    [
        new(
            "The cheapest servers with enough cores and memory",
            "haversack solve servers.csv --minimize price --at-least cores=500 --at-least memory=2000"),
        new(
            "A team with a cap on its price, and on the players of each club",
            "haversack solve players.csv --maximize points --at-most price=45 --at-most items@club=2"),
        new("The fewest invoices that add up to a payment", "haversack solve invoices.csv --exactly amount=1204.18"),
        new("The cheapest servers with 500 cores in all", "haversack solve servers.csv --weight cores --demand 500"),
        new(
            "The most valuable projects within a budget, one of them forced in, saved as a table",
            "haversack solve projects.csv --weight cost --capacity 900 --require Translation --output chosen.csv"),
        new("A payment from at most four coins", "haversack solve wallet.csv --demand 250000 --max-items 4"),
        new(
            "Many benchmark files on all cores, for a script",
            "haversack solve *.kp --time-limit 10 --json --no-items"),
    ];

    public override int Run(ParseResult arguments, Terminal terminal)
    {
        var paths = arguments.GetRequiredValue(_files);
        var settings = _problem.Read(arguments);
        var options = _search.Read(arguments);
        var outputPath = arguments.GetValue(_output);
        if (options is { Epsilon: > 0, Algorithm: not Algorithm.Exact })
        {
            throw new UsageException($"--epsilon needs --algorithm exact: {JsonNames.Of(options.Algorithm)} "
                + "cannot promise a gap of your choice");
        }

        var json = new SolutionJson(settings, withPath: paths.Length > 1);
        using var saved = outputPath is null ? null : new SavedResults(outputPath, paths, json, terminal);
        using var report = SolveReport.Open(arguments.GetValue(_report), paths, terminal);
        IResultSink[] files = [.. new IResultSink?[] { saved, report }.OfType<IResultSink>()];
        using var printed = new PrintedResults(
            terminal, arguments.GetValue(_json) ? json : null, !arguments.GetValue(_noItems), files.Length > 0);

        var input = new InputFiles(settings.Reading with { KeepRows = SavedResults.HoldsRows(outputPath) }, terminal);
        var solver = new BatchSolver(settings.Building, options, Listen, terminal.Interrupt);
        var entries = input.ReadAll(paths, options.Threads ?? Environment.ProcessorCount);
        return Deliver(solver.Solve(entries), [printed, .. files], terminal);

        IProgress<SolveProgress>? Listen(Instance instance)
        {
            var live = terminal.Progress.IsEnabled
                ? new SearchProgress(terminal.Progress, instance.Name)
                : terminal.Listener;
            return report?.Listen(instance, live) ?? live;
        }
    }

    private static int Deliver(IEnumerable<Outcome> outcomes, IResultSink[] sinks, Terminal terminal)
    {
        var tally = new Tally();
        foreach (var outcome in outcomes)
        {
            tally.Add(outcome);
            if (outcome is Solved solved)
            {
                terminal.Note(solved.Instance.Notes.Select(note => $"{solved.Instance.Name}: {note}"));
                Array.ForEach(sinks, sink => sink.Add(solved));
            }
            else if (outcome is Failed failed)
            {
                terminal.Fail(failed.Message);
            }

            if (tally.Total > 1 && terminal.Progress.IsDue)
            {
                terminal.Progress.Show(tally.ToString());
            }
        }

        Array.ForEach(sinks, sink => sink.Finish(tally));
        if (tally.Total > 1 && terminal.Interrupt.IsCancellationRequested)
        {
            terminal.Note($"Interrupted: any instances after the first {tally.Total} were not solved.");
        }

        return tally.Worst;
    }
}
