using Billing.Inputs.Xml;

namespace Billing.Inputs.Sii;

/// <summary>
/// A block of SMIS. Both halves are read or neither is, so that nothing is ever subtracted across two meters.
/// </summary>
internal static class MeterChangeBlock
{
    public static MeterRows Read(PodBlock block)
    {
        var (oldMeter, newMeter) = (Half(block, "Smontaggio"), Half(block, "Montaggio"));
        var (removed, installed) = (oldMeter.Required("DataMisura").Day(), newMeter.Required("DataMisura").Day());
        if (installed < removed)
        {
            throw new RefusalException($"Montaggio ({installed.Iso()}) is before Smontaggio ({removed.Iso()})");
        }

        var rows = new MeterRows();
        rows.Readings.Add(Reading(block, oldMeter, removed, ReadingKind.Removal));
        rows.Readings.Add(
            Reading(block, newMeter, LocalDate.Max(removed, installed.PlusDays(-1)), ReadingKind.Installation)
        );
        rows.Technical.AddRange(removed < installed ? block.Digits(oldMeter, removed) : []);
        rows.Technical.AddRange(block.Digits(newMeter.Child("CifreAtt") is null ? block.Point : newMeter, installed));
        return rows;
    }

    private static Element Half(PodBlock block, string name) =>
        block.Element.Child(name) ?? throw new RefusalException($"{name} is missing");

    private static Row<RegisterReading> Reading(PodBlock block, Element meter, LocalDate day, ReadingKind kind) =>
        new(
            meter.Line,
            block.Reading(day, meter) with
            {
                Kind = kind,
                Registers = MeterFields.Registers(meter, meter)
                    ?? throw new RefusalException($"{meter.Name} has no registers"),
                PeakKw = MeterFields.MultipliedPeak(meter, meter),
            }
        );
}
