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
        return new SdiExchange(eInvoices).Latest;
    }

    /// <summary>The e-invoices of some bills, by their numbers.</summary>
    /// <param name="unsaved">Those that this transaction has changed.</param>
    public static async Task<ILookup<string, EInvoice>> LoadByBill(
        IQuerySession session,
        IEnumerable<string> numbers,
        params EInvoice[] unsaved
    )
    {
        List<string> wanted = [.. numbers];
        var stored =
            wanted.Count == 0
                ? []
                : await session.Query<EInvoice>().Where(eInvoice => eInvoice.Bill.IsOneOf(wanted)).ToListAsync();
        return unsaved.UnionBy(stored, eInvoice => eInvoice.Id).ToLookup(eInvoice => eInvoice.Bill);
    }

    /// <summary>The e-invoices of the bills that these correct, by those bills' numbers.</summary>
    public static Task<ILookup<string, EInvoice>> LoadCorrected(IQuerySession session, IEnumerable<Bill> bills) =>
        LoadByBill(session, bills.Select(bill => bill.Corrects?.Number).OfType<string>());

    /// <param name="unsaved">The e-invoices that this transaction has changed.</param>
    public static async Task<List<CancellationAtSdi>> LoadCancellations(
        IQuerySession session,
        IEnumerable<Bill> creditNotes,
        params EInvoice[] unsaved
    )
    {
        var pairs = creditNotes
            .Select(note => (Bill: note.RequiredCorrects.Number, Note: note.RequiredNumber))
            .ToList();
        var files = await LoadByBill(session, pairs.SelectMany(pair => new[] { pair.Bill, pair.Note }), unsaved);
        return pairs.ConvertAll(pair => new CancellationAtSdi(new(files[pair.Bill]), new(files[pair.Note])));
    }
}
