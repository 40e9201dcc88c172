using System.Security.Cryptography;
using System.Text;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization.Metadata;

namespace Billing.UnitTests.Pins;

internal enum Filling
{
    /// <summary>Every place has a value of its own, so two that are swapped show.</summary>
    Distinct,

    /// <summary>Places of the same name have the same value, which a packed form may write once.</summary>
    Repeating,

    /// <summary>Whatever may be null is left out.</summary>
    Sparse,
}

/// <summary>A made-up value of a type. It follows from the names in JSON, and from no name or order in C#.</summary>
internal sealed class MadeUpJson(JsonShape shape, Filling filling)
{
    public JsonNode For(Type type, string path = "")
    {
        var info = shape.InfoOf(type);
        if (info.ElementType is { } item)
        {
            return new JsonArray(For(item, $"{path}[0]"), For(item, $"{path}[1]"));
        }

        if (info.Kind != JsonTypeInfoKind.Object)
        {
            return Value(info.Type, filling == Filling.Repeating ? path.Split('.')[^1] : path);
        }

        return new JsonObject(
            JsonShape
                .PropertiesOf(info)
                .Where(IsFilled)
                .Select(property =>
                    KeyValuePair.Create<string, JsonNode?>(
                        property.Name,
                        For(property.PropertyType, $"{path}.{property.Name}")
                    )
                )
        );
    }

    private bool IsFilled(JsonPropertyInfo property)
    {
        var isComputed = property is { Set: null, AssociatedParameter: null };
        var mayBeNull = property.IsGetNullable && !property.DeclaringType.IsGenericType;
        return !isComputed && !(mayBeNull && filling == Filling.Sparse);
    }

    private static JsonNode Value(Type type, string seed)
    {
        var hash = SHA256.HashData(Encoding.UTF8.GetBytes(seed));
        var number = (hash[0] << 8) + hash[1];
        var day = new LocalDate(2024, 1, 1).PlusDays(number % 2000);
        if (type.IsEnum)
        {
            var words = WireText.WordsOf(type).ToList();
            return words[number % words.Count];
        }

        return type.Name switch
        {
            nameof(String) => $"città {number}",
            nameof(Boolean) => number % 2 == 0,
            nameof(Int32) or nameof(Int64) => number,
            nameof(Decimal) => (number - 10_000) * 0.001m,
            nameof(LocalDate) => day.Iso(),
            nameof(YearMonth) => day.ToYearMonth().Iso(),
            nameof(LocalDateTime) => $"{day.Iso()}T06:30:{number % 60:D2}",
            nameof(Pod) => $"IT999E{number:D8}",
            nameof(SupplyId) => $"{new SupplyId(Pod.Parse($"IT999E{number:D8}"), day)}",
            _ => throw new NotSupportedException($"No value is made up for {type}."),
        };
    }
}
