using System.Globalization;
using System.Text.Json;
using Billing.Inputs.Values;
using NodaTime.Text;

namespace Billing.Inputs.Messages;

/// <summary>A JSON object's fields. A null is a field left out, and a field of the wrong type is refused.</summary>
/// <param name="prefix">Goes before a field's name in a refusal.</param>
internal sealed class JsonFields(JsonElement element, string prefix = "") : INotation
{
    /// <summary>A misspelt field must be refused, not read as one that was left out.</summary>
    public void AllowOnly(params string[] names)
    {
        foreach (var field in element.EnumerateObject())
        {
            if (!names.Contains(field.Name))
            {
                throw new RefusalException(
                    $"{(prefix + field.Name).Quoted()} is not a known field: expected {string.Join(", ", names)}"
                );
            }
        }
    }

    public bool Has(string name) => Find(name) is not null;

    public Field? OptionalText(string name) =>
        Find(name, "text in quotes", JsonValueKind.String) is { } text
            ? new Field(prefix + name, text.ToString(), this)
            : null;

    public Field RequiredText(string name) => OptionalText(name) ?? throw RefuseAsMissing(name);

    public Field? OptionalNumber(string name) =>
        Find(name, "a number without quotes", JsonValueKind.Number) is { } number
            ? new Field(prefix + name, number.GetRawText(), this)
            : null;

    public Field RequiredNumber(string name) => OptionalNumber(name) ?? throw RefuseAsMissing(name);

    public bool? OptionalFlag(string name) =>
        Find(name, "true or false", JsonValueKind.True, JsonValueKind.False)?.GetBoolean();

    public JsonFields? OptionalObject(string name) =>
        Find(name, "an object", JsonValueKind.Object) is { } child ? new JsonFields(child, $"{prefix}{name}.") : null;

    public JsonFields RequiredObject(string name) => OptionalObject(name) ?? throw RefuseAsMissing(name);

    public JsonElement RequiredList(string name) =>
        Find(name, "a list", JsonValueKind.Array) ?? throw RefuseAsMissing(name);

    /// <summary>The items of a list, each checked as it is taken.</summary>
    public IEnumerable<Field> RequiredNumbers(string name)
    {
        var index = 0;
        foreach (var item in RequiredList(name).EnumerateArray())
        {
            var number = new Field($"{prefix}{name}[{index}]", item.GetRawText(), this);
            if (item.ValueKind != JsonValueKind.Number)
            {
                throw number.Refusal("is not a number without quotes");
            }

            yield return number;
            index++;
        }
    }

    decimal INotation.ParseNumber(Field field) =>
        decimal.TryParse(field.Text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
            ? number
            : throw field.Refusal("is too large");

    LocalDate INotation.ParseDay(Field field)
    {
        var day = LocalDatePattern.Iso.Parse(field.Text);
        return day.Success ? day.Value : throw field.Refusal("is not a date: write it as 2026-01-31");
    }

    private JsonElement? Find(string name) =>
        element.TryGetProperty(name, out var value) && value.ValueKind != JsonValueKind.Null ? value : null;

    /// <param name="expected">The <paramref name="kinds"/>, in the words of a refusal.</param>
    private JsonElement? Find(string name, string expected, params ReadOnlySpan<JsonValueKind> kinds)
    {
        if (Find(name) is not { } value)
        {
            return null;
        }

        if (!kinds.Contains(value.ValueKind))
        {
            throw new RefusalException($"{prefix}{name}: {value.GetRawText().Quoted()} is not {expected}");
        }

        return value;
    }

    private RefusalException RefuseAsMissing(string name) => new($"{prefix}{name} is missing");
}
