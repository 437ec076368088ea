using System.CommandLine;
using System.Text.Json;
using Haversack.Cli.Files;
using Haversack.Cli.Options;
using Haversack.Cli.Rendering;
using Haversack.Cli.Reports;
using Haversack.Cli.Solving;
using Haversack.Cli.Study;
using Haversack.Cli.Terminals;

namespace Haversack.Cli.Commands;

/// <summary><c>haversack compare FILE...</c></summary>
internal sealed class CompareCommand : Subcommand
{
    private readonly Argument<string[]> _files = ProblemInput.Files();
    private readonly ProblemInput _problem;
    private readonly SearchOptions _search;
    private readonly Option<string> _report = ReportFile.Option();

    private readonly Option<bool> _json =
        OptionFactory.Switch("--json", "Print one JSON object a line for each instance");

    public CompareCommand()
        : base("compare", "Run every algorithm on your problem, side by side")
    {
        Add(_files);
        _problem = new ProblemInput(this);
        _search = new SearchOptions(this, withAlgorithm: false);
        Add(_json);
        Add(_report);
    }

    public override IReadOnlyList<Example> Examples =>
    [
        new("What a greedy choice would cost", "haversack compare servers.csv --weight cores --demand 500"),
        new("Many benchmark files, with a chart", "haversack compare *.kp --time-limit 10 --report compare.html"),
    ];

    public override int Run(ParseResult arguments, Terminal terminal)
    {
        var paths = arguments.GetRequiredValue(_files);
        var settings = _problem.Read(arguments);
        var options = _search.Read(arguments);
        using var report = ReportFile.Open(arguments.GetValue(_report), paths, terminal);
        var page = arguments.GetValue(_json) ? null : new TextPage(terminal);
        var solver = new BatchSolver(
            settings.Building,
            options,
            instance => terminal.Progress.IsEnabled ? new SearchProgress(terminal.Progress, instance.Name) : null,
            terminal.Interrupt)
        { PlainOnlyFor = Name };

        // One instance at a time, so that no algorithm is timed while another runs.
        var entries = new InputFiles(settings.Reading, terminal).ReadAll(paths);
        var tally = new Tally();
        List<Comparison> comparisons = [];
        foreach (var outcome in entries.SelectMany(entry => solver.Solve([entry])))
        {
            tally.Add(outcome);
            if (outcome is Solved solved)
            {
                terminal.Note(solved.Instance.Notes.Select(note => $"{solved.Instance.Name}: {note}"));
                var comparison = Race.Run(solved, terminal.Interrupt);
                comparisons.Add(comparison);
                Print(page is null
                    ? () => JsonLines.WriteObject(terminal.OutputStream, json => WriteJson(comparison, json))
                    : () => page.Write(ComparePage.Instance(comparison)));
            }
            else if (outcome is Failed failed)
            {
                terminal.Fail(failed.Message);
            }

            if (terminal.Interrupt.IsCancellationRequested)
            {
                break;
            }
        }

        Print(() => page?.Write([.. ComparePage.Overall(comparisons), .. ComparePage.Key(comparisons)]));
        if (comparisons.Count > 0)
        {
            var subject = comparisons is [var only] ? only.Name : $"{comparisons.Count} instances";
            report?.Write($"Every algorithm on {subject}", ComparePage.Report(comparisons));
        }

        return tally.Worst;

        void Print(Action print)
        {
            try
            {
                terminal.Print(print);
            }
            catch (OutputClosedException) when (report is not null)
            {
                // The reader of the pipe has gone, but the report is still wanted.
            }
        }
    }

    private static void WriteJson(Comparison comparison, Utf8JsonWriter json) =>
        ComparisonJson.Write(comparison, json, (algorithm, solution) =>
        {
            json.WriteString("stop", JsonNames.Of(solution.Stop));
            json.WriteExact("bound", solution.ExactBound);
            json.WriteNumberOrNull("guarantee", solution.Guarantee);
            json.WriteExact("tighterGuarantee", comparison.TighterGuaranteeOf(algorithm));
            json.WriteSeconds("seconds", solution.Elapsed);
        });
}
