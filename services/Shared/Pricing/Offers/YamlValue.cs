using System.Globalization;
using Billing.Pricing.Calendar;
using NodaTime.Text;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;
using YamlDotNet.RepresentationModel;

namespace Billing.Pricing.Offers;

/// <summary>A mistake in a YAML file, with its line.</summary>
public sealed class YamlMistakeException(int line, string message) : Exception(message)
{
    public int Line { get; } = line;
}

/// <summary>A strict view of a YAML node: whatever does not fit throws a <see cref="YamlMistakeException"/>.</summary>
public sealed class YamlValue
{
    private const int LongestText = 64 * 1024;
    private const int DeepestNesting = 10;

    private readonly YamlNode _node;
    private readonly string _name;

    private YamlValue(YamlNode node, string name) => (_node, _name) = (node, name);

    public bool IsMap => _node is YamlMappingNode;

    public static YamlValue Parse(string text)
    {
        if (text.Length > LongestText)
        {
            throw new YamlMistakeException(1, $"the file is longer than {LongestText / 1024} KB");
        }

        var line = 1;
        try
        {
            // Aliases and deep nesting are the two ways in which a small file can exhaust the loader.
            var (parser, depth) = (new Parser(new StringReader(text)), 0);
            while (parser.MoveNext() && parser.Current is { } next)
            {
                (line, depth) = ((int)next.Start.Line, depth + next.NestingIncrease);
                if (next is AnchorAlias || depth > DeepestNesting)
                {
                    throw new YamlMistakeException(
                        line,
                        next is AnchorAlias ? "YAML aliases are not allowed" : "the file is nested too deeply"
                    );
                }
            }

            var stream = new YamlStream();
            stream.Load(new StringReader(text));
            return stream.Documents is [var only]
                ? new YamlValue(only.RootNode, "the file")
                : throw new YamlMistakeException(1, "the file must hold exactly one YAML document");
        }
        catch (Exception e) when (e is YamlException or InvalidOperationException or ArgumentException)
        {
            throw new YamlMistakeException(
                e is YamlException yaml ? (int)yaml.Start.Line : line,
                $"this is not valid YAML: {e.Message}"
            );
        }
    }

    public YamlMistakeException Mistake(string cause) => new((int)_node.Start.Line, $"{_name}: {cause}");

    /// <summary>Refuses any key but these.</summary>
    public YamlValue WithKeys(params string[] allowed)
    {
        if (
            Mapping()
                .Children.Keys.FirstOrDefault(key =>
                    key is not YamlScalarNode { Value: { } word } || !allowed.Contains(word)
                ) is
            { } unknown
        )
        {
            throw new YamlMistakeException(
                (int)unknown.Start.Line,
                $"unknown key '{unknown}' in {_name}: expected {string.Join(", ", allowed)}"
            );
        }

        return this;
    }

    public YamlValue? Optional(string key) =>
        Mapping().Children.TryGetValue(new YamlScalarNode(key), out var child) ? new YamlValue(child, key) : null;

    public YamlValue Required(string key) => Optional(key) ?? throw Mistake($"'{key}' is missing");

    public IEnumerable<YamlValue> Items() =>
        _node is YamlSequenceNode list
            ? list.Children.Select(item => new YamlValue(item, _name))
            : throw Mistake("expected a list");

    public string Text() =>
        _node is YamlScalarNode { Value: { } text } && !string.IsNullOrWhiteSpace(text) && !text.Contains('\0')
            ? text.Trim()
            : throw Mistake("expected a value");

    public decimal Number(decimal least, decimal most) =>
        !decimal.TryParse(
            Text(),
            NumberStyles.AllowDecimalPoint | NumberStyles.AllowLeadingSign,
            CultureInfo.InvariantCulture,
            out var number
        )
            ? throw Mistake($"'{Text()}' is not a number: write it with a decimal point, as 0.145")
        : number >= least && number <= most ? number
        : throw Mistake($"{Text()} is not between {least.Plain()} and {most.Plain()}");

    public int Whole(int least, int most) =>
        Number(least, most) is var number && decimal.IsInteger(number)
            ? (int)number
            : throw Mistake($"{Text()} is not a whole number");

    public LocalDate Day() =>
        LocalDatePattern.Iso.Parse(Text()) is { Success: true, Value: var day } && Rome.BillableDays.Contains(day)
            ? day
            : throw Mistake($"'{Text()}' is not a day: write it as 2026-03-10");

    public List<T> Choices<T>()
        where T : struct, Enum => [.. Items().Select(item => item.Choice<T>())];

    /// <summary>Keys that are choices, each with a value.</summary>
    public Dictionary<TKey, TValue> Map<TKey, TValue>(Func<YamlValue, TValue> read)
        where TKey : struct, Enum
    {
        WithKeys([.. Enum.GetValues<TKey>().Select(key => key.Word())]);
        return Enum.GetValues<TKey>()
            .Where(key => Optional(key.Word()) is not null)
            .ToDictionary(key => key, key => read(Required(key.Word())));
    }

    public bool Flag() =>
        bool.TryParse(Text(), out var flag) ? flag : throw Mistake($"'{Text()}' is not true or false");

    public T Choice<T>()
        where T : struct, Enum
    {
        var choices = Enum.GetValues<T>();
        return
            Array.FindIndex(choices, choice => choice.Word().Equals(Text(), StringComparison.OrdinalIgnoreCase))
                is >= 0
                    and var found
            ? choices[found]
            : throw Mistake($"'{Text()}' is not one of {string.Join(", ", choices.Select(choice => choice.Word()))}");
    }

    private YamlMappingNode Mapping() => _node as YamlMappingNode ?? throw Mistake("expected keys and values");
}
