using Billing.IndexIngestion.Prices;
using Billing.IndexIngestion.Rates;
using Billing.Platform.Verifying;

namespace Billing.IndexIngestion;

/// <summary>How IndexIngestion's store is verified: each document against its events.</summary>
internal static class IndexChecks
{
    private const int PageSize = 50;

    public static StoreChecks Create(IServiceProvider _) =>
        new StoreChecks()
            .ComparesWithEvents<RateImport>(PageSize, RebuildImport, NotePublishedRates)
            .ComparesWithEvents<PriceMonth>(PageSize, RebuildMonth, NotePublishedPrices);

    // An import that has lost its first event is rebuilt without it, so that the comparison reports what is missing.
    private static RateImport RebuildImport(DocumentWithEvents<RateImport> import) =>
        new(
            import.Stored.Id,
            import.Last<RatesReceived>()!,
            import.Last<RatesConfirmed>(),
            import.Last<RatesDiscarded>()
        )
        {
            TakenBack = import.Last<RatesTakenBack>(),
        };

    private static PriceMonth RebuildMonth(DocumentWithEvents<PriceMonth> month)
    {
        var empty = PriceMonth.Empty(month.Stored.Market.Month);
        return month.Fold<PricesReceived>(empty, (state, received) => state.Apply(received));
    }

    private static void NotePublishedRates(DocumentWithEvents<RateImport> import, Findings findings)
    {
        var isPublished = import.Stored.Confirmed is not null;
        findings.NotePublished<RatesPublished>(isPublished ? [VersionedFact.From(import.Stored.ToPublication())] : []);
    }

    private static void NotePublishedPrices(DocumentWithEvents<PriceMonth> month, Findings findings) =>
        findings.NotePublished<PricesPublished>([VersionedFact.From(month.Stored.Market)]);
}
