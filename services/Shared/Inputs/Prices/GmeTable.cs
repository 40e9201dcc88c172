using Billing.Inputs.Tables;

namespace Billing.Inputs.Prices;

/// <summary>GME's yearly workbook. The zones' prices beside the PUN are not read.</summary>
internal static class GmeTable
{
    public static Layout Layout { get; } =
        new(
            "GME's prices",
            Required: ["Data|Data/Date (YYYYMMDD)|Data/Date|Date", "Ora|Ora/Hour|Hour", "PUN|PUN INDEX GME"],
            Optional: ["Periodo|Periodo/Period|Period"]
        )
        {
            HasOtherColumns = true,
        };

    public static FileContent Read(Table table, ReadContext context) =>
        GmePrices.ToWholeDays(table.Read(ReadSlot), context);

    private static TimeSlot ReadSlot(TableRow row)
    {
        var day = row.Required("Data");
        var hour = row.Required("Ora");
        var pun = row.Required("PUN");
        return row.Optional("Periodo") is { } period
            ? GmePrices.ReadQuarter(day, hour, period, pun)
            : GmePrices.ReadHour(day, hour, pun);
    }
}
