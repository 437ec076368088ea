using System.Text;
using Haversack.Cli.Terminals;

namespace Haversack.Cli.Rendering;

/// <summary>A column of a <see cref="TextTable"/>. Numbers are set to the right and are never shortened.</summary>
internal readonly record struct TextColumn(string Header, bool IsNumber);

/// <summary>Aligned columns of plain text. Cells may come from a user's file: they are escaped.</summary>
internal sealed class TextTable(params IReadOnlyList<TextColumn> columns)
{
    private const string Gutter = "  ";
    private const int NarrowestText = 16;
    private const int WidestHeader = 28;

    // A null row is a rule.
    private readonly List<string[]?> _rows =
        [[.. columns.Select(column => SafeText.Fit(SafeText.Escape(column.Header), WidestHeader))], null];

    public IReadOnlyList<TextColumn> Columns => columns;

    /// <summary>The escaped cells, without the header and the rules.</summary>
    public IEnumerable<string[]> Rows => _rows.Skip(1).OfType<string[]>();

    public void Add(params IEnumerable<string> cells) => _rows.Add([.. cells.Select(SafeText.Escape)]);

    public void AddRule() => _rows.Add(null);

    /// <summary>Writes the table, shortening text where it would pass <paramref name="width"/> columns.</summary>
    public void Write(TextWriter output, int width)
    {
        var widths = Measure(width);
        var line = new StringBuilder();
        foreach (var row in _rows)
        {
            line.Clear();
            for (var i = 0; i < widths.Length; i++)
            {
                var cell = row is null
                    ? new string(columns[i].Header is "" ? ' ' : '-', widths[i])
                    : SafeText.Fit(row[i], widths[i]);
                var padding = Math.Max(0, widths[i] - SafeText.Width(cell));
                var before = columns[i].IsNumber ? padding : 0;
                line.Append(Gutter).Append(' ', before).Append(cell).Append(' ', padding - before);
            }

            output.WriteLine(line.ToString().TrimEnd());
        }
    }

    private int[] Measure(int available)
    {
        var widths = new int[columns.Count];
        for (var i = 0; i < widths.Length; i++)
        {
            widths[i] = _rows.Max(row => row is null ? 0 : SafeText.Width(row[i]));
        }

        var excess = widths.Sum() + (Gutter.Length * widths.Length) - available;
        for (var i = 0; i < widths.Length && excess > 0; i++)
        {
            var cut = columns[i].IsNumber ? 0 : Math.Clamp(widths[i] - NarrowestText, 0, excess);
            widths[i] -= cut;
            excess -= cut;
        }

        return widths;
    }
}
