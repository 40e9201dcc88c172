using Billing.Inputs;
using Billing.MeterReading.Meters;

namespace Billing.MeterReading.Measuring;

/// <summary>
/// Turns quantities, which give a period's energy with no registers, into spans. The newest comes first.
/// </summary>
internal static class QuantitySpans
{
    /// <summary>The quantities that the distributor sent to be billed, apart from its reconstructions.</summary>
    public static IEnumerable<MeasuredSpan> BuildBillable(Meter meter) =>
        Build(meter.Periods.Where(period => period.Value is { History: false, Reconstruction: null }));

    /// <summary>The SII's history of the POD, which serves only for estimates.</summary>
    public static IEnumerable<MeasuredSpan> BuildHistory(Meter meter) =>
        Build(meter.Periods.Where(period => period.Value.History));

    private static IEnumerable<MeasuredSpan> Build(IEnumerable<Sourced<PeriodConsumption>> versions)
    {
        var winners = versions
            .GroupBy(period => period.Value.Day)
            .Select(DatumVersions.PickWinner)
            .OfType<Sourced<PeriodConsumption>>();

        return winners
            .OrderByDescending(period => period.Value.Stamp, Stamp.Order)
            .ThenBy(period => period.Value.Day)
            .Select(ToSpan);
    }

    public static MeasuredSpan ToSpan(Sourced<PeriodConsumption> winner)
    {
        var (period, source) = winner;
        var days = new DayRange(period.From, period.Day);
        var basis = period.Reconstruction is null ? "the distributor's quantity" : ReconstructionSpans.Basis;
        return new MeasuredSpan(days, period.Wh, period.Quality, basis, [source]) { PeakKw = period.PeakKw };
    }
}
