using Billing.Inputs.Sii;
using Billing.Inputs.Values;

namespace Billing.Inputs.Messages;

/// <summary>The rows that carry registers.</summary>
internal static class ReadingRows
{
    private static readonly string[] ValueFields = ["active", "total", "reactive", "ka", "kr", "peak_kw"];
    private static readonly Bounds PositiveMultiplier = Bounds.Multiplier with { Least = 0.001m };

    public static MeterRows ReadReading(MessageRow row)
    {
        row.AllowOnlyCommonFieldsAnd(ValueFields);
        var cancels = row.IsCancellation(ValueFields);
        var reading = row.StartReading(row.Fields) with
        {
            Cancels = cancels,
            Registers = cancels ? null : ReadRegisters(row.Fields),
        };
        return new MeterRows { Readings = { new(row.Line, reading) } };
    }

    /// <summary>Both halves are read or neither is, so that nothing is ever subtracted across two meters.</summary>
    public static MeterRows ReadMeterChange(MessageRow row)
    {
        row.Fields.AllowOnly("pod", "removed", "installed");
        var removed = ReadMeter(row, "removed", ReadingKind.Removal);
        var installed = ReadMeter(row, "installed", ReadingKind.Installation);
        if (installed.Day < removed.Day)
        {
            throw new RefusalException("installed.day is before removed.day");
        }

        var firstRegisters = installed with { Day = MeterChangeBlock.DateFirstRegisters(removed.Day, installed.Day) };
        return new MeterRows { Readings = { new(row.Line, removed), new(row.Line, firstRegisters) } };
    }

    private static RegisterReading ReadMeter(MessageRow row, string name, ReadingKind kind)
    {
        var meter = row.Fields.RequiredObject(name);
        meter.AllowOnly(["day", .. ValueFields]);
        return row.StartReading(meter) with { Kind = kind, Registers = ReadRegisters(meter) };
    }

    private static Registers ReadRegisters(JsonFields meter)
    {
        var hasBothOrNeither = meter.Has("active") == meter.Has("total");
        if (hasBothOrNeither)
        {
            throw new RefusalException("give either active, with f1, f2 and f3, or total");
        }

        return new Registers
        {
            Active = ReadBands(meter.OptionalObject("active")),
            Total = meter.OptionalNumber("total")?.ToNumber(Bounds.Kwh),
            Reactive = ReadBands(meter.OptionalObject("reactive")),
            Ka = meter.OptionalNumber("ka")?.ToNumber(PositiveMultiplier),
            Kr = meter.OptionalNumber("kr")?.ToNumber(PositiveMultiplier),
        };
    }

    private static BandRegisters? ReadBands(JsonFields? bands)
    {
        if (bands is null)
        {
            return null;
        }

        bands.AllowOnly("f1", "f2", "f3");
        return new BandRegisters(
            bands.RequiredNumber("f1").ToNumber(Bounds.Kwh),
            bands.RequiredNumber("f2").ToNumber(Bounds.Kwh),
            bands.RequiredNumber("f3").ToNumber(Bounds.Kwh)
        );
    }
}
