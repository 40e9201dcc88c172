using System.Text.Json.Nodes;
using Billing.Gateway.Console.Words;
using Billing.Pricing.Calendar;
using NodaTime.Text;

namespace Billing.Gateway.Console.Forms;

/// <summary>A field's value for the API, or else what is wrong. An optional field that is empty has neither.</summary>
internal sealed record ParsedField(JsonNode? Value = null, string? Mistake = null);

/// <summary>Reads what was typed in a field, as the field's kind asks.</summary>
internal sealed class FieldParser(Language language)
{
    public ParsedField Parse(Field field, string typed)
    {
        var keepsSpaces = field.Kind is FieldKind.Password or FieldKind.LongText;
        var text = keepsSpaces ? typed : typed.Trim();
        if (text.Length == 0)
        {
            return field.IsRequired ? Mistake("Fill this in.", "Compila questo campo.") : new ParsedField();
        }

        if (text.Contains('\0'))
        {
            return Mistake("This holds a control character.", "Contiene un carattere di controllo.");
        }

        if (field.Kind is FieldKind.Choice or FieldKind.YesOrNo && !field.Choices.Contains(text))
        {
            return Mistake("Choose from the list.", "Scegli dall’elenco.");
        }

        return field.Kind switch
        {
            FieldKind.Number => ParseNumber(text),
            FieldKind.Whole => ParseWholeNumber(text),
            FieldKind.Day => ParseDay(text),
            FieldKind.Pod => ParsePod(text),
            FieldKind.YesOrNo or FieldKind.Tick => new ParsedField(text == "true"),
            FieldKind.Choice or FieldKind.Offer or FieldKind.Picture => new ParsedField(text),
            FieldKind.Text or FieldKind.LongText or FieldKind.Password or FieldKind.Hidden => new ParsedField(text),
        };
    }

    private ParsedField ParseNumber(string text) =>
        language.Parse(text) is { } number
            ? new ParsedField(number)
            : Mistake("Write a plain number, as 2700 or 4.5.", "Scrivi un numero semplice, come 2700 o 4,5.");

    private ParsedField ParseWholeNumber(string text) =>
        text.All(char.IsAsciiDigit) && int.TryParse(text, null, out var number)
            ? new ParsedField(number)
            : Mistake("Write a whole number.", "Scrivi un numero intero.");

    private ParsedField ParseDay(string text)
    {
        var day = LocalDatePattern.Iso.Parse(text);
        return day.Success && Rome.BillableDays.Contains(day.Value)
            ? new ParsedField(text)
            : Mistake("Give a day from 2000 to 2099.", "Indica un giorno tra il 2000 e il 2099.");
    }

    private ParsedField ParsePod(string text) =>
        Pod.TryParse(text, null, out _)
            ? new ParsedField(text)
            : Mistake(
                "A POD is IT, three digits, E and eight letters or digits.",
                "Un POD è formato da IT, tre cifre, E e otto lettere o cifre."
            );

    private ParsedField Mistake(string english, string italian) => new(Mistake: language.T(english, italian));
}
