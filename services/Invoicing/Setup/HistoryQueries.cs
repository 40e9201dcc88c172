using Billing.Platform.Api;
using Billing.Platform.Storage;

namespace Billing.Invoicing.Setup;

internal static class HistoryQueries
{
    /// <summary>A page of the events of a document that has few.</summary>
    public static async Task<Page<Recorded>> LoadPage<T>(Store store, string id, PageRequest page, bool? newest)
        where T : IDocument
    {
        var history = await store.LoadHistory<T>(id);
        return page.SortAndCut(history?.Events ?? [], entry => $"{entry.Version:D9}", newest);
    }
}
