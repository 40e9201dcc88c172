namespace Billing.Invoicing.Documents.EInvoices;

/// <summary>An e-invoice, and the hold that it must have in place of its own.</summary>
internal sealed record HoldToChange(EInvoice EInvoice, SdiHold? Hold);

/// <summary>
/// In the books a cancelled bill and its credit note add up to nothing, so SdI must get both or neither.
/// </summary>
internal sealed class CancellationAtSdi(SdiExchange bill, SdiExchange creditNote)
{
    /// <summary>If the credit note has reached SdI all the same, the rejected bill must go again.</summary>
    private bool GetsNeither => bill.IsRejected && !creditNote.MayBeAtSdi;

    public IEnumerable<HoldToChange> FindChanges()
    {
        SdiHold? billsHold = GetsNeither ? SdiHold.BillRejected : null;
        if (bill.Latest is { } billsFile && billsFile.Hold != billsHold)
        {
            yield return new HoldToChange(billsFile, billsHold);
        }

        if (creditNote.Latest is { } notesFile && notesFile.Hold != DecideHold(notesFile))
        {
            yield return new HoldToChange(notesFile, DecideHold(notesFile));
        }
    }

    private SdiHold? DecideHold(EInvoice notesFile)
    {
        if (GetsNeither)
        {
            return SdiHold.BillRejected;
        }

        var isStillHeld = notesFile is { Hold: not null, Sent: null, Receipt: null };
        return isStillHeld ? bill.HoldOnCreditNote : null;
    }
}
