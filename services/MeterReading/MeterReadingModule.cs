using Billing.MeterReading.Meters;
using Billing.Platform.Storage;
using Marten;

namespace Billing.MeterReading;

/// <summary>What the service stores. The events' names are pinned: stored streams are read by them.</summary>
internal static class MeterReadingModule
{
    public static void Register(StoreOptions store)
    {
        store.Event<SupplyNoted>("supply_noted");
        store.Event<SupplyMonthsClosed>("supply_months_closed");
        store.Event<ReadingReceived>("reading_received");
        store.Event<PeriodReceived>("period_received");
        store.Event<DigitsNoted>("digits_noted");
        store.Event<CurveDaysSummed>("curve_days_summed");
        store.Event<ConsumptionSettled>("consumption_settled");
        store.Document<Meter>();

        store.Event<CurveDaysReceived>("curve_days_received");
        store.Document<CurveMonth>();
    }
}
