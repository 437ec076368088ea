using System.Globalization;
using Haversack.Formats;
using Haversack.Formats.Questions;
using Haversack.Models;

namespace Haversack.Cli.Options;

/// <summary>The problem flags that were given, as they were typed, and what they mean.</summary>
internal sealed class ProblemSettings
{
    private static readonly ProblemFlag[] Goals = [ProblemFlag.Minimize, ProblemFlag.Maximize, ProblemFlag.Nearest];

    private readonly IReadOnlyDictionary<ProblemFlag, string[]> _given;

    /// <param name="given">The values of each flag that is present; none for a switch.</param>
    /// <param name="hasRange">Whether one limit must be a range, as for a curve.</param>
    /// <exception cref="UsageException">A value is not understood, or two flags contradict each other.</exception>
    public ProblemSettings(IReadOnlyDictionary<ProblemFlag, string[]> given, bool hasRange = false)
    {
        _given = given;
        if (Has(ProblemFlag.Demand) && Has(ProblemFlag.Capacity))
        {
            throw new UsageException("give --demand (to cover) or --capacity (to pack), not both");
        }

        if (Array.FindAll(Goals, Has) is [var one, var other, ..])
        {
            throw new UsageException($"give {one} or {other}, not both. {one.InsteadOfTwice}");
        }

        var (copies, factors) = (Copies(), UnitFactors());
        var question = ParseQuestion(factors, hasRange);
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
            Best = Parse(ProblemFlag.Best, $"a whole number from 1 to {Model.MostBest}", text =>
                Count(text) is >= 1 and <= Model.MostBest and var best ? (int?)best : null),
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

        if (others.Building.Question?.HasGoal == true)
        {
            Array.ForEach(Goals, goal => merged.Remove(goal));
        }

        foreach (var flag in others.Given)
        {
            var adds = flag.Kind == FlagKind.Repeatable && flag != ProblemFlag.Then;
            merged[flag] = adds ? [.. this[flag], .. others[flag]] : others[flag];
        }

        return new ProblemSettings(merged);
    }

    /// <summary>The flags much as they would be typed.</summary>
    public override string ToString() => string.Join(' ', Given.SelectMany(flag => flag.Kind == FlagKind.Switch
        ? [flag.ToString()]
        : flag == ProblemFlag.Then ? Ties().Select(tie => Typed(flag.Forms[tie.Maximize ? 1 : 0], tie.What))
        : this[flag].Select(value => Typed(flag, value))));

    private static string Typed(ProblemFlag flag, string value) =>
        value.Contains(' ') ? $"{flag} \"{value}\"" : $"{flag} {value}";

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
    private Question? ParseQuestion(Dictionary<string, decimal>? factors, bool hasRange)
    {
        var what = Text(ProblemFlag.Minimize) ?? Text(ProblemFlag.Maximize);
        TypedRange[] ranges =
            [.. Ranges(ProblemFlag.AtLeast, Relation.AtLeast), .. Ranges(ProblemFlag.AtMost, Relation.AtMost)];
        if (ranges.Length != (hasRange ? 1 : 0))
        {
            throw new UsageException(hasRange
                ? "curve needs one --at-most or --at-least with a range, as in weight=10..50. Either end may be left "
                    + "open, or both: weight=.."
                : $"the limit on {ranges[0].Limit.Term} is a range, which only curve takes. To keep a total between "
                    + "two numbers, give --at-least and --at-most");
        }

        var question = new Question
        {
            Goal = what is null ? null : (what, Has(ProblemFlag.Maximize)),
            Nearest = Parse(ProblemFlag.Nearest, "a column and a plain number, such as amount=500", text =>
                TypedLimit.Parse(Relation.Nearest, text, factors)),
            Then = [.. Ties()],
            Limits =
            [
                .. Limits(ProblemFlag.AtLeast, Relation.AtLeast),
                .. Limits(ProblemFlag.AtMost, Relation.AtMost),
                .. Limits(ProblemFlag.Exactly, Relation.Exactly),
                .. this[ProblemFlag.OneOf].Select(TypedLimit.OneOf),
                .. ranges.Select(range => range.Limit),
            ],
            Range = ranges.FirstOrDefault(),
            Needs = this[ProblemFlag.Needs],
            Conflicts = this[ProblemFlag.Conflicts],
        };
        return question is { HasGoal: false, Then: [], Limits: [], Needs: [], Conflicts: [] } ? null : question;

        IEnumerable<TypedLimit> Limits(ProblemFlag flag, Relation relation) => this[flag]
            .Where(text => relation == Relation.Exactly || !TypedRange.IsMeant(text))
            .Select(text => TypedLimit.Parse(relation, text, factors)
                ?? throw Refuse(flag, text, "a column and a plain number, such as cores=1500 or items@club=3"));

        IEnumerable<TypedRange> Ranges(ProblemFlag flag, Relation relation) => this[flag]
            .Where(TypedRange.IsMeant)
            .Select(text => TypedRange.Parse(relation, text, factors)
                ?? throw Refuse(flag, text, "a column and a number, or for curve a range such as cores=100..500"));
    }

    private IEnumerable<(string What, bool Maximize)> Ties() => this[ProblemFlag.Then].Select(text =>
        text.Split(' ', 2) is [var way and ("minimize" or "maximize"), var what]
            ? (what, way == "maximize")
            : throw Refuse(ProblemFlag.Then, text, "a tie-break such as \"minimize items\""));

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
