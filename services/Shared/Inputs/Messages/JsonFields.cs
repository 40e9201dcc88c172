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
    public JsonFields Only(params string[] names)
    {
        foreach (var field in element.EnumerateObject().Where(field => !names.Contains(field.Name)))
        {
            throw new RefusalException(
                $"{(prefix + field.Name).Quoted()} is not a known field: expected {string.Join(", ", names)}"
            );
        }

        return this;
    }

    public bool Has(string name) =>
        element.TryGetProperty(name, out var value) && value.ValueKind != JsonValueKind.Null;

    public Field? Text(string name) =>
        Value(name, "text in quotes", JsonValueKind.String) is { } text
            ? new Field(prefix + name, text.GetString()!, this)
            : null;

    public Field RequiredText(string name) => Text(name) ?? throw Missing(name);

    public Field? Number(string name) =>
        Value(name, "a number without quotes", JsonValueKind.Number) is { } number
            ? new Field(prefix + name, number.GetRawText(), this)
            : null;

    public bool? Flag(string name) =>
        Value(name, "true or false", JsonValueKind.True, JsonValueKind.False)?.GetBoolean();

    public JsonFields? Child(string name) =>
        Value(name, "an object", JsonValueKind.Object) is { } child ? new JsonFields(child, $"{prefix}{name}.") : null;

    public JsonElement? List(string name) => Value(name, "a list", JsonValueKind.Array);

    public IEnumerable<Field>? Numbers(string name) =>
        List(name)
            ?.EnumerateArray()
            .Select(
                (item, index) =>
                    new Field($"{prefix}{name}[{index}]", item.GetRawText(), this) is var number
                    && item.ValueKind == JsonValueKind.Number
                        ? number
                        : throw number.Refusal("is not a number without quotes")
            );

    public RefusalException Missing(string name) => new($"{prefix}{name} is missing");

    decimal INotation.NumberOf(Field field) =>
        decimal.TryParse(field.Text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
            ? number
            : throw field.Refusal("is too large");

    LocalDate INotation.DayOf(Field field) =>
        LocalDatePattern.Iso.Parse(field.Text) is { Success: true } day
            ? day.Value
            : throw field.Refusal("is not a date: write it as 2026-01-31");

    private JsonElement? Value(string name, string expected, params ReadOnlySpan<JsonValueKind> kinds) =>
        !Has(name) ? null
        : element.GetProperty(name) is var value && kinds.Contains(value.ValueKind) ? value
        : throw new RefusalException($"{prefix}{name}: {value.GetRawText().Quoted()} is not {expected}");
}
