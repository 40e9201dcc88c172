using Billing.IndexIngestion.Prices;
using Billing.IndexIngestion.Rates;
using Billing.Platform.Verifying;

namespace Billing.IndexIngestion;

internal static class IndexChecks
{
    public static Checks Of(IServiceProvider _) => new Checks()
        .Folds<RateImport>(
            50,
            import => new(import.Stored.Id, import.Last<RatesReceived>()!, import.Last<RatesConfirmed>(), import.Last<RatesDiscarded>()),
            (import, found) => found.Told<RatesPublished>(import.Stored.Confirmed is null ? [] : [Fact.Of(import.Stored.Publication())]))
        .Folds<PriceMonth>(
            50,
            month => month.Fold<PricesReceived>(PriceMonth.Empty(month.Stored.Market.Month), (state, received) => state.Apply(received)),
            (month, found) => found.Told<PricesPublished>([Fact.Of(month.Stored.Market)]));
}
