using Billing.Cli.Simulation.MadeUp;

namespace Billing.Cli.Simulation.Demos;

/// <summary>Reads the demo's meters, with the slips that their stories ask for.</summary>
internal sealed class DemoDistributor(IReadOnlyList<DemoSupply> characters, DemoUploader courier)
{
    /// <summary>Last month's readings and curves, and the opening registers of those who have just switched.</summary>
    public async Task SendReadings(LocalDate today)
    {
        var month = today.ToYearMonth().PlusMonths(-1);
        var eve = DayRange.Of(month).To;
        var supplied = characters
            .Where(each => each.DaysIn(month) is not null && !each.HasIncident(Incident.LateReading, month))
            .ToLookup(each =>
                each.SendsCurves ? "PDO"
                : each.End <= eve ? "DS"
                : "PNO"
            );

        await Send(
            "SNM",
            today,
            characters
                .Where(each => !each.SendsCurves && each.Order.Start == eve.PlusDays(1))
                .Select(each => FlowBlocks.Registers(each.Order.Pod, eve, each.Meter.RegistersOn(eve)))
        );
        foreach (var flow in supplied)
        {
            await Send(
                flow.Key,
                today,
                flow.Select(each => BlockOf(each, month)),
                flow.Count(each => each.HasIncident(Incident.GarbledReading, month))
            );
        }
    }

    /// <summary>What the run should have had.</summary>
    public async Task SendCorrections(LocalDate today)
    {
        var month = today.ToYearMonth().PlusMonths(-1);
        var day = DayRange.Of(month).To;
        await Send(
            "PNO",
            today,
            characters.Where(each => each.HasIncident(Incident.LateReading, month)).Select(each => BlockOf(each, month))
        );
        await Send(
            "RNO",
            today,
            characters
                .Where(each => each.HasIncident(Incident.Overread, month))
                .Select(each =>
                    FlowBlocks.Rectification(each.Order.Pod, day, each.Meter.RegistersOn(day), each.Meter.PeakKwOn(day))
                )
        );
    }

    private static string BlockOf(DemoSupply character, YearMonth month)
    {
        var (meter, days) = (character.Meter, character.DaysIn(month)!.Value);
        if (character.SendsCurves)
        {
            return FlowBlocks.Curve(meter.Order.Pod, days, meter.WhOf);
        }

        var registers = meter.RegistersOn(days.To);
        var slip =
            1000
            * (
                character.HasIncident(Incident.FallenRegister, month) ? -900
                : character.HasIncident(Incident.Overread, month) ? (long)(meter.AnnualKwh / 40)
                : 0
            );
        var read = registers + (registers.Unbanded > 0 ? new Energy(0, 0, 0, slip) : new Energy(slip, 0, 0));
        var block = FlowBlocks.Registers(
            meter.Order.Pod,
            days.To,
            read,
            character.HasIncident(Incident.NoPeak, month) ? null : meter.PeakKwOn(days.To)
        );
        return character.HasIncident(Incident.GarbledReading, month)
            ? block.Replace(",000</EaF2>", ".000</EaF2>", StringComparison.Ordinal)
            : block;
    }

    private Task Send(string code, LocalDate today, IEnumerable<string> blocks, int badRows = 0) =>
        courier.Deliver(
            FlowFiles.Write(courier.Folder, code, today.ToYearMonth().PlusMonths(-1), today, blocks),
            badRows
        );
}
