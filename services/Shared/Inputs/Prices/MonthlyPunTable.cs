using Billing.Inputs.Tables;
using Billing.Inputs.Values;

namespace Billing.Inputs.Prices;

/// <summary>The layout of <c>pun-monthly.csv</c>: each band's mean, in EUR/kWh unless headed EUR/MWh.</summary>
internal static class MonthlyPunTable
{
    /// <summary>Several times the dearest month on record in EUR/kWh, and far below the cheapest in EUR/MWh.</summary>
    private const decimal HighestPlausibleMean = 3;

    private const int KwhPerMwh = 1000;

    private static readonly string[] Bands =
    [
        "F0|PUN F0|PUN|Monorario|PUN monorario|Mono",
        "F1|PUN F1|Fascia F1|Fascia 1",
        "F2|PUN F2|Fascia F2|Fascia 2",
        "F3|PUN F3|Fascia F3|Fascia 3",
        "F23|PUN F23|Fascia F23|F2+F3",
    ];

    public static Layout Layout { get; } =
        new(
            "monthly PUN",
            Required: ["month|Mese|Periodo|Mese e anno|Mese/anno", .. Bands.Select(WithPriceUnit)],
            Optional: [Confidence.Column]
        )
        {
            IsKeptByOffice = true,
        };

    public static FileContent Read(Table table, ReadContext context)
    {
        var months = table.Read(ReadMonth).WithoutRepeats(pun => pun.Month, pun => pun.Month.Iso(), context);
        return new MonthlyPunContent(months);
    }

    private static string WithPriceUnit(string band) =>
        Layout.WithUnit(band, "€/kWh", "EUR/kWh", "euro/kWh", "€/MWh", "EUR/MWh", "euro/MWh");

    private static MonthlyPun ReadMonth(TableRow row)
    {
        // It is not kept, but digits in it show that the other cells have shifted.
        _ = Confidence.Read(row);

        var month = row.ReadRequired("month", field => field.ToMonth());
        var means = new PunMeans(
            ReadMean(row, "F0"),
            ReadMean(row, "F1"),
            ReadMean(row, "F2"),
            ReadMean(row, "F3"),
            ReadMean(row, "F23")
        );
        return new MonthlyPun(month, means);
    }

    private static decimal ReadMean(TableRow row, string band) =>
        row.ReadRequired<decimal>(band, row.HeadingHas(band, "MWh") ? ParsePerMwh : ParsePerKwh);

    private static decimal ParsePerMwh(Field field)
    {
        var price = GmePrices.ParsePrice(field);
        if (Math.Abs(price) <= HighestPlausibleMean)
        {
            throw field.Refusal("looks like EUR/kWh, but its heading says EUR/MWh");
        }

        return price / KwhPerMwh;
    }

    private static decimal ParsePerKwh(Field field)
    {
        var mean = field.WithoutUnit("€/kWh", Quantities.Euro).ToNumber(Bounds.Euros);
        if (Math.Abs(mean) > HighestPlausibleMean)
        {
            throw field.Refusal("looks like EUR/MWh: this table is in EUR/kWh, so divide by 1000");
        }

        return mean;
    }
}
