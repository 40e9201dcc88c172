namespace Billing.Invoicing.Documents.EInvoices;

/// <summary>The values of <see cref="EInvoice.State"/>. They are stored, indexed and served.</summary>
internal static class EInvoiceStates
{
    public const string Waiting = "waiting";
    public const string Sent = "sent";
    public const string Issued = "issued";
    public const string Rejected = "rejected";
    public const string Replaced = "replaced";

    /// <summary>A credit note that waits for SdI to accept the bill that it cancels.</summary>
    public const string Deferred = "deferred";

    /// <summary>A credit note that never goes, since SdI rejected the bill that it cancels.</summary>
    public const string Withheld = "withheld";

    /// <summary>Rejected, and not to be sent again, since its bill is cancelled.</summary>
    public const string Cancelled = "cancelled";
}
