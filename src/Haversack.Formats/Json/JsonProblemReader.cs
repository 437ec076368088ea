using System.Text.Json;
using Haversack.Formats.Input;
using Haversack.Models;
using Haversack.Numbers;

namespace Haversack.Formats.Json;

/// <summary>Reads the format of docs/problem.schema.json. An unknown key is an error, since it may be a slip.</summary>
internal sealed class JsonProblemReader(JsonTokens tokens)
{
    public const int Version = 1;

    // The first of ProblemKeys.
    private const int RequiredKeys = 2;

    private const string Shape =
        """an object like {"version": 1, "capacity": 10, "items": [{"value": 3, "weight": 2}]}""";

    private static readonly string[] ProblemKeys =
        ["version", "items", "demand", "capacity", "maxItems", "description", "$schema"];

    private static readonly string[] ItemKeys = ["cost", "value", "weight", "name", "quantity", "required", "excluded"];

    private readonly NumberColumnBuilder _values = new();
    private readonly NumberColumnBuilder _weights = new();
    private readonly HashSet<int> _required = [];
    private readonly HashSet<int> _excluded = [];
    private PackedStrings? _names;
    private List<long>? _quantities;
    private int? _item;
    private string _key = "";

    public static Instance Read(TextInput text, Source source) =>
        new JsonProblemReader(new JsonTokens(text, source.Path)).ReadProblem(source);

    private Instance ReadProblem(Source source)
    {
        if (tokens.Next() != JsonTokenType.StartObject)
        {
            throw Error($"a problem is {Shape}.");
        }

        (Sense Sense, ExactNumber Amount)? limit = null;
        long? maxItems = null;
        int seen = 0;
        while (NextKey(ProblemKeys, ref seen))
        {
            switch (_key)
            {
                case "version" when Number().Value != Version:
                    throw Error($"this is version {tokens.Text} of the format, and only version {Version} is known.");
                case "demand" or "capacity":
                    limit = limit is null
                        ? (_key == "demand" ? Sense.Cover : Sense.Pack, Number().Value)
                        : throw Error("give \"demand\" or \"capacity\", not both.");
                    break;
                case "maxItems":
                    maxItems = WholeNumber("a whole number from 0");
                    break;
                case "items":
                    ReadItems();
                    break;
                case "description" or "$schema":
                    Expect(JsonTokenType.String, "a string");
                    break;
            }
        }

        if (ProblemKeys.Take(RequiredKeys).Where((_, i) => (seen >> i & 1) == 0).FirstOrDefault() is { } missing)
        {
            throw Error($"\"{missing}\" is missing. A problem is {Shape}.");
        }

        // Moving on finds anything that follows the object.
        tokens.Next();
        var rules = new ItemRules { Quantities = _quantities?.ToArray(), Required = _required, Excluded = _excluded };
        return new Instance(source.Name, FileFormat.Json, _values.Build(), _weights.Build())
        {
            Sense = limit?.Sense,
            ExactLimit = limit?.Amount,
            MaxItems = maxItems,
            Rules = rules.IsPlain ? null : rules,
            Names = _names,
            Notes = source.TakeNotes(),
        };
    }

    private void ReadItems()
    {
        Expect(JsonTokenType.StartArray, "a list");
        while (tokens.Next() != JsonTokenType.EndArray)
        {
            int index = _values.Count;
            _item = index < InputLimits.Items ? index : throw Error(InputLimits.TooManyItems);
            if (tokens.Kind != JsonTokenType.StartObject)
            {
                throw Error($"expected an object, but found {Wording.Quote(tokens.Text)}.");
            }

            int seen = 0;
            while (NextKey(ItemKeys, ref seen))
            {
                ReadItemKey(index);
            }

            if (_values.Count != index + 1 || _weights.Count != index + 1)
            {
                throw Error("an item needs a \"weight\", and either a \"cost\" or a \"value\".");
            }

            if (_names?.Count == index)
            {
                _names.Add("");
            }

            if (_quantities?.Count == index)
            {
                _quantities.Add(1);
            }
        }

        _item = null;
    }

    private void ReadItemKey(int index)
    {
        switch (_key)
        {
            case "cost" or "value" or "weight":
                Number().AddTo(_key == "weight" ? _weights : _values);
                break;
            case "name":
                Expect(JsonTokenType.String, "a string");
                _names ??= new PackedStrings();
                while (_names.Count < index)
                {
                    _names.Add("");
                }

                _names.Add(tokens.Text.Trim());
                break;
            case "quantity":
                _quantities ??= [.. Enumerable.Repeat(1L, index)];
                _quantities.Add(tokens.Text is "unlimited"
                    ? Item.Unlimited
                    : WholeNumber("a whole number from 0, or \"unlimited\""));
                break;
            case "required" or "excluded" when tokens.Kind != JsonTokenType.False:
                Expect(JsonTokenType.True, "true or false");
                (_key == "required" ? _required : _excluded).Add(index);
                break;
        }
    }

    /// <summary>Moves to the value of the object's next key. The bits of seen stand for the keys met so far.</summary>
    private bool NextKey(string[] keys, ref int seen)
    {
        if (tokens.Next() == JsonTokenType.EndObject)
        {
            return false;
        }

        int found = 0;
        while (found < keys.Length && !tokens.Text.SequenceEqual(keys[found]))
        {
            found++;
        }

        if (found == keys.Length)
        {
            string key = tokens.Text.ToString();
            throw Error($"the key {Wording.Quote(key)} is unknown.{Spelling.Suggest(key, keys)} "
                + $"The keys here are {Wording.List(keys)}.");
        }

        _key = (seen >> found & 1) == 0 ? keys[found] : throw Error($"\"{keys[found]}\" is given twice.");
        seen |= 1 << found;
        tokens.Next();
        return true;
    }

    private WrittenNumber Number(string expected = "a number")
    {
        Expect(JsonTokenType.Number, expected);
        WrittenNumber number = WrittenNumber.ParseStrictly(tokens.Text);
        return number.Fault is null ? number : throw Error($"the {_key} {Wording.Quote(tokens.Text)} {number.Fault}.");
    }

    private long WholeNumber(string expected) => Copies.From(Number(expected).Value) ?? throw Unexpected(expected);

    private void Expect(JsonTokenType kind, string expected)
    {
        if (tokens.Kind != kind)
        {
            throw Unexpected(expected);
        }
    }

    private InputException Unexpected(string expected) => Error(
        $"\"{_key}\" must be {expected}, but is "
        + $"{(tokens.Kind == JsonTokenType.String ? "the string " : "")}{Wording.Quote(tokens.Text)}.");

    private InputException Error(string cause) =>
        tokens.Error(_item is { } item ? $"in item {item + 1}, {cause}" : cause);
}
