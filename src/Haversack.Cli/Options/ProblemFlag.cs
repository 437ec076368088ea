using Haversack.Formats;
using Haversack.Formats.Questions;
using Haversack.Models;

namespace Haversack.Cli.Options;

internal enum FlagKind
{
    Value,
    Switch,
    Repeatable,
}

/// <summary>
/// A flag that helps to turn a file into a problem. A stored solution records these under their names, so that
/// <c>verify</c> can build the same problem.
/// </summary>
internal sealed class ProblemFlag(string name, string valueName, string description)
{
    public static readonly ProblemFlag Minimize =
        new("minimize", "WHAT", "The goal: the least total of a column, or the fewest 'items'")
        { Alias = "--minimise", Choices = [Term.Items] };

    public static readonly ProblemFlag Maximize =
        new("maximize", "WHAT", "The goal: the greatest total of a column, or the most 'items'")
        { Alias = "--maximise", Choices = [Term.Items] };

    public static readonly ProblemFlag Nearest =
        new("nearest", "WHAT=N", "The goal: the total that is closest to N, above or below");

    /// <summary>
    /// --then-minimize and --then-maximize together, since their order matters. A value is as in "minimize items".
    /// </summary>
    public static readonly ProblemFlag Then = new("then", "", "")
    {
        Kind = FlagKind.Repeatable,
        Forms =
        [
            new("then-minimize", "WHAT", "Break ties by the least total, or the fewest 'items'; repeatable, in order")
            { Kind = FlagKind.Repeatable, Alias = "--then-minimise", Choices = [Term.Items] },
            new("then-maximize", "WHAT", "Break ties by the greatest total, or the most 'items'; likewise")
            { Kind = FlagKind.Repeatable, Alias = "--then-maximise", Choices = [Term.Items] },
        ],
    };

    public static readonly ProblemFlag Best =
        new("best", "K", $"List the K best different selections, in order; at most {Model.MostBest}");

    public static readonly ProblemFlag AtLeast =
        new("at-least", "TERM=N", "A limit on WHAT, on WHAT@COL (each group) or on WHAT@COL:VALUE (one); repeatable")
        { Kind = FlagKind.Repeatable };

    public static readonly ProblemFlag AtMost =
        new("at-most", "TERM=N", "Likewise, as in price=100 or items@club=3") { Kind = FlagKind.Repeatable };

    public static readonly ProblemFlag Exactly =
        new("exactly", "TERM=N", "Likewise. Without a goal, a column's exact total is met with the fewest items")
        { Kind = FlagKind.Repeatable };

    public static readonly ProblemFlag OneOf =
        new("one-of", "COL", "Take exactly one item for each value in this column") { Kind = FlagKind.Repeatable };

    public static readonly ProblemFlag Needs =
        new("needs", "COL", "The column that names the items that each one needs, separated by ;")
        { Kind = FlagKind.Repeatable };

    public static readonly ProblemFlag Conflicts =
        new("conflicts", "COL", "The column that names the items that each one rules out")
        { Kind = FlagKind.Repeatable };

    public static readonly ProblemFlag Demand =
        new("demand", "D", "Cover: the least cost with a weight of at least D; 30% is a share of the total weight");

    public static readonly ProblemFlag Capacity =
        new("capacity", "C", "Pack: the most value with a weight of at most C (default: the file's own)");

    public static readonly ProblemFlag Complement =
        new("complement", "", "Turn pack into its cover twin (demand = total weight - capacity), or the reverse")
        { Kind = FlagKind.Switch };

    public static readonly ProblemFlag Quantity =
        new("quantity", "COL|N|unlimited", "Copies available of each item (default: a column headed quantity, or 1)")
        { Choices = ["unlimited"] };

    public static readonly ProblemFlag Require =
        new("require", "NAME", "Take at least one copy of this item; repeatable. Without names, give its index")
        { Kind = FlagKind.Repeatable };

    public static readonly ProblemFlag Exclude =
        new("exclude", "NAME", "Take none of this item; repeatable") { Kind = FlagKind.Repeatable };

    public static readonly ProblemFlag MaxItems = new("max-items", "K", "Take at most K copies in all");

    public static readonly ProblemFlag Cost =
        new("cost", "COL", "The column of costs or values: its header, or its number from 1") { Alias = "--value" };

    public static readonly ProblemFlag Weight = new("weight", "COL", "The column of weights");

    public static readonly ProblemFlag ItemName = new("name", "COL", "The column of names");

    public static readonly ProblemFlag Sheet = new("sheet", "NAME", "The sheet of a workbook");

    public static readonly ProblemFlag Rows =
        new("rows", "A-B", "The lines or rows that hold the items, as in 2-40 or 2- (default: found from the layout)");

    public static readonly ProblemFlag Digits =
        new("digits", "N", "Round a table's numbers to N significant digits; 15 removes the noise of formulas");

    public static readonly ProblemFlag SkipInvalid =
        new("skip-invalid", "", "Leave out rows without usable numbers, and say how many") { Kind = FlagKind.Switch };

    public static readonly ProblemFlag Format =
        new("format", "NAME", $"Override detection: {string.Join(", ", FormatNames.Readable)}")
        { Choices = FormatNames.Readable };

    public static readonly ProblemFlag Delimiter =
        new("delimiter", "CHAR", "What separates cells: comma, semicolon, tab or one character")
        { Choices = ["comma", "semicolon", "tab"] };

    public static readonly ProblemFlag DecimalMark =
        new("decimal", "point|comma", "The decimal mark, where the file cannot settle it")
        { Choices = ["point", "comma"] };

    public static readonly ProblemFlag Encoding =
        new("encoding", "NAME", "The text encoding, such as utf-8 or windows-1252");

    public static readonly ProblemFlag Unit =
        new("unit", "NAME=FACTOR", "Settle mixed units: TiB=1024 multiplies cells in TiB by 1024; repeatable")
        { Kind = FlagKind.Repeatable };

    public static readonly IReadOnlyList<ProblemFlag> All =
    [
        Minimize, Maximize, Nearest, Then, Best, AtLeast, AtMost, Exactly, OneOf, Needs, Conflicts,
        Demand, Capacity, Complement, Quantity, Require, Exclude, MaxItems,
        Cost, Weight, ItemName, Sheet, Rows, SkipInvalid, Format, Delimiter, DecimalMark, Digits, Encoding, Unit,
    ];

    public string Name => name;

    public string ValueName => valueName;

    public string Description => description;

    public FlagKind Kind { get; private init; }

    public string? Alias { get; private init; }

    /// <summary>The options that it is typed as.</summary>
    public ProblemFlag[] Forms { get => field ?? [this]; private init; }

    /// <summary>What the shell offers as values.</summary>
    public string[] Choices { get; private init; } = [];

    /// <summary>What to type instead of this flag twice; null if there is nothing else.</summary>
    public string? InsteadOfTwice => name switch
    {
        "demand" or "weight" => "For several limits, use --at-least COLUMN=N or --at-most COLUMN=N for each.",
        "capacity" => "For several limits, use --at-most COLUMN=N for each.",
        "max-items" => "To limit each group as well, use --at-most items@COLUMN=N.",
        "cost" or "minimize" or "maximize" or "nearest" =>
            "There is one goal; limit other columns with --at-least or --at-most, or break ties with --then-minimize.",
        _ => null,
    };

    public override string ToString() => $"--{Name}";
}
