using System.Runtime.InteropServices;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Billing.Contracts;

/// <summary>
/// Whole Wh (or varh) for consecutive intervals of real time. In JSON it is base64 of little-endian 32-bit integers.
/// </summary>
[JsonConverter(typeof(Base64Converter))]
public sealed class Curve(int[] values) : IEquatable<Curve>
{
    public ReadOnlySpan<int> Values => values;

    public bool Equals(Curve? other) => other is not null && Values.SequenceEqual(other.Values);

    public override bool Equals(object? obj) => Equals(obj as Curve);

    public override int GetHashCode() => values.Length;

    private sealed class Base64Converter : JsonConverter<Curve>
    {
        public override Curve Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            new(MemoryMarshal.Cast<byte, int>(reader.GetBytesFromBase64()).ToArray());

        public override void Write(Utf8JsonWriter writer, Curve value, JsonSerializerOptions options) =>
            writer.WriteBase64StringValue(MemoryMarshal.AsBytes(value.Values));
    }
}
