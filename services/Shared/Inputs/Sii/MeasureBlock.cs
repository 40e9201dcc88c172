using Billing.Inputs.Xml;

namespace Billing.Inputs.Sii;

/// <summary>A block that carries values: registers, a curve, or the consumption of a period.</summary>
internal static class MeasureBlock
{
    public static MeterRows Read(PodBlock block, ReadContext context)
    {
        var measure = block.Measure;
        var registers = MeterFields.ReadRegisters(measure, block.Point);
        var day = registers is null ? block.ReadDays().To : block.ReadRegistersDay();
        var rows = new MeterRows();
        rows.Technical.AddRange(block.ReadDigits(block.Point, day));

        var reading = block.StartReading(day, measure) with
        {
            Registers = registers,
            PeakKw = ReadPeak(block, measure),
        };

        if (block.Element.FindChild("Consumo") is { } consumption)
        {
            rows.Periods.Add(new(block.Line, ReadConsumption(block, consumption, reading)));
        }
        else if (reading.Registers is null && !measure.HasChild("Ea"))
        {
            throw new RefusalException("the block has no registers, curve or Consumo");
        }

        rows.Curves.AddRange(CurveElements.Read(block, measure, reading, context));

        // Registers travel with their day's curve, or alone where that is missing or was set aside.
        if (reading.Registers is not null && !rows.Curves.Exists(curve => curve.Value.Day == day))
        {
            rows.Readings.Add(new(block.Line, reading));
        }

        return rows;
    }

    /// <summary>In a flow of curves the peak is multiplied only together with its curve.</summary>
    private static decimal? ReadPeak(PodBlock block, Element measure) =>
        block.Code.Kind == FlowKind.Curves
            ? MeterFields.ReadPeak(measure)
            : MeterFields.ReadMultipliedPeak(measure, block.Point);

    /// <summary>A <c>Consumo</c> that states no quality of its own has that of the block's reading.</summary>
    private static PeriodConsumption ReadConsumption(PodBlock block, Element consumption, RegisterReading reading)
    {
        var statesQuality = consumption.Optional("TipoDato") is not null;
        var stated = statesQuality ? block.StartReading(reading.Day, consumption) : reading;
        return block.ReadPeriod(consumption) with
        {
            Wh = MeterFields.ReadConsumption(consumption),
            Quality = stated.Quality,
            Validated = stated.Validated,
            PeakKw = reading.PeakKw,
        };
    }
}
