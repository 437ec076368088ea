using System.Globalization;
using Haversack.Formats;
using Haversack.Formats.Questions;

namespace Haversack.Cli.Options;

/// <summary>The problem flags that were given, as they were typed, and what they mean.</summary>
internal sealed class ProblemSettings
{
    private readonly IReadOnlyDictionary<ProblemFlag, string[]> _given;

    /// <param name="given">The values of each flag that is present; none for a switch.</param>
    /// <exception cref="UsageException">A value is not understood, or two flags contradict each other.</exception>
    public ProblemSettings(IReadOnlyDictionary<ProblemFlag, string[]> given)
    {
        _given = given;
        if (Has(ProblemFlag.Demand) && Has(ProblemFlag.Capacity))
        {
            throw new UsageException("give --demand (to cover) or --capacity (to pack), not both");
        }

        if (Has(ProblemFlag.Minimize) && Has(ProblemFlag.Maximize))
        {
            throw new UsageException($"give --minimize or --maximize, not both. {ProblemFlag.Minimize.InsteadOfTwice}");
        }

        var (copies, factors) = (Copies(), UnitFactors());
        var question = ParseQuestion(factors);
        Reading = new ReadOptions
        {
            Sense = Has(ProblemFlag.Demand) ? Sense.Cover : Has(ProblemFlag.Capacity) ? Sense.Pack : null,
            ValueColumn = Text(ProblemFlag.Cost),
            WeightColumn = Text(ProblemFlag.Weight),
            NameColumn = Text(ProblemFlag.ItemName),
            QuantityColumn = copies is null ? Text(ProblemFlag.Quantity) : null,
            Sheet = Text(ProblemFlag.Sheet),
            SkipInvalid = Has(ProblemFlag.SkipInvalid),
            Format = Parse(ProblemFlag.Format, OptionFactory.OneOf(FormatNames.Readable), ReadableFormat),
            Rows = Parse(ProblemFlag.Rows, "the first and the last row, as in 2-40 or 2-", RowRange.Parse),
            Digits = Parse(ProblemFlag.Digits, "a whole number from 1 to 200", FlagValues.Digits),
            WeighsTime = (Text(ProblemFlag.Demand) ?? Text(ProblemFlag.Capacity))?.Contains(':') == true,
            Delimiter = Parse(ProblemFlag.Delimiter, FlagValues.Delimiters, FlagValues.Delimiter),
            DecimalMark = Parse(ProblemFlag.DecimalMark, "point or comma", FlagValues.DecimalMark),
            Encoding = Parse(ProblemFlag.Encoding, "a name such as utf-8 or windows-1252", FlagValues.Encoding),
            UnitFactors = factors,
            Question = question,
        };
        Building = new ProblemOptions
        {
            Demand = ParseLimit(ProblemFlag.Demand),
            Capacity = ParseLimit(ProblemFlag.Capacity),
            Complement = Has(ProblemFlag.Complement),
            Quantity = copies,
            Require = this[ProblemFlag.Require],
            Exclude = this[ProblemFlag.Exclude],
            MaxItems = Parse(ProblemFlag.MaxItems, "a whole number, 0 or more", Count),
            Question = question,
        };
    }

    public ReadOptions Reading { get; }

    public ProblemOptions Building { get; }

    public IEnumerable<ProblemFlag> Given => ProblemFlag.All.Where(Has);

    public bool HasLimit => Reading.Sense is not null;

    public string[] this[ProblemFlag flag] => _given.GetValueOrDefault(flag, []);

    public bool Has(ProblemFlag flag) => _given.ContainsKey(flag);

    /// <summary>These settings under others, which replace single values and add to repeatable ones.</summary>
    public ProblemSettings OverriddenBy(ProblemSettings others)
    {
        var merged = new Dictionary<ProblemFlag, string[]>(_given);
        if (others.HasLimit)
        {
            merged.Remove(ProblemFlag.Demand);
            merged.Remove(ProblemFlag.Capacity);
        }

        if (others.Building.Question?.Goal is not null)
        {
            merged.Remove(ProblemFlag.Minimize);
            merged.Remove(ProblemFlag.Maximize);
        }

        foreach (var flag in others.Given)
        {
            merged[flag] = flag.Kind == FlagKind.Repeatable ? [.. this[flag], .. others[flag]] : others[flag];
        }

        return new ProblemSettings(merged);
    }

    /// <summary>The flags much as they would be typed.</summary>
    public override string ToString() => string.Join(' ', Given.SelectMany(flag => flag.Kind == FlagKind.Switch
        ? [flag.ToString()]
        : this[flag].Select(value => value.Contains(' ') ? $"{flag} \"{value}\"" : $"{flag} {value}")));

    private static long? Count(string text) =>
        long.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var count) ? count : null;

    private static FileFormat? ReadableFormat(string text) =>
        FormatNames.TryParse(text, out var format) && FormatNames.Readable.Contains(FormatNames.Of(format))
            ? format
            : null;

    private static UsageException Refuse(ProblemFlag flag, string text, string expected) =>
        new(OptionFactory.Refusal(flag.ToString(), text, expected));

    private string? Text(ProblemFlag flag) => this[flag].FirstOrDefault();

    private T? Parse<T>(ProblemFlag flag, string expected, Func<string, T?> parse) =>
        Text(flag) is { } text ? parse(text) ?? throw Refuse(flag, text, expected) : default;

    private Limit? ParseLimit(ProblemFlag flag) => Parse<Limit?>(
        flag,
        "a plain number such as 1500 or 2.5, or a share such as 30%, or a duration such as 1:30:00",
        text => Limit.TryParse(text, out var limit) ? limit : default(Limit?));

    /// <summary>Null where there are only the flags of a cover or a pack.</summary>
    private Question? ParseQuestion(Dictionary<string, decimal>? factors)
    {
        var what = Text(ProblemFlag.Minimize) ?? Text(ProblemFlag.Maximize);
        var question = new Question
        {
            Goal = what is null ? null : (what, Has(ProblemFlag.Maximize)),
            Limits =
            [
                .. Limits(ProblemFlag.AtLeast, Relation.AtLeast),
                .. Limits(ProblemFlag.AtMost, Relation.AtMost),
                .. Limits(ProblemFlag.Exactly, Relation.Exactly),
                .. this[ProblemFlag.OneOf].Select(TypedLimit.OneOf),
            ],
            Needs = this[ProblemFlag.Needs],
            Conflicts = this[ProblemFlag.Conflicts],
        };
        return question is { Goal: null, Limits: [], Needs: [], Conflicts: [] } ? null : question;

        IEnumerable<TypedLimit> Limits(ProblemFlag flag, Relation relation) => this[flag].Select(text =>
            TypedLimit.Parse(relation, text, factors)
            ?? throw Refuse(flag, text, "a column and a plain number, such as cores=1500 or items@club=3"));
    }

    /// <summary>The copies of every item; null where --quantity is absent or names a column.</summary>
    private long? Copies() => Text(ProblemFlag.Quantity) switch
    {
        null => null,
        var text when text.Equals("unlimited", StringComparison.OrdinalIgnoreCase) => Item.Unlimited,
        var text when double.TryParse(text, CultureInfo.InvariantCulture, out _) =>
            Parse(ProblemFlag.Quantity, "a column's header, a whole number or 'unlimited'", Count),
        _ => null,
    };

    private Dictionary<string, decimal>? UnitFactors()
    {
        Dictionary<string, decimal>? factors = null;
        foreach (var text in this[ProblemFlag.Unit])
        {
            var (unit, factor) = FlagValues.UnitFactor(text)
                ?? throw Refuse(ProblemFlag.Unit, text, "a unit and its factor, such as TiB=1024");
            (factors ??= [])[unit] = factor;
        }

        return factors;
    }
}
