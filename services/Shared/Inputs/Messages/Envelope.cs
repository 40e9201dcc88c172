using Billing.Inputs.Messages;
using Billing.Inputs.Values;

namespace Billing.Inputs;

/// <summary>What a distributor's message holds: the file to import, or else why it is malformed.</summary>
/// <param name="Id">The sender's own, if it can be read.</param>
/// <param name="File">The message itself, unless it wraps a flow file.</param>
public sealed record Envelope(string? Id, InputFile File, string? Refusal = null)
{
    private const int LongestName = 200;
    private const int LongestCause = 400;

    /// <summary>No bytes make it throw.</summary>
    public static Envelope Open(byte[] body)
    {
        string? id = null;
        try
        {
            return MessageJson.Read(body, message =>
            {
                id = message.Id();
                return new Envelope(
                    id,
                    message.Type() == MessageType.FlowFile ? Unwrap(message.Fields) : new InputFile($"{id}.json", body)
                );
            });
        }
        catch (RefusalException refusal)
        {
            var cause = Printable.Of(
                refusal.Line is { } line ? $"line {line}: {refusal.Message}" : refusal.Message,
                LongestCause
            );
            return new Envelope(
                id,
                new InputFile($"{id ?? "message"}.json", body.Length <= Limits.FileBytes ? body : []),
                cause
            );
        }
    }

    private static InputFile Unwrap(JsonFields message)
    {
        var name = message.Only("type", "id", "name", "content_base64").RequiredText("name");
        if (
            name.Text.Length is 0 or > LongestName
            || !Printable.IsPrintable(name.Text)
            || name.Text.AsSpan().ContainsAny('/', '\\')
        )
        {
            throw name.Refusal($"is not a file's name of 1 to {LongestName} characters, without folders");
        }

        try
        {
            return new InputFile(name.Text, Convert.FromBase64String(message.RequiredText("content_base64").Text));
        }
        catch (FormatException)
        {
            throw new RefusalException("content_base64 is not base64: use the standard alphabet, with padding");
        }
    }
}
