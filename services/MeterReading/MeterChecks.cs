using Billing.MeterReading.Measuring;
using Billing.MeterReading.Meters;
using Billing.Platform.Verifying;
using Billing.ServiceDefaults.Companies;

namespace Billing.MeterReading;

/// <summary>What verifying checks in this service's store.</summary>
internal static class MeterChecks
{
    // Small, since meters and curves have a long past.
    private const int PageSize = 50;

    public static StoreChecks Create(IServiceProvider _) =>
        new StoreChecks()
            .ComparesWithEvents<Meter>(PageSize, RebuildMeter, CheckConsumption)
            .ComparesWithEvents<CurveMonth>(PageSize, RebuildCurve)
            .KeepsCopyOf<CompanyPublished, CompanyCopy>(copy => [copy.ToFact()])
            .KeepsCopyOf<SuppliesChanged, Meter>(meter => meter.Supplies.Select(VersionedFact.From), ToMeterId);

    private static Meter RebuildMeter(DocumentWithEvents<Meter> meter) =>
        meter.Fold<IMeterEvent>(new Meter(meter.Stored.Id), (state, happened) => state.Apply(happened));

    private static CurveMonth RebuildCurve(DocumentWithEvents<CurveMonth> curve) =>
        curve.Fold<CurveDaysReceived>(new CurveMonth(curve.Stored.Id, []), (state, received) => state.Apply(received));

    private static string ToMeterId(string supplyId) => SupplyId.Parse(supplyId).Pod.ToString();

    /// <summary>
    /// Months are measured in the transaction that changes their meter, so measuring again must find nothing new.
    /// </summary>
    private static void CheckConsumption(DocumentWithEvents<Meter> meter, Findings findings)
    {
        var discrepancies = MonthMeasurer
            .MeasureChanged(meter.Stored)
            .Select(month => $"its readings now give another consumption for {month.Consumption.Month.Iso()}");
        findings.Note("consumption", meter.Name, discrepancies);

        var versions = meter.Events.OfType<ConsumptionSettled>().Select(settled => settled.Consumption);
        var latestVersions = versions.Reverse().DistinctBy(month => (month.Supply, month.Month));
        findings.NotePublished<ConsumptionMeasured>(latestVersions.Select(VersionedFact.From));
    }
}
