using Billing.Inputs.Curves;
using Billing.Inputs.Orders;
using Billing.Inputs.Tables;
using Billing.Inputs.Values;

namespace Billing.Inputs.Prices;

/// <summary>The residual profile (PRA): a weight for each hour, by area.</summary>
internal static class ResidualProfileTable
{
    private const string AllAreas = "";

    private static readonly Bounds Weights = new(0, 1_000_000_000);

    public static Layout Layout { get; } =
        new(
            "the residual profile",
            Required: ["date|Data|Giorno", "hour|Ora", "pra|Profilo residuo|Prelievo residuo di area|Peso"],
            Optional: ["area|Area di riferimento|Zona"]
        )
        {
            IsKeptByOffice = true,
        };

    public static FileContent Read(Table table, ReadContext context)
    {
        var days = new List<Row<ProfileDay>>();
        foreach (var hours in table.Read(ReadHour).GroupBy(row => (row.Value.Area, row.Value.Slot.Day)))
        {
            var slots = hours.Select(row => new Row<TimeSlot>(row.Line, row.Value.Slot));
            if (WholeDay.BuildOrSetAside([.. slots], context) is { } day)
            {
                days.Add(new(day.Line, new ProfileDay(hours.Key.Area, day.Value)));
            }
        }

        return new ResidualProfileContent(days);
    }

    private static AreaHour ReadHour(TableRow row)
    {
        var day = row.ReadRequired("date", field => field.ToDay());
        var hour = row.ReadRequired("hour", field => field.ToInteger(1, WallClock.HoursInLongDay));
        var weight = row.ReadRequired("pra", field => field.ToNumber(Weights));
        return new AreaHour(ReadArea(row), TimeSlot.ForHour(day, hour, weight));
    }

    private static string ReadArea(TableRow row)
    {
        if (row.Optional("area") is not { } area)
        {
            return AllAreas;
        }

        if (!Printable.IsPrintable(area.Text, TermsRules.LongestArea))
        {
            throw area.Refusal("is not a name of up to 64 characters");
        }

        return area.Text.ToUpperInvariant();
    }

    private readonly record struct AreaHour(string Area, TimeSlot Slot);
}
