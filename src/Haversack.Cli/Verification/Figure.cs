using System.Globalization;
using System.Numerics;
using Haversack.Numbers;

namespace Haversack.Cli.Verification;

/// <summary>
/// A decimal number, <see cref="Digits"/> / 10^<see cref="Places"/>. The library has such a type too; this one exists
/// so that a fault in the solvers' arithmetic cannot also be in the arithmetic that checks them.
/// </summary>
internal readonly record struct Figure(BigInteger Digits, int Places)
{
    private const int LongestText = 10_000;

    public static Figure operator +(Figure left, Figure right)
    {
        var places = Math.Max(left.Places, right.Places);
        return new(left.DigitsAt(places) + right.DigitsAt(places), places);
    }

    public static Figure operator *(Figure figure, BigInteger times) => figure with { Digits = figure.Digits * times };

    public static Figure Of(ExactNumber number) => new(number.Units, number.Scale);

    /// <summary>Reads a JSON number; null if it is absurdly long.</summary>
    public static Figure? FromJson(string text)
    {
        var parts = text.Split('e', 'E');
        var exponent = 0;
        if (text.Length > LongestText || (parts.Length > 1
            && (!int.TryParse(parts[1], CultureInfo.InvariantCulture, out exponent)
                || exponent is > LongestText or < -LongestText)))
        {
            return null;
        }

        var point = parts[0].IndexOf('.');
        var digits = BigInteger.Parse(parts[0].Replace(".", ""), CultureInfo.InvariantCulture);
        var places = (point < 0 ? 0 : parts[0].Length - point - 1) - exponent;
        return places >= 0 ? new(digits, places) : new(digits * BigInteger.Pow(10, -places), 0);
    }

    /// <summary>The sign of this number less the other.</summary>
    public int Versus(Figure other) => (this + (other * -1)).Digits.Sign;

    /// <summary>The number if it is whole, else null.</summary>
    public BigInteger? AsWhole() =>
        BigInteger.DivRem(Digits, BigInteger.Pow(10, Places)) is (var whole, { IsZero: true }) ? whole : null;

    /// <summary>The size of this number over that of another, to about twelve digits.</summary>
    public double RelativeTo(Figure other) => Math.Pow(10, Log10() - other.Log10());

    public override string ToString()
    {
        var digits = BigInteger.Abs(Digits).ToString(CultureInfo.InvariantCulture).PadLeft(Places + 1, '0');
        var text = $"{digits[..^Places]}.{digits[^Places..]}".TrimEnd('0').TrimEnd('.');
        return Digits.Sign < 0 ? $"-{text}" : text;
    }

    private double Log10() => BigInteger.Log10(BigInteger.Abs(Digits)) - Places;

    private BigInteger DigitsAt(int places) => places == Places ? Digits : Digits * BigInteger.Pow(10, places - Places);
}
