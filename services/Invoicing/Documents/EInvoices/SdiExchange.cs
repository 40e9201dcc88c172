using Billing.Inputs;

namespace Billing.Invoicing.Documents.EInvoices;

/// <summary>
/// All the e-invoices of one bill or credit note, and what follows from them for a document that corrects it. There are
/// none before it is produced, and several if SdI rejected the earlier ones.
/// </summary>
internal sealed class SdiExchange(IEnumerable<EInvoice> eInvoices)
{
    private readonly List<EInvoice> _files = [.. eInvoices.OrderBy(file => file.Sequence)];

    public EInvoice? Latest => _files.LastOrDefault();

    public bool IsAccepted => Accepted is not null;

    public bool IsRejected => !IsAccepted && Latest?.Receipt?.Kind == ReceiptKind.Rejected;

    /// <summary>SdI has accepted it, or has it and is yet to answer.</summary>
    public bool MayBeAtSdi => IsAccepted || Latest is { Sent: not null, Receipt: null };

    /// <summary>For a credit note that cancels this bill, and has not left.</summary>
    public SdiHold? HoldOnCreditNote =>
        this switch
        {
            { IsAccepted: true } => null,
            { IsRejected: true } => SdiHold.BillRejected,
            _ => SdiHold.UntilAnswer,
        };

    private EInvoice? Accepted => _files.Find(file => file.State == EInvoiceStates.Issued);

    /// <summary>
    /// A document that corrects this bill, as its e-invoice states it. A cancellation goes to whoever got the bill. A
    /// bill that is issued anew names the cancelled one only if SdI has accepted that, since it will never go again.
    /// Any other credit names it unless it stands rejected.
    /// </summary>
    public BillDocumentData AdaptCorrection(BillDocumentData data)
    {
        var correction = data.Bill;
        if (correction.Cancellation is not null)
        {
            var customer = (Accepted ?? Latest)?.ResentTo?.ApplyTo(correction.Customer) ?? correction.Customer;
            return data with { Bill = correction with { Customer = customer } };
        }

        var mayNameIt = correction.Original is null ? !IsRejected : IsAccepted;
        return mayNameIt ? data : data with { Bill = correction with { Corrects = null } };
    }
}
