namespace Billing.Inputs.Sii;

/// <summary>A rectification that withdraws earlier versions. Any values in it are not read.</summary>
internal static class CancellationBlock
{
    public static MeterRows Read(PodBlock block)
    {
        var (rows, days) = (new MeterRows(), block.Days());
        var listed = block
            .Measure.All("Ea")
            .Select(element => CurveElements.DayOf(element, days.To.ToYearMonth()))
            .Distinct()
            .ToList();
        if (block.Element.Child("Consumo") is { } consumption)
        {
            rows.Periods.Add(new(block.Line, block.Period(consumption) with { Cancels = true }));
        }
        else if (
            block.Code.Kind == FlowKind.Registers
            || (listed.Count == 0 && (block.Measure.Child("EaF1") ?? block.Measure.Child("EaM")) is not null)
        )
        {
            rows.Readings.Add(
                new(
                    block.Line,
                    new RegisterReading
                    {
                        Pod = block.Pod,
                        Day = days.To,
                        Stamp = block.Stamp,
                        Cancels = true,
                    }
                )
            );
        }

        var curveDays = listed.Count == 0 && block.Code.Kind == FlowKind.Curves ? days.EachDay() : listed;
        rows.Curves.AddRange(
            curveDays.Select(day => new Row<CurveDay>(
                block.Line,
                new CurveDay
                {
                    Pod = block.Pod,
                    Day = day,
                    Stamp = block.Stamp,
                    Cancels = true,
                }
            ))
        );
        return rows;
    }
}
