using System.CommandLine;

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
            var option = Create(flag);
            _options.Add((flag, option));
            command.Add(option);
        }
    }

    /// <summary>The argument of a command that takes one file or more.</summary>
    public static Argument<string[]> Files() => new("FILE")
    {
        Description = "CSV, Excel, ODS, Markdown, JSON or benchmark files, plain or .gz; - is standard input",
        Arity = ArgumentArity.OneOrMore,
        CustomParser = result => [.. result.Tokens.SelectMany(token => Expand(token.Value))],
    };

    /// <exception cref="UsageException">A value is not understood.</exception>
    public ProblemSettings Read(ParseResult arguments)
    {
        Dictionary<ProblemFlag, string[]> given = [];
        foreach (var (flag, option) in _options)
        {
            if (arguments.GetResult(option) is { Implicit: false } result)
            {
                given[flag] = [.. result.Tokens.Select(token => token.Value)];
            }
        }

        var settings = new ProblemSettings(given);
        if (settings is { Building.Question: { Goal: null }, HasLimit: false }
            && given.Remove(ProblemFlag.Cost, out var column))
        {
            // With no demand or capacity to say which way is better, the spelling of this flag says it.
            var typed = arguments.GetResult(_options.Single(known => known.Flag == ProblemFlag.Cost).Option);
            var isValue = typed?.IdentifierToken?.Value == ProblemFlag.Cost.Alias;
            given[isValue ? ProblemFlag.Maximize : ProblemFlag.Minimize] = column;
            return new ProblemSettings(given);
        }

        return settings;
    }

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
