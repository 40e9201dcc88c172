using System.Text.Json;
using System.Text.Json.Serialization;

namespace Billing.Contracts;

/// <summary>
/// Reads a choice as exactly one of its words. .NET's own converter would take "a, b" as the two values' bits together,
/// which may be a third choice.
/// </summary>
internal sealed class ChoiceConverter : JsonConverterFactory
{
    public override bool CanConvert(Type typeToConvert) => typeToConvert.IsEnum;

    public override JsonConverter CreateConverter(Type typeToConvert, JsonSerializerOptions options)
    {
        var converterType = typeof(WordConverter<>).MakeGenericType(typeToConvert);
        return Activator.CreateInstance(converterType) as JsonConverter
            ?? throw new InvalidOperationException($"No converter could be made for {typeToConvert}.");
    }

    private sealed class WordConverter<T> : JsonConverter<T>
        where T : struct, Enum
    {
        private readonly Dictionary<string, T> _choices = Enum.GetValues<T>()
            .ToDictionary(choice => choice.Word(), StringComparer.OrdinalIgnoreCase);

        public override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
        {
            var isText = reader.TokenType is JsonTokenType.String or JsonTokenType.PropertyName;
            var word = isText ? reader.GetString() : null;
            if (word is null || !_choices.TryGetValue(word, out var choice))
            {
                throw new JsonException($"expected one of {string.Join(", ", _choices.Keys)}");
            }

            return choice;
        }

        public override T ReadAsPropertyName(
            ref Utf8JsonReader reader,
            Type typeToConvert,
            JsonSerializerOptions options
        ) => Read(ref reader, typeToConvert, options);

        public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options) =>
            writer.WriteStringValue(value.Word());

        public override void WriteAsPropertyName(Utf8JsonWriter writer, T value, JsonSerializerOptions options) =>
            writer.WritePropertyName(value.Word());
    }
}
