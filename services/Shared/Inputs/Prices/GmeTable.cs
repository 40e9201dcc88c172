using Billing.Inputs.Tables;
using Billing.Inputs.Values;

namespace Billing.Inputs.Prices;

/// <summary>GME's yearly workbook, and the export from its site. Only the PUN is read, and no zone's prices.</summary>
internal static class GmeTable
{
    private const string Title = "GME's prices";
    private const string DayColumn = "Data|Data/Date (YYYYMMDD)|Data/Date|Date|Giorno";
    private const string HourColumn = "Ora|Ora/Hour|Hour";
    private const string PeriodColumn = "Periodo|Periodo/Period|Period";
    private const string ExportPrice = "€/MWh";

    public static Layout Layout { get; } =
        new(
            Title,
            Required: [DayColumn, HourColumn, Layout.WithUnit("PUN|PUN INDEX GME|PUN Index", "€/MWh", "EUR/MWh")],
            Optional: [PeriodColumn]
        )
        {
            HasOtherColumns = true,
        };

    /// <summary>The site heads the PUN and every zone's prices alike.</summary>
    public static Layout ExportLayout { get; } =
        new(Title, Required: [DayColumn, HourColumn, $"{ExportPrice}|EUR/MWh"], Optional: [PeriodColumn])
        {
            UsualDecimalMark = ',',
        };

    public static FileContent Read(Table table, ReadContext context) =>
        GmePrices.ToWholeDays(table.Read(row => ReadSlot(row, "PUN")), context);

    public static FileContent ReadExport(Table table, ReadContext context)
    {
        if (table.Sheet is not { } sheet)
        {
            throw new RefusalException(
                "only a sheet's name tells the PUN from a zone's prices, and a CSV file has none: "
                    + "upload GME's workbook, or head the column PUN if that is what it holds"
            );
        }

        if (!NamesThePun(sheet))
        {
            throw new RefusalException(
                $"the sheet {sheet.Quoted()} is not named for the PUN, so it may hold a zone's prices: "
                    + "export the PUN from GME's site"
            );
        }

        return GmePrices.ToWholeDays(table.Read(row => ReadSlot(row, ExportPrice)), context);
    }

    /// <summary>The PUN's sheet is <c>MGP-PUNPUN</c>, and a zone's is like <c>MGP-PrezziZonali-Nord</c>.</summary>
    private static bool NamesThePun(string sheet)
    {
        var key = Spelling.ToKey(sheet);
        return key == "pun" || key.StartsWith("mgppun", StringComparison.Ordinal);
    }

    private static TimeSlot ReadSlot(TableRow row, string priceColumn)
    {
        var day = row.ReadRequired("Data", field => field.ToDay());
        var hour = row.ReadRequired("Ora", GmePrices.ParseHour);
        int? statedHour = row.HasFault("Ora") ? null : hour;
        var quarter = row.ReadOptional("Periodo", period => GmePrices.ParseQuarter(period, statedHour));
        var price = row.ReadRequired(priceColumn, GmePrices.ParsePrice);
        return quarter is { } number ? TimeSlot.ForQuarter(day, number, price) : TimeSlot.ForHour(day, hour, price);
    }
}
