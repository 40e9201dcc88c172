namespace Billing.Inputs.Sii;

/// <summary>A rectification that withdraws earlier versions. Any values in it are not read.</summary>
internal static class CancellationBlock
{
    public static MeterRows Read(PodBlock block)
    {
        var days = block.ReadDays();
        var listedDays = ReadListedDays(block, days.To.ToYearMonth());

        var rows = new MeterRows();
        if (block.Element.FindChild("Consumo") is { } consumption)
        {
            var period = block.ReadPeriod(consumption) with { Cancels = true };
            rows.Periods.Add(new(block.Line, period));
        }
        else if (CancelsRegisters(block, listedDays))
        {
            var reading = new RegisterReading
            {
                Pod = block.Pod,
                Day = days.To,
                Stamp = block.Stamp,
                AtActivation = block.Code.IsOfActivation,
                Cancels = true,
            };
            rows.Readings.Add(new(block.Line, reading));
        }

        var cancelsEveryDay = listedDays.Count == 0 && block.Code.Kind == FlowKind.Curves;
        var curveDays = cancelsEveryDay ? days.EachDay() : listedDays;
        foreach (var day in curveDays)
        {
            var curve = new CurveDay
            {
                Pod = block.Pod,
                Day = day,
                Stamp = block.Stamp,
                Cancels = true,
            };
            rows.Curves.Add(new(block.Line, curve));
        }

        return rows;
    }

    /// <summary>The days of the curve that the block names one by one.</summary>
    private static List<LocalDate> ReadListedDays(PodBlock block, YearMonth month)
    {
        var days = block.Measure.ChildrenNamed("Ea").Select(element => CurveElements.ReadDay(element, month));
        return [.. days.Distinct()];
    }

    /// <summary>Other flows cancel registers only where the block shows some, and lists no day of a curve.</summary>
    private static bool CancelsRegisters(PodBlock block, List<LocalDate> listedDays)
    {
        if (block.Code.Kind == FlowKind.Registers)
        {
            return true;
        }

        return listedDays.Count == 0 && ShowsRegisters(block);
    }

    private static bool ShowsRegisters(PodBlock block) =>
        block.Measure.FindChild("EaF1") is not null || block.Measure.FindChild("EaM") is not null;
}
