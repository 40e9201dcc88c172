using Billing.Inputs.Tables;
using Billing.Inputs.Values;

namespace Billing.Inputs.Prices;

/// <summary>The layout of <c>pun-monthly.csv</c>: each band's mean, in EUR/kWh.</summary>
internal static class MonthlyPunTable
{
    /// <summary>Several times the dearest month on record in EUR/kWh, and far below the cheapest in EUR/MWh.</summary>
    private const decimal Dearest = 3;

    public static Layout Layout { get; } = new("monthly PUN", ["month", "F0", "F1", "F2", "F3", "F23"], "confidence");

    public static FileContent Read(Table table, ReadContext intake) =>
        new MonthlyPunContent(table.Read(ReadMonth).OnceEach(pun => pun.Month, pun => pun.Month.Iso(), intake));

    private static MonthlyPun ReadMonth(TableRow row)
    {
        // It is not kept, but digits in it show that the other cells have shifted.
        _ = Confidence.Of(row);
        return new MonthlyPun(
            row.Required("month").Month(),
            new PunMeans(Mean("F0"), Mean("F1"), Mean("F2"), Mean("F3"), Mean("F23"))
        );

        decimal Mean(string band) =>
            row.Required(band).Number(Bounds.Euros) is var mean && Math.Abs(mean) <= Dearest
                ? mean
                : throw row.Required(band).Refusal("looks like EUR/MWh: this table is in EUR/kWh, so divide by 1000");
    }
}
