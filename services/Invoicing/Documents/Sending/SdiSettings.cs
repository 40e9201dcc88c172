using System.ComponentModel.DataAnnotations;
using MimeKit;

namespace Billing.Invoicing.Documents.Sending;

/// <summary>How e-invoices leave. The server's settings are those of the PEC mailbox.</summary>
internal sealed class SdiSettings : MailSettings
{
    [AllowedValues("none", "folder", "pec")]
    public string Channel { get; set; } = "folder";

    /// <summary>Where an intermediary collects them. A relative path is in the data folder.</summary>
    public string Folder { get; set; } = "outbound";

    /// <summary>The PEC address that SdI gave the supplier.</summary>
    public string? To { get; set; }

    /// <summary>Raise it if another system has already used file names with the same VAT number.</summary>
    [Range(1, 60_000_000)]
    public int FirstFile { get; set; } = 1;

    public override IEnumerable<ValidationResult> Validate(ValidationContext validationContext) =>
        Channel == "pec" && !(IsSet && MailboxAddress.TryParse(To ?? "", out _))
            ? [new ValidationResult("The channel pec needs Host, From and To.")]
            : base.Validate(validationContext);
}
