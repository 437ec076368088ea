using System.CommandLine;
using System.CommandLine.Parsing;

namespace Haversack.Cli.Options;

/// <summary>The options that say how to read a file and which problem to make of it.</summary>
internal sealed class ProblemInput
{
    private readonly List<(ProblemFlag Flag, Option Option)> _options = [];

    /// <summary>Adds every <see cref="ProblemFlag"/> to a command.</summary>
    public ProblemInput(Command command)
    {
        foreach (var flag in ProblemFlag.All)
        {
            foreach (var form in flag.Forms)
            {
                var option = Create(form);
                _options.Add((flag, option));
                command.Add(option);
            }
        }
    }

    /// <summary>The argument of a command that takes one file or more.</summary>
    public static Argument<string[]> Files() => new("FILE")
    {
        Description = "CSV, Excel, ODS, Markdown, JSON or benchmark files, plain or .gz; - is standard input",
        Arity = ArgumentArity.OneOrMore,
        CustomParser = result => [.. result.Tokens.SelectMany(token => Expand(token.Value))],
    };

    /// <inheritdoc cref="ProblemSettings(IReadOnlyDictionary{ProblemFlag, string[]}, bool)"/>
    public ProblemSettings Read(ParseResult arguments, bool hasRange = false)
    {
        Dictionary<ProblemFlag, string[]> given = [];
        foreach (var (flag, option) in _options)
        {
            if (arguments.GetResult(option) is { Implicit: false } result)
            {
                given[flag] =
                    flag == ProblemFlag.Then ? Ties(arguments) : [.. result.Tokens.Select(token => token.Value)];
            }
        }

        var settings = new ProblemSettings(given, hasRange);
        if (settings is { Building.Question: { HasGoal: false }, HasLimit: false }
            && given.Remove(ProblemFlag.Cost, out var column))
        {
            // With no demand or capacity to say which way is better, the spelling of this flag says it.
            var typed = arguments.GetResult(_options.Single(known => known.Flag == ProblemFlag.Cost).Option);
            var isValue = typed?.IdentifierToken?.Value == ProblemFlag.Cost.Alias;
            given[isValue ? ProblemFlag.Maximize : ProblemFlag.Minimize] = column;
            return new ProblemSettings(given, hasRange);
        }

        return settings;
    }

    private static string[] Ties(ParseResult arguments) =>
    [
        .. from pair in arguments.Tokens.Zip(arguments.Tokens.Skip(1))
           from form in ProblemFlag.Then.Forms
           where pair.First.Type == TokenType.Option
               && (pair.First.Value == $"{form}" || pair.First.Value == form.Alias)
           select $"{form.Name.Split('-')[1]} {pair.Second.Value}",
    ];

    /// <summary>Expands wildcards in a file's name, which the shells of Windows leave to the program.</summary>
    private static string[] Expand(string path)
    {
        var (folder, pattern) = (Path.GetDirectoryName(path), Path.GetFileName(path));
        if (!pattern.AsSpan().ContainsAny('*', '?') || File.Exists(path) || !Directory.Exists(Path.Join(folder, ".")))
        {
            return [path];
        }

        var names = Directory.GetFiles(Path.Join(folder, "."), pattern, new EnumerationOptions())
            .Select(file => Path.Join(folder, Path.GetFileName(file)));
        return [.. names.Order(StringComparer.Ordinal).DefaultIfEmpty(path)];
    }

    private static Option Create(ProblemFlag flag)
    {
        var name = flag.ToString();
        Option option = flag.Kind switch
        {
            FlagKind.Switch => OptionFactory.Switch(name, flag.Description),
            FlagKind.Value => OptionFactory.Text(name, flag.ValueName, flag.Description),
            _ => new Option<string[]>(name) { Description = flag.Description, HelpName = flag.ValueName },
        };
        if (flag.Alias is { } alias)
        {
            option.Aliases.Add(alias);
        }

        if (flag.Choices.Length > 0)
        {
            option.CompletionSources.Add(flag.Choices);
        }

        return option;
    }
}
