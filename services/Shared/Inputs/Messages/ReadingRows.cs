using Billing.Inputs.Sii;
using Billing.Inputs.Values;

namespace Billing.Inputs.Messages;

/// <summary>The rows that carry registers.</summary>
internal static class ReadingRows
{
    private static readonly string[] Values = ["active", "total", "reactive", "ka", "kr", "peak_kw"];
    private static readonly Bounds Multiplier = Bounds.Multiplier with { Least = 0.001m };

    public static MeterRows Reading(MessageRow row)
    {
        var cancels = row.Cancels(Values);
        return new MeterRows
        {
            Readings =
            {
                new(
                    row.Line,
                    row.Heading(row.Fields) with
                    {
                        Cancels = cancels,
                        Registers = cancels ? null : Registers(row.Fields),
                    }
                ),
            },
        };
    }

    /// <summary>Both halves are read or neither is, so that nothing is ever subtracted across two meters.</summary>
    public static MeterRows MeterChange(MessageRow row)
    {
        row.Fields.Only("pod", "removed", "installed");
        var (removed, installed) = (
            Half(row, "removed", ReadingKind.Removal),
            Half(row, "installed", ReadingKind.Installation)
        );
        return installed.Day >= removed.Day
            ? new MeterRows
            {
                Readings =
                {
                    new(row.Line, removed),
                    new(row.Line, installed with { Day = LocalDate.Max(removed.Day, installed.Day.PlusDays(-1)) }),
                },
            }
            : throw new RefusalException("installed.day is before removed.day");
    }

    private static RegisterReading Half(MessageRow row, string name, ReadingKind kind)
    {
        var meter = row.Fields.Child(name)?.Only(["day", .. Values]) ?? throw row.Fields.Missing(name);
        return row.Heading(meter) with { Kind = kind, Registers = Registers(meter) };
    }

    private static Registers Registers(JsonFields meter) =>
        meter.Has("active") == meter.Has("total")
            ? throw new RefusalException("give either active, with f1, f2 and f3, or total")
            : new()
            {
                Active = Bands(meter.Child("active")),
                Total = meter.Number("total")?.Number(Bounds.Kwh),
                Reactive = Bands(meter.Child("reactive")),
                Ka = meter.Number("ka")?.Number(Multiplier),
                Kr = meter.Number("kr")?.Number(Multiplier),
            };

    private static BandRegisters? Bands(JsonFields? bands)
    {
        return bands?.Only("f1", "f2", "f3") is null ? null : new BandRegisters(Band("f1"), Band("f2"), Band("f3"));

        decimal Band(string name) => (bands.Number(name) ?? throw bands.Missing(name)).Number(Bounds.Kwh);
    }
}
