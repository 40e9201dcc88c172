using Billing.MeterReading.Measuring;
using Billing.MeterReading.Meters;
using Billing.Platform.Verifying;

namespace Billing.MeterReading;

internal static class MeterChecks
{
    public static Checks Of(IServiceProvider _) => new Checks()
        .Folds<Meter>(50, meter => meter.Fold<IMeterEvent>(new(meter.Stored.Id), (state, happened) => state.Apply(happened)), Consumption)
        .Folds<CurveMonth>(50, curve => curve.Fold<CurveDaysReceived>(new(curve.Stored.Id, []), (state, received) => state.Apply(received)))
        .Keeps<SuppliesChanged, Meter>(meter => meter.Supplies.Select(Fact.Of), supply => SupplyId.Parse(supply).Pod.ToString());

    /// <summary>Months are measured in the transaction that changes their meter, so measuring again must find nothing new.</summary>
    private static void Consumption(Chronicle<Meter> meter, Findings found)
    {
        found.Note("consumption", meter.Name, Months.Changed(meter.Stored).Select(month => $"its readings now give another consumption for {month.Consumption.Month.Iso()}"));
        found.Told<ConsumptionMeasured>(meter.Events.OfType<ConsumptionSettled>().Select(settled => settled.Consumption).Reverse().DistinctBy(month => (month.Supply, month.Month)).Select(Fact.Of));
    }
}
