using Haversack.Formats.Input;

namespace Haversack.Formats.Tables;

/// <summary>Where a table comes from: separated text, or a sheet of a workbook.</summary>
internal sealed record Table(Source Source, string? Sheet, char Delimiter = '\0', int ExpectedRows = 0)
{
    public ReadOptions Options => Source.Options;

    public string Place => Sheet is null ? Source.Path : $"{Source.Path}, sheet {Wording.Quote(Sheet)}";

    private string RowWord => Sheet is null ? "line" : "row";

    public string NameOf(long row) => $"{RowWord} {row}";

    public string NameOf(IReadOnlyList<long> rows) =>
        rows is [long only] ? NameOf(only) : $"{RowWord}s {Wording.List(rows.Select(row => $"{row}"))}";

    public InputException Error(string cause) => new(Place, cause);

    public InputException Error(long row, string cause) => new($"{Place}, {NameOf(row)}", cause);

    public InputException Error(long row, Column column, string cause) =>
        new($"{Place}, {NameOf(row)}, {column}", cause);
}
