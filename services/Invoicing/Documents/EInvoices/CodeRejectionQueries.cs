using Billing.Invoicing.Accounts;
using Billing.Invoicing.Bills;
using Billing.Invoicing.Documents.EInvoices.Xml;
using Billing.Platform.Storage;
using Marten;

namespace Billing.Invoicing.Documents.EInvoices;

internal static class CodeRejectionQueries
{
    /// <returns>Why SdI would reject the bill's e-invoice just as it did, or null.</returns>
    public static async Task<string?> FindUnmended(Store store, IQuerySession session, Bill bill)
    {
        var latest = await EInvoiceQueries.FindLatest(session, bill);
        if (latest is not { State: EInvoiceStates.Rejected, Receipt: { } receipt })
        {
            return null;
        }

        var paper = await session.LoadAsync<PaperRecord>(bill.Id);
        var account = await session.LoadAsync<Account>(bill.Supply.ToString());
        if (CodeRejections.FindIn(receipt) is not { } code || paper is null || account?.Customer is not { } holder)
        {
            return null;
        }

        var rejectedXml = await store.LoadBlob(latest.Sha256);
        return CodeRejections.CheckChanged(code, rejectedXml, Party.From(holder, paper.RequiredFacts.Terms));
    }
}
