using Billing.Cli.Simulation.Demos;
using Billing.Cli.Simulation.MadeUp;

namespace Billing.Cli.Simulation.Drills;

/// <summary>
/// A made-up replay folder for the drill, on the rates and prices that ship. Both kinds of plan pass their year's end
/// and New Year, some readings come late or are rectified, and some customers choose, leave or do not pay.
/// </summary>
internal static class DrillPortfolio
{
    private const int Months = 13;

    /// <summary>
    /// A supply's number, over this, gives its story. Numbers take the four kinds of contract in turn, so each story
    /// has its own kind.
    /// </summary>
    private const int Stories = 24;

    private static readonly LocalDate Start = DemoCalendar.FirstMonth.OnDayOfMonth(1);
    private static readonly LocalDate LeaversEnd = Start.PlusMonths(8).PlusDays(-1);

    /// <returns>The folder.</returns>
    public static string Write(string folder, int size)
    {
        var meters = Enumerable.Range(1, size).Select(MeterOf).ToList();
        File.WriteAllText(
            Path.Combine(Directory.CreateDirectory(folder).FullName, "replay.yaml"),
            $"until: {Start.PlusMonths(Months).PlusDays(DemoCalendar.RunDay - 1).Iso()}\n"
        );
        _ = SupplyFiles.Write(folder, "supplies", meters.Select(meter => meter.Order), int.MaxValue).ToList();
        File.WriteAllLines(
            Path.Combine(folder, "events.csv"),
            meters
                .SelectMany(EventsOf, (meter, each) => $"{each.Day.Iso()},{meter.Order.Pod},{each.What}")
                .Prepend("date,pod,event,value")
        );
        for (var turn = 0; turn <= Months; turn++)
        {
            WriteFlows(folder, meters, turn);
        }

        return folder;
    }

    private static MadeUpMeter MeterOf(int number)
    {
        var dice = new SeededRandom(number);
        var order = MadeUpOrders.Household(
            number,
            (number % 4) switch
            {
                1 => ShippedOfferIds.Dodeka,
                3 => ShippedOfferIds.Placet,
                _ => ShippedOfferIds.Poste,
            },
            Start,
            decimal.Round(dice.Between("kwh", 130, 300)) * 10
        );
        return new MadeUpMeter(
            number % 4 is 1 or 2 ? order with { Option = PaymentOption.Instalment } : order,
            order.AnnualKwh!.Value * dice.Between("error", 0.7m, 1.4m),
            dice
        );
    }

    private static bool Leaves(MadeUpMeter meter) => meter.Dice.Seed % Stories is 5 or 7 or 18;

    private static (LocalDate Day, string What)[] EventsOf(MadeUpMeter meter) =>
        (meter.Dice.Seed % Stories) switch
        {
            _ when Leaves(meter) => [(LeaversEnd, "end,")],
            2 => [(Day(9), "cushion-choice,payout")],
            4 => [(Day(2), "distributor-charge,25.50"), (Day(10), "unpaid,")],
            6 => [(Start, "sii-data,annual_kwh=3300"), (Day(0), "mismatch-choice,recalculate")],
            10 => [(Start, "sii-data,annual_kwh=3300")],
            14 => [(Day(4), "payment-option,variable")],
            _ => [],
        };

    private static LocalDate Day(int month, int day = DemoCalendar.DebitsDay) =>
        Start.PlusMonths(month).PlusDays(day - 1);

    /// <summary>
    /// The registers at the eve of a month. Every third month, some come after the run, and some are too high until
    /// they are rectified.
    /// </summary>
    private static void WriteFlows(string folder, List<MadeUpMeter> meters, int turn)
    {
        var eve = Start.PlusMonths(turn).PlusDays(-1);
        var flows = meters
            .Where(meter => !Leaves(meter) || eve <= LeaversEnd)
            .ToLookup(meter =>
                turn == 0 ? "SNM"
                : Leaves(meter) && eve == LeaversEnd ? "DS"
                : turn % 3 != 0 ? "PNO"
                : meter.Dice.Roll("slip", turn) switch
                {
                    < 0.15m => "late",
                    < 0.3m => "high",
                    _ => "PNO",
                }
            );
        Send("SNM", DemoCalendar.FilesDay, flows["SNM"].Select(Right));
        Send("DS", DemoCalendar.FilesDay, flows["DS"].Select(Right));
        Send(
            "PNO",
            DemoCalendar.FilesDay,
            flows["PNO"]
                .Select(Right)
                .Concat(
                    flows["high"]
                        .Select(meter =>
                            FlowBlocks.Registers(
                                meter.Order.Pod,
                                eve,
                                meter.RegistersOn(eve) + new Energy(20_000, 0, 0)
                            )
                        )
                )
        );
        Send("PNO", DemoCalendar.DebitsDay, flows["late"].Select(Right));
        Send(
            "RNO",
            DemoCalendar.DebitsDay,
            flows["high"].Select(meter => FlowBlocks.Rectification(meter.Order.Pod, eve, meter.RegistersOn(eve)))
        );

        string Right(MadeUpMeter meter) => FlowBlocks.Registers(meter.Order.Pod, eve, meter.RegistersOn(eve));

        void Send(string code, int day, IEnumerable<string> blocks) =>
            _ = FlowFiles
                .Write(
                    Directory.CreateDirectory(Path.Combine(folder, "inbox", Day(turn, day).Iso())).FullName,
                    code,
                    eve.ToYearMonth(),
                    Day(turn, day),
                    blocks
                )
                .ToList();
    }
}
