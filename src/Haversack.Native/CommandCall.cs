using System.CommandLine;
using System.Runtime.InteropServices;
using Haversack.Cli;
using Haversack.Cli.Commands;
using Haversack.Cli.Files;
using Haversack.Cli.Terminals;
using Haversack.Formats;

namespace Haversack.Native;

/// <summary>Runs one of the tool's own commands, so that the library has every option and key that it has.</summary>
internal static unsafe class CommandCall
{
    public static Code Run(
        byte** arguments, byte* table, nuint size, Watcher.Hooks* hooks, Stream json, Stream messages)
    {
        using var watcher = Watcher.Start(hooks);
        using var csv = table is null ? null : new UnmanagedMemoryStream(table, (long)size);
        var interrupt = watcher?.Token ?? default;
        var terminal = new Terminal(json, messages, errorIsScreen: false, () => 0, TimeProvider.System)
        {
            OpenInput = () => Stream.Null,
            ReadTable = options => csv is null
                ? throw new UsageException($"the file is {InputFiles.StandardInput}, but the table is NULL")
                : MemoryTable.Read(csv, options, interrupt),
            Listener = watcher?.Listener,
            Interrupt = interrupt,
        };
        try
        {
            Dispatch(Words(arguments), terminal);
            if (json.Length == 0)
            {
                interrupt.ThrowIfCancellationRequested();
            }

            return terminal.HasFailed ? Code.BadInput : Code.Ok;
        }
        catch (Exception) when (interrupt.IsCancellationRequested && json.Length == 0)
        {
            terminal.Fail("cancelled before there was a result");
            return Code.Interrupted;
        }
        catch (Exception exception)
        {
            terminal.Fail(Failure.Describe(exception));
            return exception is UsageException or InputException or IOException or UnauthorizedAccessException
                or NotSupportedException ? Code.BadInput : Code.Failed;
        }
    }

    private static List<string> Words(byte** arguments)
    {
        List<string> words = [];
        for (; arguments is not null && *arguments is not null; arguments++)
        {
            words.Add(Marshal.PtrToStringUTF8((nint)(*arguments))!);
        }

        return words;
    }

    private static void Dispatch(List<string> words, Terminal terminal)
    {
        Subcommand command = words.FirstOrDefault() switch
        {
            "solve" => new SolveCommand(),
            "curve" => new CurveCommand(),
            var other => throw new UsageException($"the first argument must be solve or curve, not '{other}'"),
        };
        command.Options.Remove(command.Options.Single(option => option.Name == "--report"));
        var parsed = command.Parse([command.Name, "--json", .. words.Skip(1)], CommandLine.Syntax);
        if (UsageError.Find(parsed) is { } mistake)
        {
            throw new UsageException(mistake);
        }

        command.Run(parsed, terminal);
    }
}
