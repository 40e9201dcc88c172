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
    private static readonly JsonDocumentOptions Strict = new() { AllowDuplicateProperties = false, MaxDepth = 8 };

    public JsonFields Fields { get; } = new(document.RootElement);

    public MessageType Type() => Fields.RequiredText("type").Choice<MessageType>();

    public string Id() =>
        Fields.RequiredText("id") is var id && IdShape().IsMatch(id.Text)
            ? id.Text
            : throw id.Refusal("is not 1 to 100 letters, digits and . _ : -");

    /// <summary>Fields come in any order, so a long list may hide the type.</summary>
    public static bool Resembles(string start) =>
        start.AsSpan().TrimStart().StartsWith('{') && OwnField().IsMatch(start);

    public static T Read<T>(byte[] content, Func<MessageJson, T> read)
    {
        var utf8 =
            content.Length <= Limits.FileBytes
                ? Utf8Of(content)
                : throw new RefusalException(
                    $"the message is larger than the limit of {Limits.InMegabytes(Limits.FileBytes)}: split it"
                );
        if (utf8.AsSpan().CountAny(",[{"u8) > Limits.JsonValues)
        {
            throw new RefusalException(
                $"the message has more than the limit of {Limits.JsonValues:N0} values: split it"
            );
        }

        try
        {
            using var document = JsonDocument.Parse(utf8, Strict);
            return document.RootElement.ValueKind == JsonValueKind.Object
                ? read(new MessageJson(utf8, document))
                : throw new RefusalException("the message is not a JSON object");
        }
        catch (JsonException damage)
        {
            // The parser's own words end with a position that counts from 0, and with advice for programmers.
            throw new RefusalException(
                $"the message is not valid JSON: {damage.Message.Split([" LineNumber:", " Change the reader"], StringSplitOptions.None)[0]}",
                (int?)damage.LineNumber + 1
            );
        }
        catch (InvalidOperationException)
        {
            throw new RefusalException("the message is not valid JSON: a \\u escape is half a character");
        }
    }

    /// <summary>Each of the message's rows, with the line on which it starts.</summary>
    public IEnumerable<(int Line, JsonElement Row)> Rows()
    {
        var rows = Fields.List("rows") ?? throw Fields.Missing("rows");
        if (rows.GetArrayLength() is 0 or > Limits.Rows)
        {
            throw new RefusalException($"rows must have from 1 to {Limits.Rows:N0} items");
        }

        var (line, counted) = (1, 0);
        foreach (var row in rows.EnumerateArray())
        {
            utf8.AsSpan().Overlaps(JsonMarshal.GetRawUtf8Value(row), out var start);
            (line, counted) = (line + utf8.AsSpan(counted..start).Count((byte)'\n'), start);
            yield return (line, row);
        }
    }

    private static byte[] Utf8Of(byte[] content)
    {
        using var reader = Decoding.Open(content);
        return reader.ReadToEnd() is var text && string.IsNullOrWhiteSpace(text)
            ? throw new RefusalException("the message is empty")
            : Encoding.UTF8.GetBytes(text);
    }

    [GeneratedRegex(@"^[0-9A-Za-z._:-]{1,100}\z")]
    private static partial Regex IdShape();

    [GeneratedRegex(
        """
            "(?:rows|sent_at|content_base64)"\s*:|"type"\s*:\s*"(?:readings|meter-changes|curves|technical-data|flow-file)"
            """
    )]
    private static partial Regex OwnField();
}
