using Billing.IndexIngestion.Prices;
using Billing.IndexIngestion.Rates;
using Billing.Platform.Storage;
using Marten;

namespace Billing.IndexIngestion;

/// <summary>The rates and prices that IndexIngestion stores.</summary>
internal static class IndexModule
{
    public static void Register(StoreOptions store)
    {
        store.Event<RatesReceived>("rates_received");
        store.Event<RatesConfirmed>("rates_confirmed");
        store.Event<RatesDiscarded>("rates_discarded");
        store.Event<RatesTakenBack>("rates_taken_back");
        store.Document<RateImport>();

        store.Event<PricesReceived>("prices_received");
        store.Document<PriceMonth>();
    }
}
