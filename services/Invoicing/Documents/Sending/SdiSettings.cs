using System.ComponentModel.DataAnnotations;
using MimeKit;

namespace Billing.Invoicing.Documents.Sending;

/// <summary>The values of <see cref="SdiSettings.Channel"/>.</summary>
internal static class SdiChannels
{
    public const string None = "none";
    public const string Folder = "folder";

    /// <summary>Certified e-mail.</summary>
    public const string Pec = "pec";
}

/// <summary>How e-invoices leave. The server's settings are those of the PEC mailbox.</summary>
internal sealed class SdiSettings : MailSettings
{
    [AllowedValues(SdiChannels.None, SdiChannels.Folder, SdiChannels.Pec)]
    public string Channel { get; set; } = SdiChannels.Folder;

    /// <summary>Where an intermediary collects them. A relative path is in the data folder.</summary>
    public string Folder { get; set; } = "outbound";

    /// <summary>The PEC address that SdI gave the supplier.</summary>
    public string? To { get; set; }

    /// <summary>Raise it if another system has already used file names with the same VAT number.</summary>
    [Range(1, 60_000_000)]
    public int FirstFile { get; set; } = 1;

    internal string RequiredTo => To ?? throw new InvalidOperationException("No PEC address is set for SdI.");

    public override IEnumerable<ValidationResult> Validate(ValidationContext validationContext)
    {
        if (Channel == SdiChannels.Pec && !CanReachSdiByPec())
        {
            return [new ValidationResult("The channel pec needs Host, From and To.")];
        }

        return base.Validate(validationContext);
    }

    private bool CanReachSdiByPec() => IsSet && MailboxAddress.TryParse(To ?? "", out _);
}
