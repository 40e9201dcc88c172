using Billing.Inputs.Xml;

namespace Billing.Inputs.Sii;

/// <summary>A block that carries values: registers, a curve, or the consumption of a period.</summary>
internal static class MeasureBlock
{
    public static MeterRows Read(PodBlock block, ReadContext intake)
    {
        var (rows, day) = (new MeterRows(), block.Days().To);
        rows.Technical.AddRange(block.Digits(block.Point, day));

        // Past consumption is never billed, so no register or curve is taken from it.
        var measure = block.Code.Kind == FlowKind.History ? Element.None : block.Measure;
        var reading = block.Reading(day, measure) with
        {
            Registers = MeterFields.Registers(measure, block.Point),
            PeakKw =
                block.Code.Kind == FlowKind.Curves
                    ? MeterFields.Peak(measure)
                    : MeterFields.MultipliedPeak(measure, block.Point),
        };

        if (block.Element.Child("Consumo") is { } consumption)
        {
            var stated = consumption.Optional("TipoDato") is null ? reading : block.Reading(day, consumption);
            rows.Periods.Add(
                new(
                    block.Line,
                    block.Period(consumption) with
                    {
                        Wh = MeterFields.Consumption(consumption),
                        Quality = stated.Quality,
                        Validated = stated.Validated,
                        PeakKw = reading.PeakKw,
                    }
                )
            );
        }
        else if (reading.Registers is null && !measure.All("Ea").Any())
        {
            throw new RefusalException(
                block.Code.Kind == FlowKind.History
                    ? "Consumo is missing"
                    : "the block has no registers, curve or Consumo"
            );
        }

        rows.Curves.AddRange(CurveElements.Read(measure, reading, intake));

        // Registers travel with their day's curve, or alone where that is missing or was set aside.
        if (reading.Registers is not null && !rows.Curves.Exists(curve => curve.Value.Day == day))
        {
            rows.Readings.Add(new(block.Line, reading));
        }

        return rows;
    }
}
