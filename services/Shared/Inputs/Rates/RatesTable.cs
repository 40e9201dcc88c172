using Billing.Inputs.Tables;
using Billing.Inputs.Values;

namespace Billing.Inputs.Rates;

/// <summary>The layout of <c>rates.csv</c>: what a charge costs.</summary>
internal static class RatesTable
{
    public static Layout Layout { get; } =
        new("rates", Required: [.. DatedCharge.Columns, "value"], Optional: ["confidence"]);

    public static FileContent Read(Table table, ReadContext context)
    {
        var rates = table.Read(ReadEntry).WithoutOverlaps(ToRate, context);
        return new RatesContent(rates, Components: []);
    }

    public static Bounds BoundsFor(Quota quota) => quota == Quota.Ratio ? Bounds.Ratio : Bounds.Euros;

    private static ChargeEntry<decimal> ReadEntry(TableRow row)
    {
        var charge = DatedCharge.Read(row);
        var value = row.Required("value").ToNumber(BoundsFor(charge.Quota));
        return new ChargeEntry<decimal>(charge, value, Confidence.Read(row));
    }

    private static Rate ToRate(ChargeEntry<decimal> entry)
    {
        var charge = entry.Charge;
        return new Rate(charge.Component, charge.Class, charge.Quota, charge.Days, entry.Value, entry.Confidence);
    }
}
