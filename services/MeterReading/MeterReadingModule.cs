using Billing.MeterReading.Meters;
using Billing.MeterReading.Questions;
using Billing.Platform.Storage;
using Marten;

namespace Billing.MeterReading;

/// <summary>What the service stores. The events' names are pinned: stored streams are read by them.</summary>
internal static class MeterReadingModule
{
    /// <summary>
    /// The rules on a supply's borders and on a meter's removal measure some stored months otherwise. It also marks the
    /// second layout of a meter's packed lists.
    /// </summary>
    public static Migration KeepMeasuredMonths { get; } = new("keep-measured-months", KeptMonthsCommands.KeepAll);

    public static void Register(StoreOptions store)
    {
        store.Event<SupplyNoted>("supply_noted");
        store.Event<SupplyMonthsClosed>("supply_months_closed");
        store.Event<ReadingReceived>("reading_received");
        store.Event<ReadingTakenBack>("reading_taken_back");
        store.Event<SelfReadingConfirmed>("self_reading_confirmed");
        store.Event<PeriodReceived>("period_received");
        store.Event<DigitsNoted>("digits_noted");
        store.Event<CurveDaysSummed>("curve_days_summed");
        store.Event<ConsumptionSettled>("consumption_settled");
        store.Event<ReconstructedDaysSummed>("reconstructed_days_summed");
        store.Event<ReconstructionAnswered>("reconstruction_answered");
        store.Event<MisreadDataWithdrawn>("misread_data_withdrawn");
        store.Event<MonthsKept>("months_kept");
        store.Event<KeptMonthsDecided>("kept_months_decided");
        store.Document<Meter>();
        store.Document<QuestionedMeter>();

        store.Event<CurveDaysReceived>("curve_days_received");
        store.Document<CurveMonth>();
    }
}
