using System.Text.Json;
using System.Text.Json.Serialization;

namespace Billing.Platform.Storage.Packing;

/// <summary>
/// Stores a bulky part of a document as base64 of a few bytes, which costs a tenth of JSON to write, parse and read.
/// Events are never packed. Plain JSON in the same place still opens.
/// </summary>
public abstract class Packed<T> : JsonConverter<T>
{
    /// <summary>The first byte. A field that is added needs the next number, and a reader that knows both.</summary>
    protected virtual int Layout => 1;

    public sealed override T? Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        if (reader.TokenType != JsonTokenType.String)
        {
            return JsonSerializer.Deserialize<T>(ref reader, options);
        }

        var unpacker = new Unpacker(reader.GetBytesFromBase64());
        if (unpacker.Layout > Layout)
        {
            throw new JsonException($"A later release packed this, in layout {unpacker.Layout}.");
        }

        return Unpack(unpacker);
    }

    public sealed override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options) =>
        writer.WriteBase64StringValue(Pack(new Packer(Layout), value).Written);

    protected abstract Packer Pack(Packer to, T value);

    protected abstract T Unpack(Unpacker from);
}
