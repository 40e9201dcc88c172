using Billing.Invoicing.Bills;
using Billing.Invoicing.Documents.Sending;
using Marten;

namespace Billing.Invoicing.Documents.EInvoices;

internal static class EInvoiceQueries
{
    /// <summary>The counter, moved on if need be to where the settings say that the files start.</summary>
    public static async Task<EInvoiceCounter> LoadCounter(IQuerySession session, SdiSettings settings)
    {
        var stored = await session.LoadAsync<EInvoiceCounter>(EInvoiceCounter.Key);
        return new EInvoiceCounter { Last = Math.Max(stored?.Last ?? 0, settings.FirstFile - 1) };
    }

    /// <summary>A bill has several e-invoices if SdI rejected the earlier ones.</summary>
    public static async Task<EInvoice?> FindLatest(IQuerySession session, Bill bill)
    {
        var eInvoices = await session.Query<EInvoice>().Where(eInvoice => eInvoice.Bill == bill.Number).ToListAsync();
        return eInvoices.MaxBy(eInvoice => eInvoice.Sequence);
    }
}
