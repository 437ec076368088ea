using System.Globalization;

namespace Haversack.Benchmarks.Realistic;

/// <summary>A table as it is filled in, and the flags that make a problem of it.</summary>
internal sealed class Sheet(string header)
{
    public string Header => header;

    public List<string[]> Rows { get; } = [];

    public string Flags { get; private set; } = "";

    public static T[] Many<T>(int count, Func<int, T> make) => [.. Upto(count).Select(make)];

    public static IEnumerable<int> Upto(int count) => Enumerable.Range(0, count);

    public static IEnumerable<(int, int)> Pairs(int first, int second) =>
        Upto(first).SelectMany(_ => Upto(second), (a, b) => (a, b));

    /// <summary>The headers of a run of columns.</summary>
    public static string Series(string stem, int count) => string.Join(',', Many(count, i => $"{stem}{i}"));

    /// <summary>Flags for each of several columns or groups.</summary>
    public static string Each(int count, Func<int, string> flags) => string.Join(' ', Many(count, flags));

    public static string Between(string term, decimal least, decimal most) =>
        $"--at-least {term}={least} --at-most {term}={most}";

    /// <summary>A cell of needs or conflicts.</summary>
    public static string Names(IEnumerable<string> names) => string.Join(';', names);

    public static int Bit(bool holds) => holds ? 1 : 0;

    public static long Round(double number, int step = 1) => step * (long)Math.Round(number / step);

    public static decimal Cents(double number) => Digits(number, 2);

    public static decimal Digits(double number, int decimals)
    {
        int power = Upto(decimals).Aggregate(1, (product, _) => 10 * product);
        return Round(number * power) * new decimal(1, 0, 0, false, (byte)decimals);
    }

    /// <summary>Adds a row. An array fills a run of columns.</summary>
    public void Add(params object[] cells) => Rows.Add(
        [.. cells.SelectMany(cell => cell is Array run ? run.Cast<object>() : [cell]).Select(cell => $"{cell}")]);

    public double Total(string column)
    {
        int place = Array.IndexOf(header.Split(','), column);
        return Rows.Sum(row => double.Parse(row[place], CultureInfo.InvariantCulture));
    }

    public Sheet Ask(params string[] flags)
    {
        Flags = string.Join(' ', flags);
        return this;
    }
}
