using Billing.Inputs;
using Billing.Platform.Storage;

namespace Billing.Invoicing.Documents.EInvoices;

internal sealed record EInvoiceSent(LocalDate On, string Channel);

/// <summary>Why an e-invoice of a cancellation does not go to SdI.</summary>
internal enum SdiHold
{
    /// <summary>It is a credit note, and SdI has not yet answered for the bill that it cancels.</summary>
    UntilAnswer,

    /// <summary>SdI rejected the cancelled bill, so it gets neither that bill again nor the credit note.</summary>
    BillRejected,
}

/// <param name="Hold">Null if the file may go.</param>
/// <param name="Reason">Set if the office let it go.</param>
internal sealed record SdiHoldChanged(SdiHold? Hold, string? Reason = null);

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

    public SdiHold? Hold { get; init; }

    /// <summary>Why the office let a credit note go without SdI's answer for its bill.</summary>
    public string? ReleasedBecause { get; init; }

    /// <summary>On one that was sent again, the holder's codes in it, which may differ from the bill's.</summary>
    public TaxCodes? ResentTo { get; init; }

    /// <summary>
    /// waiting, sent, issued, rejected or replaced; or, after a cancellation, deferred, withheld or cancelled. One that
    /// SdI could not deliver is issued all the same.
    /// </summary>
    public string State =>
        this switch
        {
            { Receipt.Kind: ReceiptKind.Delivered or ReceiptKind.NotDelivered } => EInvoiceStates.Issued,
            { ReplacedBy: not null } => EInvoiceStates.Replaced,
            { Hold: SdiHold.BillRejected, Receipt: not null } => EInvoiceStates.Cancelled,
            { Hold: SdiHold.BillRejected } => EInvoiceStates.Withheld,
            { Receipt: not null } => EInvoiceStates.Rejected,
            { Sent: not null } => EInvoiceStates.Sent,
            { Hold: SdiHold.UntilAnswer } => EInvoiceStates.Deferred,
            { Sent: null } => EInvoiceStates.Waiting,
        };

    /// <summary>SdI has rejected it, or it has not left yet and bears a VAT number that was corrected since.</summary>
    public bool MayBeReplaced(string companyVat)
    {
        var bearsOtherVat = !Id.Contains(companyVat, StringComparison.Ordinal);
        return Receipt?.Kind == ReceiptKind.Rejected || (State == EInvoiceStates.Waiting && bearsOtherVat);
    }

    /// <summary>
    /// A file that went twice is rejected the second time as a duplicate, so a rejection never undoes an acceptance.
    /// </summary>
    public bool IsNews(SdiReceipt receipt) =>
        Receipt is null || (Receipt.Kind == ReceiptKind.Rejected && receipt.Kind != ReceiptKind.Rejected);

    public EInvoice Apply(SdiHoldChanged changed) =>
        this with
        {
            Hold = changed.Hold,
            ReleasedBecause = changed.Reason,
        };
}
