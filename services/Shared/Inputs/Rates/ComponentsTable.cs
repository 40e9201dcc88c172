using Billing.Inputs.Tables;

namespace Billing.Inputs.Rates;

/// <summary>The layout of <c>components.csv</c>: which charges a class pays.</summary>
internal static class ComponentsTable
{
    public static Layout Layout { get; } = new("components", [.. DatedCharge.Columns, "section"]);

    public static FileContent Read(Table table, ReadContext intake) =>
        new RatesContent([], table.Read(ReadEntry).WithoutOverlaps(ComponentOf, intake));

    private static ChargeEntry<Section?> ReadEntry(TableRow row)
    {
        var charge = DatedCharge.Read(row);
        Section? section = row.Required("section").OneOf("network", "system", "none") switch
        {
            "network" => Section.Network,
            "system" => Section.System,
            _ => null,
        };
        return charge.Quota == Quota.Ratio
            ? throw row.Required("quota").Refusal("is not one of energy, fixed, power, monthly")
            : new(charge, section);
    }

    private static Component ComponentOf(ChargeEntry<Section?> entry) =>
        new(entry.Charge.Component, entry.Charge.Class, entry.Charge.Quota, entry.Charge.Days, entry.Value);
}
