using System.CommandLine;
using System.CommandLine.Parsing;
using Haversack.Cli.Options;
using Haversack.Formats;

namespace Haversack.Cli;

/// <summary>Picks the one thing worth saying about a command line that does not parse.</summary>
internal static class UsageError
{
    /// <summary>The mistake, or null if there is none.</summary>
    public static string? Find(ParseResult parsed)
    {
        var command = parsed.CommandResult.Command;
        if (parsed.Action is not null && parsed.Errors.Count == 0)
        {
            return null;
        }

        if (command is RootCommand && parsed.UnmatchedTokens is [var first, ..])
        {
            var commands = command.Subcommands.Select(known => known.Name);
            return File.Exists(first) || first.StartsWith('-')
                ? $"a command must come first, as in: haversack solve {first}"
                : $"there is no command '{first}'.{Spelling.Suggest(first, commands)}";
        }

        // The parser takes an unknown option for a file's name, unless "--" says that it is one.
        var operands = parsed.CommandResult.Children.OfType<ArgumentResult>().SelectMany(result => result.Tokens);
        var stray = operands.Select(token => token.Value).Concat(parsed.UnmatchedTokens)
            .FirstOrDefault(word => word is ['-', _, ..]);
        if (stray is not null && !parsed.Tokens.Any(token => token.Type == TokenType.DoubleDash))
        {
            var name = stray.Split('=')[0];
            var options = command.Options.SelectMany(option => option.Aliases.Prepend(option.Name));
            return $"{command.Name} has no option '{name}'.{Spelling.Suggest(name, options)}";
        }

        return parsed.Errors.Count == 0 ? null : parsed.Errors[0] switch
        {
            { SymbolResult: ArgumentResult { Tokens.Count: 0, Parent: CommandResult } missing } =>
                $"{command.Name} needs a {missing.Argument.Name}",
            { SymbolResult: OptionResult { IdentifierTokenCount: > 1 } twice } when InsteadOf(twice) is { } tip =>
                $"{twice.Option.Name} can be given only once. {tip}",
            var error => error.Message,
        };
    }

    private static string? InsteadOf(OptionResult twice) =>
        ProblemFlag.All.FirstOrDefault(flag => flag.ToString() == twice.Option.Name)?.InsteadOfTwice;
}
