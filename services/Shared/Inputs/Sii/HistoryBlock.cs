using Billing.Inputs.Xml;
using Billing.Pricing.Calendar;

namespace Billing.Inputs.Sii;

/// <summary>
/// A block of SOS, SNS or S2G: what a point drew before its supply. It is never billed, so it gives only quantities.
/// </summary>
internal static class HistoryBlock
{
    private static readonly Lazy<BandCalendar> Calendar = new(Shipped.Calendar);

    public static MeterRows Read(PodBlock block, ReadContext context)
    {
        var day = block.ReadDays().To;
        var consumption = block.Element.FindChild("Consumo") ?? throw new RefusalException("Consumo is missing");
        var stated = block.StartReading(day, consumption);
        var blank = block.ReadPeriod(consumption) with { Quality = stated.Quality, Validated = stated.Validated };

        var rows = new MeterRows();
        rows.Technical.AddRange(block.ReadDigits(block.Point, day));
        if (block.FindStandardBands() is { } standard)
        {
            rows.Periods.Add(new(block.Line, blank with { Wh = MeterFields.ReadStandardConsumption(standard) }));
        }
        else if (HasOnlyCurves(consumption))
        {
            var curves = CurveElements.Read(block, consumption, stated, context).Select(row => row.Value);
            rows.Periods.AddRange(
                SumCurves(curves, blank).Select(period => new Row<PeriodConsumption>(block.Line, period))
            );
        }
        else
        {
            rows.Periods.Add(new(block.Line, blank with { Wh = MeterFields.ReadConsumption(consumption) }));
        }

        return rows;
    }

    public static bool HasOnlyCurves(Element consumption) =>
        consumption.HasChild("Ea") && !MeterFields.HasActiveEnergy(consumption);

    /// <summary>One quantity for each run of consecutive days, so that a missing day never counts as zero.</summary>
    private static List<PeriodConsumption> SumCurves(IEnumerable<CurveDay> curves, PeriodConsumption blank)
    {
        List<PeriodConsumption> periods = [];
        foreach (var curve in curves.OrderBy(curve => curve.Day))
        {
            var quarters = curve.Active ?? throw new InvalidOperationException("A day that was read has no curve.");
            var wh = Calendar.Value.Sum(new DayRange(curve.Day, curve.Day), quarters.Values);
            if (periods is [.., var last] && last.Day.PlusDays(1) == curve.Day)
            {
                periods[^1] = last with { Day = curve.Day, Wh = last.Wh + wh };
            }
            else
            {
                periods.Add(blank with { From = curve.Day, Day = curve.Day, Wh = wh });
            }
        }

        return periods;
    }
}
