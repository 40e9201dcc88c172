using System.Text.Json.Nodes;
using Billing.Gateway.Console.Words;
using Billing.Pricing.Calendar;
using NodaTime.Text;

namespace Billing.Gateway.Console.Forms;

public enum FieldKind
{
    Text,
    LongText,
    Password,
    Hidden,
    Pod,
    Number,
    Whole,
    Day,
    Choice,
    Offer,
    YesOrNo,
    Tick,
}

/// <param name="Name">As in the API's request. A dot goes down a level.</param>
public sealed record Field(string Name, FieldKind Kind = FieldKind.Text, bool Required = false)
{
    public IReadOnlyList<string> Choices { get; init; } = Kind == FieldKind.YesOrNo ? ["true", "false"] : [];

    /// <summary>The word by which a service's refusal names it.</summary>
    public string Called { get; init; } = Name.Split('.')[0];

    public Field Needed() => this with { Required = true };

    internal static Field Number(string name) => new(name, FieldKind.Number);

    internal static Field Day(string name) => new(name, FieldKind.Day);

    internal static Field OneOf(string name, params IReadOnlyList<string> choices) =>
        new(name, FieldKind.Choice) { Choices = choices };

    internal static Field OneOf<TChoice>(string name)
        where TChoice : struct, Enum => OneOf(name, [.. WireText.WordsOf(typeof(TChoice))]);

    /// <returns>
    /// The value for the API, or else what is wrong. An empty field has neither, unless it is required.
    /// </returns>
    internal (JsonNode? Value, string? Mistake) Read(string typed, Language language)
    {
        var text = Kind is FieldKind.Password or FieldKind.LongText ? typed : typed.Trim();
        return Kind switch
        {
            _ when text.Length == 0 => Required ? Wrong("Fill this in.", "Compila questo campo.") : default,
            _ when text.Contains('\0') => Wrong(
                "This holds a control character.",
                "Contiene un carattere di controllo."
            ),
            FieldKind.Number => language.Parse(text) is { } number
                ? (number, null)
                : Wrong("Write a plain number, as 2700 or 4.5.", "Scrivi un numero semplice, come 2700 o 4,5."),
            FieldKind.Whole => text.All(char.IsAsciiDigit) && int.TryParse(text, null, out var whole)
                ? (whole, null)
                : Wrong("Write a whole number.", "Scrivi un numero intero."),
            FieldKind.Day => LocalDatePattern.Iso.Parse(text) is { Success: true, Value: var day }
            && Rome.BillableDays.Contains(day)
                ? (text, null)
                : Wrong("Give a day from 2000 to 2099.", "Indica un giorno tra il 2000 e il 2099."),
            FieldKind.Pod => Pod.TryParse(text, null, out _)
                ? (text, null)
                : Wrong(
                    "A POD is IT, three digits, E and eight letters or digits.",
                    "Un POD è formato da IT, tre cifre, E e otto lettere o cifre."
                ),
            FieldKind.Choice or FieldKind.YesOrNo when !Choices.Contains(text) => Wrong(
                "Choose from the list.",
                "Scegli dall’elenco."
            ),
            FieldKind.YesOrNo or FieldKind.Tick => (text == "true", null),
            _ => (text, null),
        };

        (JsonNode?, string?) Wrong(string english, string italian) => (null, language.T(english, italian));
    }
}
