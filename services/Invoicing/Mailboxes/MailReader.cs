using System.Text;
using System.Xml;
using Billing.Inputs;
using MimeKit;

namespace Billing.Invoicing.Mailboxes;

/// <summary>Tells what a message is: one of PEC's receipts (RFC 6109), one of SdI's, or a bounce (RFC 3464).</summary>
/// <param name="sdiAddress">The address that SdI gave the company, if it is set.</param>
internal sealed class MailReader(ReadOptions options, string? sdiAddress)
{
    private const string SdiDomain = "@pec.fatturapa.it";
    private const string NoReceipt = "it is neither a receipt nor a bounce";
    private const int LongestText = 200;

    public MailReading Read(byte[] raw, MailboxKind mailbox)
    {
        try
        {
            using var message = MimeMessage.Load(new MemoryStream(raw));
            var reading = mailbox == MailboxKind.Pec ? ReadCertified(message) : ReadOrdinary(message);
            return reading with
            {
                From = MakeStorable(message.From.Mailboxes.FirstOrDefault()?.Address),
                Subject = MakeStorable(message.Subject),
                Answers = MakeStorable(reading.Answers),
            };
        }
        catch (Exception failure) when (failure is FormatException or XmlException)
        {
            return MailReading.NotUnderstood("the message is damaged, and cannot be read");
        }
    }

    /// <summary>
    /// Only the outermost headers count. The provider writes those, and wraps whatever anybody else sends.
    /// </summary>
    private MailReading ReadCertified(MimeMessage message)
    {
        var transport = message.Headers["X-Trasporto"]?.Trim();
        var isReceipt = transport is null && message.Headers.Contains("X-Ricevuta");
        if (!isReceipt && transport != "posta-certificata")
        {
            return MailReading.NotUnderstood(NoReceipt);
        }

        if (FindFiles(message).FirstOrDefault(file => file.Name == PecCertificate.FileName) is not { } data)
        {
            return MailReading.NotUnderstood("it is certified mail, and has no daticert.xml");
        }

        var certificate = PecCertificate.Parse(data.Content);
        if (!isReceipt)
        {
            return IsSdi(certificate.Sender) ? ReadSdiReceipt(message) : MailReading.NotUnderstood(NoReceipt);
        }

        var answered = message.Headers["X-Riferimento-Message-ID"] ?? certificate.MessageId;
        return certificate.ToReading() with { Answers = FindFileName(answered) };
    }

    private bool IsSdi(string sender) =>
        sender.EndsWith(SdiDomain, StringComparison.OrdinalIgnoreCase)
        || sender.Equals(sdiAddress, StringComparison.OrdinalIgnoreCase);

    private MailReading ReadSdiReceipt(MimeMessage envelope)
    {
        var inner = envelope.BodyParts.OfType<MessagePart>().Select(part => part.Message).OfType<MimeMessage>();
        var files = inner.SelectMany(FindFiles).Where(file => InputReader.KindOf(file) == FileKind.SdiReceipt);
        if (files.ToList() is not [var only] || InputReader.Read(only, options).Content is not ReceiptContent content)
        {
            return MailReading.NotUnderstood("it is from SdI, and has no receipt that can be read");
        }

        return new MailReading(MailKind.SdiReceipt) { Answers = content.Receipt.FileName, Receipt = content.Receipt };
    }

    private static MailReading ReadOrdinary(MimeMessage message)
    {
        var reports = message.BodyParts.OfType<MessageDeliveryStatus>().SelectMany(report => report.StatusGroups);
        var recipients = reports.Where(fields => fields.Contains("Action")).ToList();
        if (recipients.Count == 0)
        {
            return MailReading.NotUnderstood(NoReceipt);
        }

        var returned = message.BodyParts.OfType<MessagePart>().FirstOrDefault()?.Message;
        var answers = FindFileName(returned?.MessageId ?? message.InReplyTo ?? message.References.LastOrDefault());
        if (recipients.Find(HasFailed) is not { } failed)
        {
            return new MailReading(MailKind.Progress) { Answers = answers };
        }

        // The server's own words may quote the address, so only its code is kept.
        var status = string.Concat((failed["Status"] ?? "").Trim().TakeWhile(IsOfStatusCode).Take(LongestText));
        return new MailReading(MailKind.Bounce) { Answers = answers, Problem = $"the e-mail bounced ({status})" };
    }

    private static bool HasFailed(HeaderList recipient) =>
        recipient["Action"]?.Trim().StartsWith("failed", StringComparison.OrdinalIgnoreCase) == true;

    private static bool IsOfStatusCode(char character) => char.IsAsciiDigit(character) || character == '.';

    /// <summary>A message that this system sends has its file's name before the @ of its id.</summary>
    private static string? FindFileName(string? messageId) => messageId?.Trim().TrimStart('<').Split('@')[0];

    private static IEnumerable<InputFile> FindFiles(MimeMessage message)
    {
        foreach (var part in message.BodyParts.OfType<MimePart>())
        {
            if (part is { FileName: { } name, Content: { } content })
            {
                using var bytes = new MemoryStream();
                content.DecodeTo(bytes);
                yield return new InputFile(name, bytes.ToArray());
            }
        }
    }

    /// <summary>PostgreSQL stores neither a NUL nor half of a surrogate pair.</summary>
    private static string? MakeStorable(string? text) =>
        text is null
            ? null
            : string.Concat(text.EnumerateRunes().Where(rune => !Rune.IsControl(rune)).Take(LongestText));
}
