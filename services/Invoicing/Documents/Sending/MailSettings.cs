using System.ComponentModel.DataAnnotations;
using MailKit.Security;
using MimeKit;

namespace Billing.Invoicing.Documents.Sending;

/// <summary>An SMTP server. Nothing is sent until <see cref="Host"/> is set.</summary>
internal class MailSettings : IValidatableObject
{
    public string? Host { get; set; }

    [Range(1, 65535)]
    public int Port { get; set; } = 587;

    /// <summary>StartTls, SslOnConnect or None.</summary>
    public SecureSocketOptions Security { get; set; } = SecureSocketOptions.StartTls;

    public string? User { get; set; }

    public string? Password { get; set; }

    public string? From { get; set; }

    public bool IsSet => !string.IsNullOrEmpty(Host);

    internal string RequiredHost => Host ?? throw new InvalidOperationException("No mail server is set.");

    internal string RequiredFrom => From ?? throw new InvalidOperationException("No sender's address is set.");

    public virtual IEnumerable<ValidationResult> Validate(ValidationContext validationContext)
    {
        if (IsSet && !MailboxAddress.TryParse(From ?? "", out _))
        {
            return [new ValidationResult("From must be an e-mail address when Host is set.")];
        }

        return [];
    }
}
