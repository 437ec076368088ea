namespace Haversack.Benchmarks.Support;

/// <summary>Writes to standard output a row at a time, so that a long run shows its results as they come.</summary>
internal static class Markdown
{
    public static void Paragraph(string text) => Console.WriteLine($"{Environment.NewLine}{text}");

    public static void Table(params string[] columns)
    {
        Console.WriteLine();
        Row(columns);
        Console.WriteLine($"|---|{string.Concat(columns.Skip(1).Select(_ => "--:|"))}");
    }

    public static void Row(params object?[] cells) => Console.WriteLine($"| {string.Join(" | ", cells)} |");

    public static string Time(double seconds) => seconds switch
    {
        < 1e-3 => $"{Figure(seconds * 1e6)} µs",
        < 1 => $"{Figure(seconds * 1e3)} ms",
        _ => $"{Figure(seconds)} s",
    };

    public static string Times(double ratio) => $"{Figure(ratio)}×";

    public static string Percent(double? share) =>
        share is { } known && double.IsFinite(known) ? $"{100 * known:0.#####}%" : "";

    public static string Figure(double number) => number switch
    {
        < 10 => $"{number:0.00}",
        < 100 => $"{number:0.0}",
        _ => $"{number:N0}",
    };
}
