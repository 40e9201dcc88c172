using Billing.Inputs.Xml;

namespace Billing.Inputs.Prices;

/// <summary>GME's daily XML: <c>Prezzi</c> rows by hour, <c>Prezzi15</c> rows by quarter-hour, or both.</summary>
internal static class GmeXml
{
    public static FileContent Read(ReadContext intake)
    {
        using var xml = new XmlBlocks(intake.File.Content);
        xml.ReadRoot();
        var slots = new List<Row<TimeSlot>>();
        foreach (var row in xml.ReadBlocks().Where(block => block.Name is "Prezzi" or "Prezzi15"))
        {
            intake.Try(row.Line, () => slots.Add(new Row<TimeSlot>(row.Line, ReadSlot(row))));
        }

        intake.EndsAt(xml.Break);
        return slots.Count > 0 || intake.Problems.Count > 0
            ? GmePrices.WholeDays(slots, intake)
            : throw new RefusalException(
                "the file has no Prezzi or Prezzi15 rows: it is not GME's file of day-ahead prices"
            );
    }

    private static TimeSlot ReadSlot(Element row)
    {
        _ = row.Optional("Mercato")?.OneOf("MGP");
        return row.Name == "Prezzi15"
            ? GmePrices.Quarter(row.Required("Data"), row.Optional("Ora"), row.Required("Periodo"), row.Required("PUN"))
            : GmePrices.Hour(row.Required("Data"), row.Required("Ora"), row.Required("PUN"));
    }
}
