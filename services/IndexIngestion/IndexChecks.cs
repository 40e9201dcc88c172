using Billing.IndexIngestion.Prices;
using Billing.IndexIngestion.Rates;
using Billing.Platform.Verifying;

namespace Billing.IndexIngestion;

internal static class IndexChecks
{
    public static StoreChecks Create(IServiceProvider _) =>
        new StoreChecks()
            .ComparesWithEvents<RateImport>(
                50,
                import =>
                    new(
                        import.Stored.Id,
                        import.Last<RatesReceived>()!,
                        import.Last<RatesConfirmed>(),
                        import.Last<RatesDiscarded>()
                    ),
                (import, found) =>
                    found.NotePublished<RatesPublished>(
                        import.Stored.Confirmed is null ? [] : [VersionedFact.From(import.Stored.ToPublication())]
                    )
            )
            .ComparesWithEvents<PriceMonth>(
                50,
                month =>
                    month.Fold<PricesReceived>(PriceMonth.Empty(month.Stored.Market.Month), (state, received) =>
                        state.Apply(received)
                    ),
                (month, found) => found.NotePublished<PricesPublished>([VersionedFact.From(month.Stored.Market)])
            );
}
