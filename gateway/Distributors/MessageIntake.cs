using Billing.Gateway.Files;
using Billing.Inputs;
using Billing.Platform.Partners;

namespace Billing.Gateway.Distributors;

/// <summary>Takes a distributor's message as a file: it is kept as it came, counts once, and is listed with the others, even if it is malformed.</summary>
internal sealed class MessageIntake(FileIntake files)
{
    private const string Fault = "a fault of the supplier's system kept the message from being taken whole: it is safe to send it again";

    /// <param name="giveUp">It has failed so often that it is only to be recorded and answered.</param>
    public async Task<MessageAnswer> Take(Distributor distributor, byte[] body, bool giveUp, CancellationToken cancel)
    {
        var (id, file, refusal) = Envelope.Open(body);
        var upload = new Upload($"{distributor.Name}/{file.Name}") { Sender = new Sender(distributor.Name, distributor.Codes) };
        using var content = new MemoryStream(file.Content);
        return MessageAnswer.Of(id, body, (refusal ?? (giveUp ? Fault : null)) is { } cause
            ? [await files.Refuse(upload, file.Content, cause, cancel)]
            : await files.Take(upload, content, cancel));
    }
}
