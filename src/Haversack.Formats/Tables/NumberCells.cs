using System.Runtime.CompilerServices;
using Haversack.Formats.Input;
using Haversack.Numbers;

namespace Haversack.Formats.Tables;

/// <summary>
/// Collects the numbers of one column. A number such as 1,234 is taken as a decimal for the time being, and put
/// right at the end, when the whole file has had its say on the decimal mark.
/// </summary>
internal sealed class NumberCells(Table table, Column column)
{
    private const int Thousand = 1000;

    // A column printed with three decimals may be in doubt from top to bottom. After this many doubts the point is
    // presumed, so that the rest is read at full speed; if a comma then turns up after all, the user is asked.
    private const int MostDoubtsRecorded = 5000;

    private static readonly double[] Tenths = [.. Enumerable.Range(0, 19).Select(scale => Math.Pow(10, -scale))];

    private readonly NumberColumnBuilder _numbers = new(table.ExpectedRows);
    private readonly ColumnUnits _units = new(table, column);
    private readonly List<(int Index, char Mark)> _doubts = [];
    private (string Text, long Row) _witness;
    private (string Text, long Row) _firstDoubt;
    private int _plainMark = PlainNumber.NoMark;
    private bool _acceptsPlain;
    private bool _presumesPoint;

    public Column Column => column;

    /// <summary>The decimal mark that the user or a cell has settled; else 0.</summary>
    public char Mark { get; private set; } = table.Options.DecimalMark ?? '\0';

    public Unit Unit => _units.Unit;

    /// <summary>Roughly the sum so far, only ever used to recognise a totals row.</summary>
    public double Sum { get; private set; }

    // A point is a decimal point unless something speaks against it, as semicolons do.
    private bool PointIsDefault => table.Delimiter != ';' && _doubts.TrueForAll(doubt => doubt.Mark == '.');

    /// <summary>Reads a cell that raises no question of unit or decimal mark, for <see cref="AddPlain"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryParsePlain(Row row, out long units, out int scale) =>
        PlainNumber.TryParse(row[column.Index], _plainMark, out units, out scale) && _acceptsPlain;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddPlain(long units, int scale)
    {
        _numbers.Add(units, scale);
        Sum += units * Tenths[scale];
    }

    /// <summary>Reads any cell, and changes nothing until it is given to <see cref="Add"/>.</summary>
    public WrittenNumber Parse(Row row)
    {
        ReadOnlySpan<char> cell = column.IsOnes ? "1" : row[column.Index];
        char given = row.IsStoredNumber(column.Index) ? '.' : table.Options.DecimalMark ?? '\0';
        WrittenNumber number = WrittenNumber.Parse(cell, given);
        return number.IsAmbiguous && Mark != 0 ? WrittenNumber.Parse(cell, Mark) : number;
    }

    public void Add(in WrittenNumber number, Row row)
    {
        if (number.IsAmbiguous)
        {
            // A comma is the doubt that always needs an answer, so it is the one to show.
            if (_doubts.Count == 0 || (number.Mark == ',' && !_firstDoubt.Text.Contains(',')))
            {
                _firstDoubt = (row[column.Index].ToString(), row.Number);
            }

            _doubts.Add((_numbers.Count, number.Mark));
            _presumesPoint |= _doubts.Count == MostDoubtsRecorded && PointIsDefault;
        }
        else if (number.Mark != 0 && number.Mark != Mark)
        {
            Settle(number.Mark, row);
        }

        if (_units.Admit(number, row) is { } factor)
        {
            _numbers.Add(number.Value * factor);
        }
        else
        {
            number.AddTo(_numbers);
        }

        Sum += number.Approximate;
        _plainMark = Mark != 0 ? Mark : _presumesPoint ? '.' : PlainNumber.NoMark;
        _acceptsPlain = _units.AcceptsBare;
    }

    /// <param name="markOfOthers">The decimal mark that the other columns agree on; else 0.</param>
    public NumberColumn Build(char markOfOthers)
    {
        NumberColumn numbers = _numbers.Build();
        if (_doubts.Count == 0)
        {
            return numbers;
        }

        char mark = Mark != 0 ? Mark : markOfOthers != 0 ? markOfOthers : PointIsDefault ? '.' : '\0';
        if (mark == 0 || (mark == ',' && _presumesPoint))
        {
            throw table.Error(
                _firstDoubt.Row,
                column,
                $"{Wording.Quote(_firstDoubt.Text)} is ambiguous: its mark may start the decimals or separate "
                + "thousands, and the numbers around it do not settle which. Add --decimal point or --decimal comma.");
        }

        HashSet<int> thousands = [.. _doubts.Where(doubt => doubt.Mark != mark).Select(doubt => doubt.Index)];
        if (Mark == 0 && (thousands.Count > 0 || mark == ',' || (markOfOthers == 0 && table.Delimiter != ',')))
        {
            table.Source.Note($"{Wording.Quote(_firstDoubt.Text)} in {column} could be read in two ways. The decimal "
                + $"mark was taken to be a {WrittenNumber.NameOf(mark)}; --decimal changes that.");
        }

        if (thousands.Count == 0)
        {
            return numbers;
        }

        var corrected = new NumberColumnBuilder(numbers.Count);
        for (int i = 0; i < numbers.Count; i++)
        {
            corrected.Add((thousands.Contains(i) ? numbers[i] * Thousand : numbers[i]).Trim());
        }

        return corrected.Build();
    }

    private void Settle(char mark, Row row)
    {
        if (Mark != 0)
        {
            throw table.Error(
                row.Number,
                column,
                $"{Wording.Quote(row[column.Index])} needs a decimal {WrittenNumber.NameOf(mark)}, but "
                + $"{Wording.Quote(_witness.Text)} in {table.NameOf(_witness.Row)} needs a decimal "
                + $"{WrittenNumber.NameOf(Mark)}. Correct one, or drop one kind with --decimal and --skip-invalid.");
        }

        (Mark, _witness) = (mark, (row[column.Index].ToString(), row.Number));
    }
}
