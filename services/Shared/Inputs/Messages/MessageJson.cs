using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using Billing.Inputs.Values;

namespace Billing.Inputs.Messages;

internal enum MessageType
{
    Readings,
    MeterChanges,
    Curves,
    TechnicalData,
    FlowFile,
}

/// <summary>A distributor's message, parsed: one JSON object with a type and an id.</summary>
internal sealed partial class MessageJson(byte[] utf8, JsonDocument document)
{
    private const string KnownField = """ "(?:rows|sent_at|content_base64)"\s*: """;
    private const string KnownType = """ "type"\s*:\s*"(?:readings|meter-changes|curves|technical-data|flow-file)" """;

    private static readonly JsonDocumentOptions Strict = new() { AllowDuplicateProperties = false, MaxDepth = 8 };

    public JsonFields Fields { get; } = new(document.RootElement);

    /// <summary>
    /// Fields come in any order, so a long list may hide the type. Another known field is then enough.
    /// </summary>
    public static bool Resembles(string start) =>
        start.AsSpan().TrimStart().StartsWith('{') && KnownFieldOrType().IsMatch(start);

    /// <summary>
    /// Parses a message and hands it to <paramref name="read"/>. Some damage shows only when a field is read,
    /// and that is refused here too.
    /// </summary>
    public static T Read<T>(byte[] content, Func<MessageJson, T> read)
    {
        var utf8 = ToUtf8WithinLimits(content);
        try
        {
            using var document = JsonDocument.Parse(utf8, Strict);
            if (document.RootElement.ValueKind != JsonValueKind.Object)
            {
                throw new RefusalException("the message is not a JSON object");
            }

            return read(new MessageJson(utf8, document));
        }
        catch (JsonException damage)
        {
            throw ToRefusal(damage);
        }
        catch (InvalidOperationException)
        {
            throw new RefusalException("the message is not valid JSON: a \\u escape is half a character");
        }
    }

    public MessageType ReadType() => Fields.RequiredText("type").ToEnum<MessageType>();

    public string ReadId()
    {
        var id = Fields.RequiredText("id");
        return ValidId().IsMatch(id.Text) ? id.Text : throw id.Refusal("is not 1 to 100 letters, digits and . _ : -");
    }

    /// <summary>Each of the message's rows, with the line on which it starts.</summary>
    public IEnumerable<Row<JsonElement>> ReadRows()
    {
        var rows = Fields.RequiredList("rows");
        if (rows.GetArrayLength() is 0 or > Limits.Rows)
        {
            throw new RefusalException($"rows must have from 1 to {Limits.Rows:N0} items");
        }

        var line = 1;
        var previousStart = 0;
        foreach (var row in rows.EnumerateArray())
        {
            var start = FindOffset(row);
            line += utf8.AsSpan(previousStart..start).Count((byte)'\n');
            previousStart = start;
            yield return new Row<JsonElement>(line, row);
        }
    }

    private static byte[] ToUtf8WithinLimits(byte[] content)
    {
        if (content.Length > Limits.FileBytes)
        {
            throw new RefusalException(
                $"the message is larger than the limit of {Limits.InMegabytes(Limits.FileBytes)}: split it"
            );
        }

        var text = Decoding.ReadAll(content);
        if (string.IsNullOrWhiteSpace(text))
        {
            throw new RefusalException("the message is empty");
        }

        // A comma or an opening bracket comes before each value, so these bound the values without parsing.
        var utf8 = Encoding.UTF8.GetBytes(text);
        if (utf8.AsSpan().CountAny(",[{"u8) > Limits.JsonValues)
        {
            throw new RefusalException(
                $"the message has more than the limit of {Limits.JsonValues:N0} values: split it"
            );
        }

        return utf8;
    }

    private static RefusalException ToRefusal(JsonException damage)
    {
        // The parser's own words end with a position that counts from 0, and with advice for programmers.
        var cause = damage.Message.Split([" LineNumber:", " Change the reader"], StringSplitOptions.None)[0];
        var line = (int?)damage.LineNumber + 1;
        return new RefusalException($"the message is not valid JSON: {cause}", line);
    }

    /// <summary>The document keeps no copy, so an element's raw bytes lie within the message's own.</summary>
    private int FindOffset(JsonElement element)
    {
        utf8.AsSpan().Overlaps(JsonMarshal.GetRawUtf8Value(element), out var offset);
        return offset;
    }

    [GeneratedRegex(@"^[0-9A-Za-z._:-]{1,100}\z")]
    private static partial Regex ValidId();

    [GeneratedRegex($"{KnownField}|{KnownType}", RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex KnownFieldOrType();
}
