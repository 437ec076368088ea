using Haversack.Formats.Input;
using Haversack.Numbers;

namespace Haversack.Formats.Tables;

/// <summary>Makes sure that the numbers of a column are all in one unit, or that the user has given a factor.</summary>
internal sealed class ColumnUnits(Table table, Column column)
{
    private const int LongestSuggested = 20;

    private readonly KeyValuePair<string, decimal>[] _factors = table.Options.UnitFactors?.ToArray() ?? [];
    private (Unit Unit, string Text, long Row)? _first;
    private (string Text, long Row)? _firstBare;
    private Unit _unitOfFactorOne;

    public Unit Unit => _first?.Unit ?? _unitOfFactorOne;

    /// <summary>Whether a number without a unit has been accepted, so that more such need no check.</summary>
    public bool AcceptsBare => _firstBare is not null;

    /// <summary>Checks the unit of a cell, and returns what to multiply its number by, if anything.</summary>
    public ExactNumber? Admit(in WrittenNumber number, Row row)
    {
        // Nothing is nothing in any unit, and is often written without one.
        if (number.IsZero)
        {
            return null;
        }

        if (!number.HasUnit)
        {
            _firstBare ??= (row[column.Index].ToString(), row.Number);
        }
        else if (UnitText.FactorOf(number, _factors) is { } factor)
        {
            _unitOfFactorOne = factor == 1 && _unitOfFactorOne.IsEmpty ? UnitOf(number) : _unitOfFactorOne;
            return factor;
        }
        else if (_first is not { } first)
        {
            _first = (UnitOf(number), row[column.Index].ToString(), row.Number);
        }
        else if (!number.Prefix.SequenceEqual(first.Unit.Prefix) || !UnitText.AreSame(number.Suffix, first.Unit.Suffix))
        {
            string name = NameToSuggest(UnitOf(number), first.Unit);
            throw Mixed(row, first.Text, first.Row, name == first.Unit.Suffix
                ? $"If they are the same, add --unit \"{name}=1\"."
                : $"Add --unit \"{name}=F\", where the factor F converts it.");
        }

        // People leave a currency sign off some prices, but a bare 2 below "500 g" may well be kilograms.
        if (_first is { } marked && _firstBare is { } bare && !IsCurrency(marked.Unit))
        {
            (string text, long other) = number.HasUnit ? bare : (marked.Text, marked.Row);
            string name = NameToSuggest(marked.Unit, new Unit(marked.Unit.Prefix, ""));
            throw Mixed(row, text, other, $"If bare numbers are in the same unit, add --unit \"{name}=1\".");
        }

        return null;
    }

    private static Unit UnitOf(in WrittenNumber number) => new(number.Prefix.ToString(), number.Suffix.ToString());

    private static bool IsCurrency(Unit unit) => unit.Suffix.Length == 0 || UnitText.IsCurrency(unit.Suffix);

    private static string NameToSuggest(Unit unit, Unit other) =>
        unit.Suffix.Length == 0 || (unit.Prefix.Length > 0 && unit.Prefix != other.Prefix) ? unit.Prefix
        : unit.Suffix.Length <= LongestSuggested ? unit.Suffix
        : UnitText.FirstWord(unit.Suffix).ToString();

    private InputException Mixed(Row row, string otherText, long otherRow, string advice) => table.Error(
        row.Number,
        column,
        $"the units are mixed: {Wording.Quote(row[column.Index])} here, but {Wording.Quote(otherText)} "
        + $"in {table.NameOf(otherRow)}. {advice}");
}
