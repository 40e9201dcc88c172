using Billing.MeterReading.Measuring;
using Billing.MeterReading.Meters;
using Billing.Platform.Verifying;

namespace Billing.MeterReading;

internal static class MeterChecks
{
    public static StoreChecks Create(IServiceProvider _) =>
        new StoreChecks()
            .ComparesWithEvents<Meter>(
                50,
                meter => meter.Fold<IMeterEvent>(new(meter.Stored.Id), (state, happened) => state.Apply(happened)),
                Consumption
            )
            .ComparesWithEvents<CurveMonth>(50, curve =>
                curve.Fold<CurveDaysReceived>(new(curve.Stored.Id, []), (state, received) => state.Apply(received))
            )
            .KeepsCopyOf<SuppliesChanged, Meter>(
                meter => meter.Supplies.Select(VersionedFact.From),
                supply => SupplyId.Parse(supply).Pod.ToString()
            );

    /// <summary>
    /// Months are measured in the transaction that changes their meter, so measuring again must find nothing new.
    /// </summary>
    private static void Consumption(DocumentWithEvents<Meter> meter, Findings found)
    {
        found.Note(
            "consumption",
            meter.Name,
            MonthMeasurer
                .MeasureChanged(meter.Stored)
                .Select(month => $"its readings now give another consumption for {month.Consumption.Month.Iso()}")
        );
        found.NotePublished<ConsumptionMeasured>(
            meter
                .Events.OfType<ConsumptionSettled>()
                .Select(settled => settled.Consumption)
                .Reverse()
                .DistinctBy(month => (month.Supply, month.Month))
                .Select(VersionedFact.From)
        );
    }
}
