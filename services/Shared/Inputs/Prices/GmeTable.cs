using Billing.Inputs.Tables;

namespace Billing.Inputs.Prices;

/// <summary>GME's yearly workbook. The zones' prices beside the PUN are not read.</summary>
internal static class GmeTable
{
    public static Layout Layout { get; } =
        new(
            "GME's prices",
            ["Data|Data/Date (YYYYMMDD)|Data/Date|Date", "Ora|Ora/Hour|Hour", "PUN|PUN INDEX GME"],
            "Periodo|Periodo/Period|Period"
        )
        {
            HasOtherColumns = true,
        };

    public static FileContent Read(Table table, ReadContext intake) =>
        GmePrices.WholeDays(table.Read(ReadSlot), intake);

    private static TimeSlot ReadSlot(TableRow row) =>
        row.Optional("Periodo") is { } period
            ? GmePrices.Quarter(row.Required("Data"), row.Required("Ora"), period, row.Required("PUN"))
            : GmePrices.Hour(row.Required("Data"), row.Required("Ora"), row.Required("PUN"));
}
