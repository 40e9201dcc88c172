using Billing.Inputs.Tables;
using Billing.Inputs.Values;

namespace Billing.Inputs.Rates;

/// <summary>The layout of <c>rates.csv</c>: what a charge costs.</summary>
internal static class RatesTable
{
    public static Layout Layout { get; } = new("rates", [.. DatedCharge.Columns, "value"], "confidence");

    public static FileContent Read(Table table, ReadContext intake) =>
        new RatesContent(table.Read(ReadEntry).WithoutOverlaps(RateOf, intake), []);

    public static Bounds BoundsOf(Quota quota) => quota == Quota.Ratio ? Bounds.Ratio : Bounds.Euros;

    private static ChargeEntry<decimal> ReadEntry(TableRow row)
    {
        var charge = DatedCharge.Read(row);
        return new(charge, row.Required("value").Number(BoundsOf(charge.Quota)), Confidence.Of(row));
    }

    private static Rate RateOf(ChargeEntry<decimal> entry) =>
        new(
            entry.Charge.Component,
            entry.Charge.Class,
            entry.Charge.Quota,
            entry.Charge.Days,
            entry.Value,
            entry.Confidence
        );
}
