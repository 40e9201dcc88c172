using Billing.Inputs.Tables;
using Billing.Inputs.Values;

namespace Billing.Inputs.Prices;

/// <summary>The residual profile (PRA): a weight for each hour, by area.</summary>
internal static class ResidualProfileTable
{
    private static readonly Bounds Weight = new(0, 1_000_000_000);

    public static Layout Layout { get; } = new("the residual profile", ["date", "hour", "pra"], "area");

    public static FileContent Read(Table table, ReadContext intake) =>
        new ResidualProfileContent([
            .. from row in table.Read(ReadHour)
            group new Row<TimeSlot>(row.Line, row.Value.Slot) by (row.Value.Area, row.Value.Slot.Day) into hours
            let day = WholeDay.Of([.. hours], intake)
            where day is not null
            select new Row<ProfileDay>(day.Line, new ProfileDay(hours.Key.Area, day.Value)),
        ]);

    private static (string Area, TimeSlot Slot) ReadHour(TableRow row) =>
        (
            AreaOf(row.Optional("area")),
            new TimeSlot(
                row.Required("date").Day(),
                1,
                row.Required("hour").Whole(1, 25),
                row.Required("pra").Number(Weight)
            )
        );

    private static string AreaOf(Field? area) =>
        area switch
        {
            null => "",
            { Text: { Length: <= 64 } name } when Printable.IsPrintable(name) => name.ToUpperInvariant(),
            { } field => throw field.Refusal("is not a name of up to 64 characters"),
        };
}
