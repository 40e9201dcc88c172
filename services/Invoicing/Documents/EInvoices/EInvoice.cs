using Billing.Inputs;
using Billing.Platform.Storage;

namespace Billing.Invoicing.Documents.EInvoices;

internal sealed record EInvoiceSent(LocalDate On, string Channel);

/// <summary>
/// One file for SdI. It is stored under its name before it leaves, and that name is never used again.
/// </summary>
/// <param name="Id">The file's name.</param>
/// <param name="Bill">Its number.</param>
internal sealed record EInvoice(string Id, string Bill, int Sequence, LocalDate Made, string Sha256) : IDocument
{
    public static string StreamPrefix => "e_invoice";

    public EInvoiceSent? Sent { get; init; }

    public SdiReceipt? Receipt { get; init; }

    public string? ReplacedBy { get; init; }

    /// <summary>
    /// waiting, sent, issued, rejected or replaced. One that SdI could not deliver is issued all the same.
    /// </summary>
    public string State =>
        this switch
        {
            { Receipt.Kind: ReceiptKind.Delivered or ReceiptKind.NotDelivered } => EInvoiceStates.Issued,
            { ReplacedBy: not null } => EInvoiceStates.Replaced,
            { Receipt: not null } => EInvoiceStates.Rejected,
            { Sent: not null } => EInvoiceStates.Sent,
            { Sent: null } => EInvoiceStates.Waiting,
        };

    /// <summary>
    /// A file that went twice is rejected the second time as a duplicate, so a rejection never undoes an acceptance.
    /// </summary>
    public bool IsNews(SdiReceipt receipt) =>
        Receipt is null || (Receipt.Kind == ReceiptKind.Rejected && receipt.Kind != ReceiptKind.Rejected);
}
