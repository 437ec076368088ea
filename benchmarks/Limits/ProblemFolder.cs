using System.Text.Json;

namespace Haversack.Benchmarks.Limits;

/// <summary>Writes tables, and the list of their problems that <see cref="ListedProblem"/> reads.</summary>
internal sealed class ProblemFolder(string folder) : IDisposable
{
    private readonly StreamWriter _list =
        new(Path.Join(Directory.CreateDirectory(folder).FullName, ListedProblem.ListName));

    public void Add(string set, string name, string header, IEnumerable<string[]> rows, string flags)
    {
        string file = $"{name}.csv";
        File.WriteAllLines(Path.Join(folder, file), rows.Select(row => string.Join(',', row)).Prepend(header));
        _list.WriteLine(JsonSerializer.Serialize(new { set, name, file, args = flags.Split(' ') }));
    }

    public void Dispose() => _list.Dispose();
}
