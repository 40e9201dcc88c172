using Billing.Cli.Simulation.MadeUp;

namespace Billing.Cli.Simulation.Demos;

/// <summary>Reads the demo's meters, with the mistakes that their incidents ask for.</summary>
internal sealed class DemoDistributor(IReadOnlyList<DemoSupply> supplies, DemoUploader uploader)
{
    private const long FallenRegisterKwh = -900;
    private const int OverreadPartOfYear = 40;

    /// <summary>Last month's readings and curves, and the opening registers of those who have just switched.</summary>
    public async Task SendReadings(LocalDate today)
    {
        var month = MonthBefore(today);
        var monthEnd = DayRange.Of(month).To;

        var switched = supplies.Where(supply => !supply.SendsCurves && supply.Order.Start == monthEnd.PlusDays(1));
        await Send(FlowCodes.SwitchRegisters, today, switched.Select(supply => BuildOpening(supply.Meter, monthEnd)));

        var readOnTime = supplies.Where(supply =>
            supply.DaysIn(month) is not null && !supply.HasIncident(Incident.LateReading, month)
        );
        foreach (var flow in readOnTime.GroupBy(supply => ChooseFlow(supply, monthEnd)))
        {
            var garbled = flow.Count(supply => supply.HasIncident(Incident.GarbledReading, month));
            await Send(flow.Key, today, flow.Select(supply => BuildReading(supply, month)), badRows: garbled);
        }
    }

    /// <summary>What the run should have had.</summary>
    public async Task SendCorrections(LocalDate today)
    {
        var month = MonthBefore(today);
        var monthEnd = DayRange.Of(month).To;

        var late = supplies.Where(supply => supply.HasIncident(Incident.LateReading, month));
        await Send(FlowCodes.PeriodicRegisters, today, late.Select(supply => BuildReading(supply, month)));

        var overread = supplies.Where(supply => supply.HasIncident(Incident.Overread, month));
        await Send(
            FlowCodes.RectifiedRegisters,
            today,
            overread.Select(supply => BuildRectification(supply.Meter, monthEnd))
        );
    }

    private static YearMonth MonthBefore(LocalDate day) => day.ToYearMonth().PlusMonths(-1);

    private static string ChooseFlow(DemoSupply supply, LocalDate monthEnd)
    {
        if (supply.SendsCurves)
        {
            return FlowCodes.Curves;
        }

        var hasEnded = supply.End <= monthEnd;
        return hasEnded ? FlowCodes.ClosingRegisters : FlowCodes.PeriodicRegisters;
    }

    private static string BuildOpening(MadeUpMeter meter, LocalDate day) =>
        FlowBlocks.Registers(meter.Order.Pod, day, meter.RegistersOn(day));

    private static string BuildRectification(MadeUpMeter meter, LocalDate day) =>
        FlowBlocks.Rectification(meter.Order.Pod, day, meter.RegistersOn(day), meter.PeakKwOn(day));

    private static string BuildReading(DemoSupply supply, YearMonth month)
    {
        var meter = supply.Meter;
        var days = supply.DaysIn(month)
            ?? throw new InvalidOperationException($"{supply.Id} is not supplied in {month.Iso()}.");
        if (supply.SendsCurves)
        {
            return FlowBlocks.Curve(meter.Order.Pod, days, meter.WhOf);
        }

        var registers = meter.RegistersOn(days.To);
        var errorWh = 1000 * MisreadKwh(supply, month);
        var error = registers.Unbanded > 0 ? new Energy(0, 0, 0, errorWh) : new Energy(errorWh, 0, 0);
        var peakKw = supply.HasIncident(Incident.NoPeak, month) ? null : meter.PeakKwOn(days.To);
        var block = FlowBlocks.Registers(meter.Order.Pod, days.To, registers + error, peakKw);
        return supply.HasIncident(Incident.GarbledReading, month) ? Garble(block) : block;
    }

    private static long MisreadKwh(DemoSupply supply, YearMonth month)
    {
        if (supply.HasIncident(Incident.FallenRegister, month))
        {
            return FallenRegisterKwh;
        }

        return supply.HasIncident(Incident.Overread, month) ? (long)(supply.Meter.AnnualKwh / OverreadPartOfYear) : 0;
    }

    /// <summary>Puts a point for the decimal comma of one register.</summary>
    private static string Garble(string block) => block.Replace(",000</EaF2>", ".000</EaF2>", StringComparison.Ordinal);

    private Task Send(string code, LocalDate today, IEnumerable<string> blocks, int badRows = 0) =>
        uploader.Upload(FlowFiles.Write(uploader.Folder, code, MonthBefore(today), today, blocks), badRows);
}
