using System.Globalization;
using Billing.Pricing.Calendar;
using NodaTime.Text;
using YamlDotNet.RepresentationModel;

namespace Billing.Pricing.Offers;

/// <summary>A strict view of a YAML node: whatever does not fit throws a <see cref="YamlMistakeException"/>.</summary>
public sealed class YamlValue
{
    private const NumberStyles SignedDecimal = NumberStyles.AllowDecimalPoint | NumberStyles.AllowLeadingSign;

    private readonly YamlNode _node;

    /// <summary>What a mistake calls this value: its key, or its list's.</summary>
    private readonly string _name;

    private YamlValue(YamlNode node, string name)
    {
        _node = node;
        _name = name;
    }

    public bool IsMap => _node is YamlMappingNode;

    private YamlMappingNode Mapping => _node as YamlMappingNode ?? throw Mistake("expected keys and values");

    public static YamlValue Parse(string text) => new(new YamlLoader(text).Load(), "the file");

    public YamlMistakeException Mistake(string cause) => new((int)_node.Start.Line, $"{_name}: {cause}");

    /// <summary>Refuses any key but these.</summary>
    public YamlValue WithKeys(params string[] allowed)
    {
        foreach (var key in Mapping.Children.Keys)
        {
            var isAllowed = key is YamlScalarNode { Value: { } word } && allowed.Contains(word);
            if (!isAllowed)
            {
                var cause = $"unknown key '{key}' in {_name}: expected {string.Join(", ", allowed)}";
                throw new YamlMistakeException((int)key.Start.Line, cause);
            }
        }

        return this;
    }

    public YamlValue? Optional(string key) =>
        Mapping.Children.TryGetValue(new YamlScalarNode(key), out var child) ? new YamlValue(child, key) : null;

    public YamlValue Required(string key) => Optional(key) ?? throw Mistake($"'{key}' is missing");

    public IEnumerable<YamlValue> Items() =>
        _node is YamlSequenceNode list
            ? list.Children.Select(item => new YamlValue(item, _name))
            : throw Mistake("expected a list");

    public string Text()
    {
        var text = (_node as YamlScalarNode)?.Value;
        if (string.IsNullOrWhiteSpace(text) || text.Contains('\0'))
        {
            throw Mistake("expected a value");
        }

        return text.Trim();
    }

    public decimal Number(decimal least, decimal most)
    {
        var text = Text();
        if (!decimal.TryParse(text, SignedDecimal, CultureInfo.InvariantCulture, out var number))
        {
            throw Mistake($"'{text}' is not a number: write it with a decimal point, as 0.145");
        }

        if (number < least || number > most)
        {
            throw Mistake($"{text} is not between {least.Plain()} and {most.Plain()}");
        }

        return number;
    }

    public int Whole(int least, int most)
    {
        var number = Number(least, most);
        return decimal.IsInteger(number) ? (int)number : throw Mistake($"{Text()} is not a whole number");
    }

    public LocalDate Day()
    {
        var parsed = LocalDatePattern.Iso.Parse(Text());
        if (!parsed.Success || !Rome.BillableDays.Contains(parsed.Value))
        {
            throw Mistake($"'{Text()}' is not a day: write it as 2026-03-10");
        }

        return parsed.Value;
    }

    public bool Flag() =>
        bool.TryParse(Text(), out var flag) ? flag : throw Mistake($"'{Text()}' is not true or false");

    public T Choice<T>()
        where T : struct, Enum
    {
        var text = Text();
        var choices = Enum.GetValues<T>();
        foreach (var choice in choices)
        {
            if (choice.Word().Equals(text, StringComparison.OrdinalIgnoreCase))
            {
                return choice;
            }
        }

        throw Mistake($"'{text}' is not one of {string.Join(", ", choices.Select(choice => choice.Word()))}");
    }

    public List<T> Choices<T>()
        where T : struct, Enum => [.. Items().Select(item => item.Choice<T>())];

    /// <summary>Keys that are choices, each with a value.</summary>
    public Dictionary<TKey, TValue> Map<TKey, TValue>(Func<YamlValue, TValue> read)
        where TKey : struct, Enum
    {
        var keys = Enum.GetValues<TKey>();
        WithKeys([.. keys.Select(key => key.Word())]);

        Dictionary<TKey, TValue> values = [];
        foreach (var key in keys)
        {
            if (Optional(key.Word()) is { } value)
            {
                values.Add(key, read(value));
            }
        }

        return values;
    }
}
