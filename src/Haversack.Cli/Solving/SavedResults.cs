using Haversack.Cli.Files;
using Haversack.Cli.Rendering;
using Haversack.Cli.Terminals;
using Haversack.Formats;

namespace Haversack.Cli.Solving;

/// <summary>The file of --output: the chosen rows of one instance as a table, or every result as JSON.</summary>
internal sealed class SavedResults : IResultSink
{
    private readonly string _path;
    private readonly SolutionJson _json;
    private readonly Terminal _terminal;
    private readonly OutputFile _file;
    private Solved? _last;

    public SavedResults(string path, IReadOnlyList<string> inputs, SolutionJson json, Terminal terminal)
    {
        (_path, _json, _terminal) = (path, json, terminal);
        if (!HoldsRows(path) && !HasExtension(path, ".json") && !HasExtension(path, ".jsonl"))
        {
            throw new UsageException($"--output takes a name that ends in .xlsx, .csv or .json, not '{path}'");
        }

        if (HoldsRows(path) && inputs.Count > 1)
        {
            throw TooManyInstances();
        }

        _file = new OutputFile(path, inputs);
    }

    public static bool HoldsRows(string? path) => HasExtension(path, ".csv") || HasExtension(path, ".xlsx");

    public void Add(Solved solved)
    {
        if (!HoldsRows(_path))
        {
            _json.Write(solved, withItems: true, _file.Stream);
        }
        else if (_last is not null)
        {
            throw TooManyInstances();
        }

        _last = solved;
    }

    public void Finish(Tally tally)
    {
        if (_last is null)
        {
            return;
        }

        if (!HoldsRows(_path))
        {
            _file.Commit();
        }
        else if (_last.HasSelection && HasExtension(_path, ".xlsx"))
        {
            ChosenRowsWriter.WriteWorkbook(_last.Instance, _last.Solution.Selection, _file.Stream);
            _file.Commit();
        }
        else if (_last.HasSelection)
        {
            _file.WriteText(writer => ChosenRowsWriter.Write(_last.Instance, _last.Solution.Selection, writer));
        }
        else
        {
            _terminal.Note($"{_path} was not written: there is no selection.");
            return;
        }

        _terminal.Note($"Wrote {_path}.");
    }

    public void Dispose() => _file.Dispose();

    private static bool HasExtension(string? path, string extension) =>
        path?.EndsWith(extension, StringComparison.OrdinalIgnoreCase) == true;

    private static UsageException TooManyInstances() =>
        new("--output FILE.csv or FILE.xlsx holds the rows of one instance; for several, use --output FILE.json");
}
