using System.ComponentModel.DataAnnotations;
using MailKit.Security;

namespace Billing.Invoicing.Mailboxes;

/// <summary>Where one mailbox is read by IMAP. It is not read until its host is set.</summary>
internal sealed class MailboxSettings
{
    public string? Host { get; set; }

    [Range(1, ushort.MaxValue)]
    public int Port { get; set; } = 993;

    public SecureSocketOptions Security { get; set; } = SecureSocketOptions.SslOnConnect;

    /// <summary>Left out, the company's user and password for sending are used.</summary>
    public string? User { get; set; }

    public string? Password { get; set; }

    [Required]
    public string Folder { get; set; } = "INBOX";

    [Range(1, 86_400)]
    public int EverySeconds { get; set; } = 300;
}

/// <summary>The two mailboxes that answers come to.</summary>
internal sealed record MailboxesSettings(MailboxSettings Mail, MailboxSettings Pec);
