using Billing.Inputs.Xml;

namespace Billing.Inputs.Prices;

/// <summary>GME's daily XML: <c>Prezzi</c> rows by hour, <c>Prezzi15</c> rows by quarter-hour, or both.</summary>
internal static class GmeXml
{
    private const string HourRow = "Prezzi";
    private const string QuarterRow = "Prezzi15";

    public static FileContent Read(ReadContext context)
    {
        using var xml = new XmlBlocks(context.File.Content);
        xml.ReadRoot();
        var slots = new List<Row<TimeSlot>>();
        foreach (var row in xml.ReadBlocks().Where(block => block.Name is HourRow or QuarterRow))
        {
            context.ReadOrSetAside(row.Line, () => slots.Add(new(row.Line, ReadSlot(row))));
        }

        context.ReportBreak(xml.Break);
        if (slots.Count == 0 && context.Problems.Count == 0)
        {
            throw new RefusalException(
                "the file has no Prezzi or Prezzi15 rows: it is not GME's file of day-ahead prices"
            );
        }

        return GmePrices.ToWholeDays(slots, context);
    }

    private static TimeSlot ReadSlot(Element row)
    {
        GmePrices.RequireDayAheadMarket(row.Optional("Mercato"));
        var day = row.Required("Data");
        return row.Name == QuarterRow
            ? GmePrices.ReadQuarter(day, row.Optional("Ora"), row.Required("Periodo"), row.Required("PUN"))
            : GmePrices.ReadHour(day, row.Required("Ora"), row.Required("PUN"));
    }
}
