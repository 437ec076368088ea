using Haversack.Formats.Input;

namespace Haversack.Formats.Tables;

/// <summary>A row that outlasts the next: one of the few that are looked at twice, or one of a sheet.</summary>
internal sealed class StoredRow(long number, Cell[] cells) : Row
{
    public StoredRow(Row row)
        : this(row.Number, [.. Enumerable.Range(0, row.Count).Select(row.CellAt)])
    {
    }

    public string[] Cells => field ??= [.. Enumerable.Range(0, Count).Select(column => this[column].ToString())];

    public override long Number => number;

    public override int Count => cells.Length;

    /// <summary>Whether a cell holds a number or a duration.</summary>
    public bool HasNumber => Enumerable.Range(0, Count).Any(IsAmount);

    public int Filled => Cells.Count(cell => cell.Length > 0);

    public override ReadOnlySpan<char> this[int column] => column < Count ? Trim(cells[column].Text) : [];

    public override Cell CellAt(int column) => column < Count ? cells[column] : Cell.Empty;

    public override CellTraits TraitsOf(int column) => CellAt(column).Traits;

    public bool IsNumber(int column) =>
        !this[column].IsEmpty && WrittenNumber.Parse(this[column]).Fault != WrittenNumber.NotANumber;

    public bool IsDuration(int column) => Duration.TryParse(this[column], out _, out _);

    public bool IsAmount(int column) => IsNumber(column) || IsDuration(column);
}
