using Billing.MeterReading.Measuring;
using Billing.MeterReading.Meters;
using Billing.Platform.Api;
using Billing.Platform.Storage;

namespace Billing.MeterReading.Questions;

/// <summary>
/// An upgrade alone bills nothing again. A release that changes how months are measured runs this once, as a migration.
/// </summary>
internal static class KeptMonthsCommands
{
    /// <summary>
    /// Keeps each month that rating was told of and that would now change. A month that only now has all its data goes
    /// to rating for the first time.
    /// </summary>
    public static async Task KeepAll(UnitOfWork work)
    {
        var page = await work.Session.Query<Meter>().ListAfter(after: null, UnitOfWork.BatchSize);
        while (page.Count > 0)
        {
            var meters = MeterBatch.WithoutLocks(work, page);
            foreach (var meter in page.Where(meter => MonthMeasurer.MeasureChanged(meter).Any()))
            {
                var pod = Pod.Parse(meter.Id);
                meters.Record(pod, MonthMeasurer.FindMonthsToKeep(meter));
                meters.MeasureAgain(pod);
            }

            await meters.Save();
            page = await work.Session.Query<Meter>().ListAfter(page[^1].Id, UnitOfWork.BatchSize);
        }
    }
}
