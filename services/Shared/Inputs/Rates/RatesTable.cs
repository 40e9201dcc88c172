using Billing.Inputs.Tables;
using Billing.Inputs.Values;

namespace Billing.Inputs.Rates;

/// <summary>The layout of <c>rates.csv</c>: what a charge costs.</summary>
internal static class RatesTable
{
    public static Layout Layout { get; } =
        new(
            "rates",
            Required: [.. DatedCharge.Columns, Layout.InEuros("value|Valore|Importo|Prezzo")],
            Optional: [Confidence.Column]
        )
        {
            IsKeptByOffice = true,
        };

    public static FileContent Read(Table table, ReadContext context)
    {
        var rates = table.Read(ReadEntry).WithoutOverlaps(ToRate, context);
        return new RatesContent(rates, Components: []);
    }

    public static Bounds BoundsFor(Quota quota) => quota == Quota.Ratio ? Bounds.Ratio : Bounds.Euros;

    private static ChargeEntry<decimal> ReadEntry(TableRow row)
    {
        var charge = DatedCharge.Read(row);
        var value = row.ReadRequired("value", field => ParseValue(field, charge.Quota, row));
        return new ChargeEntry<decimal>(charge, value, Confidence.Read(row));
    }

    private static decimal ParseValue(Field value, Quota quota, TableRow row)
    {
        if (row.HasFault("quota"))
        {
            // Its unit cannot be judged, so it need only be a number.
            var number = Quantities.FindNumberWithUnit(value.Text) ?? value.Text;
            return (value with { Text = number }).ToNumber(Bounds.Euros);
        }

        return quota switch
        {
            Quota.Energy => ParsePrice("€/kWh", "€/kvarh"),
            Quota.Fixed => ParsePrice("€/POD/anno", "€/anno", "€/punto/anno", "€/POD/year", "€/year"),
            Quota.Power => ParsePrice("€/kW/anno", "€/kW/year"),
            Quota.Monthly => ParsePrice("€/mese", "€/month"),
            Quota.Ratio => row.ParseShare(value),
        };

        decimal ParsePrice(params string[] units) =>
            value.WithoutUnit([.. units, Quantities.Euro]).ToNumber(Bounds.Euros);
    }

    private static Rate ToRate(ChargeEntry<decimal> entry)
    {
        var charge = entry.Charge;
        return new Rate(charge.Component, charge.Class, charge.Quota, charge.Days, entry.Value, entry.Confidence);
    }
}
