using Billing.Inputs.Xml;

namespace Billing.Inputs.Sii;

/// <summary>
/// A block of SMIS. Both halves are read or neither is, so that nothing is ever subtracted across two meters.
/// </summary>
internal static class MeterChangeBlock
{
    public static MeterRows Read(PodBlock block)
    {
        var oldMeter = block.Element.RequiredChild("Smontaggio");
        var newMeter = block.Element.RequiredChild("Montaggio");
        var removedOn = oldMeter.Required("DataMisura").ToDay();
        var installedOn = newMeter.Required("DataMisura").ToDay();
        if (installedOn < removedOn)
        {
            throw new RefusalException($"Montaggio ({installedOn.Iso()}) is before Smontaggio ({removedOn.Iso()})");
        }

        var rows = new MeterRows();
        var firstRegistersOn = DateFirstRegisters(removedOn, installedOn);
        rows.Readings.Add(ReadMeter(block, oldMeter, removedOn, ReadingKind.Removal));
        rows.Readings.Add(ReadMeter(block, newMeter, firstRegistersOn, ReadingKind.Installation));

        // A day has one number of digits, which on the day of installation is the new meter's.
        if (removedOn < installedOn)
        {
            rows.Technical.AddRange(block.ReadDigits(oldMeter, removedOn));
        }

        var sourceOfNewDigits = newMeter.FindChild("CifreAtt") is null ? block.Point : newMeter;
        rows.Technical.AddRange(block.ReadDigits(sourceOfNewDigits, installedOn));
        return rows;
    }

    /// <inheritdoc cref="ReadingKind.Installation"/>
    public static LocalDate DateFirstRegisters(LocalDate removedOn, LocalDate installedOn) =>
        LocalDate.Max(removedOn, installedOn.PlusDays(-1));

    private static Row<RegisterReading> ReadMeter(PodBlock block, Element meter, LocalDate day, ReadingKind kind)
    {
        var reading = block.StartReading(day, meter) with
        {
            Kind = kind,
            Registers = MeterFields.ReadRegisters(meter, meter)
                ?? throw new RefusalException($"{meter.Name} has no registers"),
            PeakKw = MeterFields.ReadMultipliedPeak(meter, meter),
        };
        return new Row<RegisterReading>(meter.Line, reading);
    }
}
