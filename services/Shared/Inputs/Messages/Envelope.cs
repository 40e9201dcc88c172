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
        // A refusal names the id, if reading got that far.
        string? id = null;
        try
        {
            return MessageJson.Read(body, message =>
            {
                id = message.ReadId();
                var wrapsFile = message.ReadType() == MessageType.FlowFile;
                var file = wrapsFile ? Unwrap(message.Fields) : new InputFile($"{id}.json", body);
                return new Envelope(id, file);
            });
        }
        catch (RefusalException refusal)
        {
            return Refuse(id, body, refusal);
        }
    }

    private static Envelope Refuse(string? id, byte[] body, RefusalException refusal)
    {
        var cause = refusal.Line is { } line ? $"line {line}: {refusal.Message}" : refusal.Message;
        var keptBody = body.Length <= Limits.FileBytes ? body : [];
        var file = new InputFile($"{id ?? "message"}.json", keptBody);
        return new Envelope(id, file, Printable.Clean(cause, LongestCause));
    }

    private static InputFile Unwrap(JsonFields message)
    {
        message.AllowOnly("type", "id", "name", "content_base64");
        var name = message.RequiredText("name");
        if (!IsFileName(name.Text))
        {
            throw name.Refusal($"is not a file's name of 1 to {LongestName} characters, without folders");
        }

        var base64 = message.RequiredText("content_base64").Text;
        try
        {
            return new InputFile(name.Text, Convert.FromBase64String(base64));
        }
        catch (FormatException)
        {
            throw new RefusalException("content_base64 is not base64: use the standard alphabet, with padding");
        }
    }

    private static bool IsFileName(string name)
    {
        var hasFolders = name.AsSpan().ContainsAny('/', '\\');
        return name.Length > 0 && Printable.IsPrintable(name, LongestName) && !hasFolders;
    }
}
