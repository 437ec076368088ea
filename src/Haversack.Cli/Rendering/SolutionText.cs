using Haversack.Cli.Solving;
using Haversack.Cli.Terminals;

namespace Haversack.Cli.Rendering;

/// <summary>Prints a result for a person: the question, the chosen items, the totals and the verdict.</summary>
internal static class SolutionText
{
    private const int MostRowsOnScreen = 50;
    private const int MostRowsElsewhere = 1000;

    public static void Write(Solved solved, bool withItems, Terminal terminal)
    {
        var output = terminal.Out;
        var solution = solved.Solution;
        output.WriteLine($"{terminal.Paint(solved.Instance.Name, Style.Strong)}: "
            + SafeText.Escape(Verdict.Question(solved)));
        if (solved.Instance.Columns?.BesideQuestion.ToString() is [_, ..] columns)
        {
            output.WriteLine(terminal.Paint(columns, Style.Faint));
        }

        var listsItems = withItems && solution.Selection.Count > 0;
        if (listsItems)
        {
            var mostRows = terminal.OutputIsScreen ? MostRowsOnScreen : MostRowsElsewhere;
            output.WriteLine();
            SelectionTable.Build(solved, mostRows).Write(output, terminal.Width);
            if (solution.Selection.Count > mostRows)
            {
                output.WriteLine(terminal.Paint("  --output FILE.csv or --json gives every item.", Style.Faint));
            }

            output.WriteLine();
        }

        if (solved is { HasSelection: true, Instance.IsPlain: false, Model.Constraints: [_, ..] })
        {
            output.Write(listsItems ? "" : "\n");
            LimitTable.Build(solved).Write(output, terminal.Width);
            output.WriteLine();
        }

        if (solved.HasSelection)
        {
            output.WriteLine(Prose(Verdict.Totals(solved), terminal));
        }

        var style = solution.Status switch
        {
            SolutionStatus.Optimal => Style.Good,
            SolutionStatus.Feasible or SolutionStatus.Unknown => Style.Caution,
            _ => Style.Bad,
        };
        var headline = $"{Verdict.Headline(solution)}.";
        var lines = Verdict.Sentences(solved)
            .Select((text, i) => Prose(i == 0 ? $"{headline} {text}" : text, terminal));
        output.WriteLine(terminal.Paint(headline, style) + string.Join('\n', lines)[headline.Length..]);
        if (solved.HasSelection)
        {
            var algorithm = JsonNames.Of(solved.Options.Algorithm);
            output.WriteLine(terminal.Paint($"Solved in {Words.Duration(solved.Elapsed)} ({algorithm}).", Style.Faint));
        }
    }

    // Lines are broken only for a screen: in a file, a sentence on one line is easier to search for.
    private static string Prose(string text, Terminal terminal) =>
        terminal.OutputIsScreen ? SafeText.Wrap(SafeText.Escape(text), terminal.Width) : SafeText.Escape(text);
}
