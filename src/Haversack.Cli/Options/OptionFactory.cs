using System.CommandLine;
using System.Globalization;

namespace Haversack.Cli.Options;

/// <summary>Makes options that all word their errors alike.</summary>
internal static class OptionFactory
{
    public static Option<bool> Switch(string name, string description) =>
        new(name) { Description = description, Arity = ArgumentArity.Zero };

    public static Option<string> Text(string name, string valueName, string description) =>
        new(name) { Description = description, HelpName = valueName };

    /// <summary>An option read by <paramref name="parse"/>, which gives null for what it does not understand.</summary>
    public static Option<T?> Parsed<T>(
        string name, string valueName, string description, string expected, Func<string, T?> parse)
        where T : struct => new(name)
        {
            Description = description,
            HelpName = valueName,
            CustomParser = result =>
            {
                var text = result.Tokens[0].Value;
                var value = parse(text);
                if (value is null)
                {
                    result.AddError(Refusal(name, text, expected));
                }

                return value;
            },
        };

    public static Option<int?> WholeNumber(
        string name, string valueName, string description, int least, int most = int.MaxValue) =>
        Parsed<int>(name, valueName, description, $"a whole number from {least} to {most}", text =>
            int.TryParse(text, CultureInfo.InvariantCulture, out var n) && n >= least && n <= most ? n : null);

    /// <summary>An option that takes one of a few names, in any letter case.</summary>
    public static Option<T?> Choice<T>(string name, string description, T[] choices, Func<T, string> nameOf)
        where T : struct
    {
        var names = Array.ConvertAll(choices, choice => nameOf(choice));
        var option = Parsed<T>(name, "NAME", description, OneOf(names), text =>
            Array.FindIndex(names, known => known.Equals(text, StringComparison.OrdinalIgnoreCase)) is >= 0 and var at
                ? choices[at]
                : null);
        option.CompletionSources.Clear();
        option.CompletionSources.Add(names);
        return option;
    }

    public static string OneOf(IEnumerable<string> names) => $"one of {string.Join(", ", names)}";

    public static string Refusal(string name, string text, string expected) => $"{name} takes {expected}, not '{text}'";
}
