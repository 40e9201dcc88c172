using Billing.Inputs.Tables;
using Billing.Inputs.Values;

namespace Billing.Inputs.Prices;

/// <summary>The layout of <c>pun-monthly.csv</c>: each band's mean, in EUR/kWh.</summary>
internal static class MonthlyPunTable
{
    /// <summary>Several times the dearest month on record in EUR/kWh, and far below the cheapest in EUR/MWh.</summary>
    private const decimal HighestPlausibleMean = 3;

    public static Layout Layout { get; } =
        new("monthly PUN", Required: ["month", "F0", "F1", "F2", "F3", "F23"], Optional: ["confidence"]);

    public static FileContent Read(Table table, ReadContext context)
    {
        var months = table.Read(ReadMonth).WithoutRepeats(pun => pun.Month, pun => pun.Month.Iso(), context);
        return new MonthlyPunContent(months);
    }

    private static MonthlyPun ReadMonth(TableRow row)
    {
        // It is not kept, but digits in it show that the other cells have shifted.
        _ = Confidence.Read(row);

        var month = row.Required("month").ToMonth();
        var means = new PunMeans(
            ReadMean(row, "F0"),
            ReadMean(row, "F1"),
            ReadMean(row, "F2"),
            ReadMean(row, "F3"),
            ReadMean(row, "F23")
        );
        return new MonthlyPun(month, means);
    }

    private static decimal ReadMean(TableRow row, string band)
    {
        var field = row.Required(band);
        var mean = field.ToNumber(Bounds.Euros);
        if (Math.Abs(mean) > HighestPlausibleMean)
        {
            throw field.Refusal("looks like EUR/MWh: this table is in EUR/kWh, so divide by 1000");
        }

        return mean;
    }
}
