using Haversack.Cli.Batch;
using Haversack.Cli.Rendering;
using Haversack.Cli.Terminals;
using Haversack.Formats;

namespace Haversack.Cli.Files;

/// <summary>An instance from a file, or the reason why one could not be read. Exactly one of the two is set.</summary>
internal sealed record InputEntry(string Path, Instance? Instance, string? Error);

/// <summary>Reads the files named on the command line, with progress, until Ctrl-C.</summary>
internal sealed class InputFiles(ReadOptions options, Terminal terminal)
{
    public const string StandardInput = "-";

    // Files up to this size are read on other threads before their turn; larger ones would hold too much memory.
    private const long MostBytesToReadAhead = 4 << 20;

    /// <summary>Every instance of every file, lazily and in order. A bad one does not end the sequence.</summary>
    public IEnumerable<InputEntry> ReadAll(IReadOnlyList<string> paths, int threads = 1)
    {
        RefuseRereading(paths);
        var readers = Math.Min(threads, paths.Count);
        return OrderedParallel
            .Select(paths, readers, (path, _) => readers > 1 && IsSmall(path) ? Read(path).ToList() : Read(path))
            .SelectMany(entries => entries);
    }

    /// <summary>The instance of a file that must hold exactly one.</summary>
    public Instance ReadOne(string path, string command)
    {
        var entries = Read(path).Take(2).ToList();
        return entries switch
        {
            [{ Error: { } error }, ..] => throw new UsageException(error),
            [{ Instance: { } instance }] => instance,
            _ => throw new UsageException($"{NameOf(path)} holds several instances, and {command} takes one"),
        };
    }

    public static void RefuseRereading(IReadOnlyList<string> paths)
    {
        if (paths.Count(path => path == StandardInput) > 1)
        {
            throw new UsageException("standard input (-) can be read only once");
        }
    }

    public static string NameOf(string path) => path == StandardInput ? "stdin" : path;

    private static bool IsSmall(string path) =>
        path != StandardInput && File.Exists(path) && new FileInfo(path).Length is > 0 and <= MostBytesToReadAhead
        && !path.EndsWith(".gz", StringComparison.OrdinalIgnoreCase);

    private IEnumerable<InputEntry> Read(string path)
    {
        if (path == StandardInput && terminal.ReadTable is { } readTable)
        {
            yield return new(path, readTable(options), null);
            yield break;
        }

        var watched = terminal.Progress.IsEnabled
            ? options with { Progress = (done, total) => ShowProgress(path, done, total) }
            : options;
        using var input = path == StandardInput ? terminal.ReadInput() : null;
        var results = input is null
            ? InstanceReader.ReadAll(path, watched, terminal.Interrupt)
            : InstanceReader.ReadAll(input, NameOf(path), watched, terminal.Interrupt);
        foreach (var result in results)
        {
            yield return new(path, result.Instance, result.Error?.Message);
        }
    }

    private void ShowProgress(string path, long done, long? total)
    {
        if (terminal.Progress.IsDue)
        {
            var share = total > 0 ? $" of {Words.Bytes(total.Value)} ({100 * done / total}%)" : "";
            terminal.Progress.Show($"Reading {Path.GetFileName(NameOf(path))}: {Words.Bytes(done)}{share}");
        }
    }
}
