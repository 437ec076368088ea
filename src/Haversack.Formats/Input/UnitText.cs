using System.Globalization;
using Haversack.Numbers;

namespace Haversack.Formats.Input;

/// <summary>Says what may stand beside a number. The rules are narrow, so that "about 5" and "3x4" stay text.</summary>
internal static class UnitText
{
    private const int LongestPrefix = 4;
    private const int LongestSuffix = 200;

    private static readonly string[] CurrencyWords =
    [
        "AED", "ARS", "AUD", "BRL", "BTC", "CAD", "CHF", "CNY", "CZK", "DKK", "ETH", "EUR", "GBP", "HKD", "HUF", "IDR",
        "ILS", "INR", "JPY", "KRW", "MXN", "NOK", "NZD", "PLN", "RMB", "RON", "RUB", "SAR", "SEK", "SGD", "THB", "TRY",
        "UAH", "USD", "ZAR", "Fr.", "kr", "kr.", "RM", "Rp", "Rs", "Rs.", "TL", "zł",
    ];

    /// <summary>The length of the currency that the text starts with, such as $, US$ or EUR; else 0.</summary>
    public static int LengthOfPrefix(ReadOnlySpan<char> text)
    {
        int length = 0;
        while (length < Math.Min(text.Length, LongestPrefix) && char.IsLetter(text[length]))
        {
            length++;
        }

        if (length < text.Length && IsCurrencySign(text[length]))
        {
            return length + 1;
        }

        length += length > 0 && text[length..] is ['.', ..] ? 1 : 0;
        return IsCurrency(text[..length]) ? length : 0;
    }

    public static bool IsCurrency(ReadOnlySpan<char> text)
    {
        if (text.IsEmpty || IsCurrencySign(text[^1]))
        {
            return !text.IsEmpty;
        }

        foreach (string word in CurrencyWords)
        {
            if (text.SequenceEqual(word))
            {
                return true;
            }
        }

        return false;
    }

    public static bool IsSuffix(ReadOnlySpan<char> text)
    {
        if (text.IsEmpty)
        {
            return true;
        }

        ReadOnlySpan<char> word = FirstWord(text);
        word = word is [.., 'm' or 't', '2' or '3'] ? word[..^1] : word;
        return text.Length <= LongestSuffix
            && (char.IsLetter(text[0]) || IsCurrencySign(text[0]) || text[0] is '%' or '/' or '°' or '"')
            && !word.ContainsAnyInRange('0', '9')
            && word is not ("e" or "E" or "e-" or "e+" or "E-" or "E+" or "x" or "to" or "or");
    }

    public static ReadOnlySpan<char> FirstWord(ReadOnlySpan<char> text) =>
        text.IndexOfAny(' ', '\u00A0') is >= 0 and int space ? text[..space] : text;

    /// <summary>Whether two units are the same, as "unit" and "units" are, and "m" and "ms" are not.</summary>
    public static bool AreSame(ReadOnlySpan<char> left, ReadOnlySpan<char> right) =>
        Singular(left).SequenceEqual(Singular(right));

    /// <summary>What the user's factors multiply a number by; null where they do not name its unit.</summary>
    public static ExactNumber? FactorOf(in WrittenNumber number, ReadOnlySpan<KeyValuePair<string, decimal>> factors)
    {
        // "€5 monthly" may need two factors, one for the currency and one for the period.
        ExactNumber? before = Find(number.Prefix, factors);
        ExactNumber? after = Find(number.Suffix, factors) ?? Find(FirstWord(number.Suffix), factors);
        return before * after ?? before ?? after;
    }

    private static ExactNumber? Find(ReadOnlySpan<char> unit, ReadOnlySpan<KeyValuePair<string, decimal>> factors)
    {
        foreach ((string name, decimal factor) in factors)
        {
            if (!unit.IsEmpty && AreSame(unit, name))
            {
                return factor;
            }
        }

        return null;
    }

    private static ReadOnlySpan<char> Singular(ReadOnlySpan<char> unit) => unit is [_, _, .., 's'] ? unit[..^1] : unit;

    private static bool IsCurrencySign(char c) => char.GetUnicodeCategory(c) == UnicodeCategory.CurrencySymbol;
}
