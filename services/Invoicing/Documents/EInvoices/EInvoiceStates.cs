namespace Billing.Invoicing.Documents.EInvoices;

/// <summary>The values of <see cref="EInvoice.State"/>. They are stored, indexed and served.</summary>
internal static class EInvoiceStates
{
    public const string Waiting = "waiting";
    public const string Sent = "sent";
    public const string Issued = "issued";
    public const string Rejected = "rejected";
    public const string Replaced = "replaced";
}
