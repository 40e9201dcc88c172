using MimeKit;

namespace Billing.Invoicing.Documents.Sending;

/// <summary>An e-mail that carries one file, or none if its content is empty.</summary>
internal sealed record OutgoingMail(
    MailboxAddress From,
    MailboxAddress To,
    string Subject,
    string Text,
    string FileName,
    byte[] FileContent
)
{
    /// <summary>Its id comes from the file's name, so a copy that is sent after a crash is recognised as one.</summary>
    public MimeMessage ToMimeMessage()
    {
        var body = new BodyBuilder { TextBody = Text };
        if (FileContent.Length > 0)
        {
            body.Attachments.Add(FileName, FileContent);
        }

        return new MimeMessage([From], [To], Subject, body.ToMessageBody()) { MessageId = $"{FileName}@{From.Domain}" };
    }
}
