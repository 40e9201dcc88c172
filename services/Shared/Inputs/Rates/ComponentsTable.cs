using System.Diagnostics;
using Billing.Inputs.Tables;
using Billing.Inputs.Values;

namespace Billing.Inputs.Rates;

/// <summary>The layout of <c>components.csv</c>: which charges a class pays.</summary>
internal static class ComponentsTable
{
    public static Layout Layout { get; } =
        new("components", [.. DatedCharge.Columns, "section|Sezione"]) { IsKeptByOffice = true };

    public static FileContent Read(Table table, ReadContext context)
    {
        var components = table.Read(ReadEntry).WithoutOverlaps(ToComponent, context);
        return new RatesContent(Rates: [], components);
    }

    private static ChargeEntry<Section?> ReadEntry(TableRow row)
    {
        var charge = DatedCharge.Read(row);
        var section = row.ReadRequired("section", ParseSection);
        if (charge.Quota == Quota.Ratio)
        {
            row.AddFault(row.Required("quota").Refusal("is not one of energy, fixed, power, monthly").Message);
        }

        return new ChargeEntry<Section?>(charge, section);
    }

    private static Section? ParseSection(Field section) =>
        section.ToOneOf("network", "system", "none") switch
        {
            "network" => Section.Network,
            "system" => Section.System,
            "none" => null,
            var other => throw new UnreachableException($"The word {other} has no section."),
        };

    private static Component ToComponent(ChargeEntry<Section?> entry)
    {
        var charge = entry.Charge;
        return new Component(charge.Component, charge.Class, charge.Quota, charge.Days, entry.Value);
    }
}
