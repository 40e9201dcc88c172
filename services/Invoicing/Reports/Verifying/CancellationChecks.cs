using Billing.Invoicing.Bills;
using Billing.Invoicing.Documents.EInvoices;
using Billing.Platform.Storage;
using Billing.Platform.Verifying;

namespace Billing.Invoicing.Reports.Verifying;

/// <summary>The e-invoices of each cancellation, against what SdI has answered.</summary>
internal static class CancellationChecks
{
    public static async Task Inspect(UnitOfWork work, IEnumerable<Bill> bills, Findings findings)
    {
        var creditNotes = bills.Where(bill => bill.Cancellation is not null).ToList();
        var cancellations = await EInvoiceQueries.LoadCancellations(work.Session, creditNotes);
        foreach (var (creditNote, cancellation) in creditNotes.Zip(cancellations))
        {
            findings.Note("cancellations", $"bill/{creditNote.Number}", cancellation.FindChanges().Select(Describe));
        }
    }

    private static string Describe(HoldToChange change)
    {
        var stored = change.EInvoice;
        var expected = stored with { Hold = change.Hold };
        return $"the e-invoice {stored.Id} is {stored.State}, but SdI's receipts make it {expected.State}";
    }
}
