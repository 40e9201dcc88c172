using Billing.Cli.Replaying;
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
    private const int ContractKinds = 4;

    /// <summary>
    /// The remainder of a supply's number by this picks its story. It is a multiple of <see cref="ContractKinds"/>, so
    /// a story always falls on the same kind of contract.
    /// </summary>
    private const int Stories = 24;

    private const int MonthsBetweenMistakes = 3;

    private static readonly LocalDate Start = DemoCalendar.FirstMonth.OnDayOfMonth(1);
    private static readonly LocalDate LeaversEnd = Start.PlusMonths(8).PlusDays(-1);
    private static readonly Energy OverreadWh = new(20_000, 0, 0);

    private enum Reading
    {
        Switch,
        Closing,
        OnTime,

        /// <summary>It comes after the run.</summary>
        Late,

        /// <summary>It is rectified after the run.</summary>
        TooHigh,
    }

    /// <returns>The folder.</returns>
    public static string Write(string folder, int size)
    {
        var meters = Enumerable.Range(1, size).Select(DrawMeter).ToList();
        var until = DayIn(Months, DemoCalendar.RunDay);

        Directory.CreateDirectory(folder);
        File.WriteAllText(Path.Combine(folder, ReplaySettings.FileName), $"until: {until.Iso()}\n");
        SupplyFiles.Write(folder, "supplies", meters.Select(meter => meter.Order), int.MaxValue).WriteNow();
        WriteEvents(folder, meters);
        for (var month = 0; month <= Months; month++)
        {
            WriteFlows(folder, meters, month);
        }

        return folder;
    }

    private static MadeUpMeter DrawMeter(int number)
    {
        var (offer, option) = (number % ContractKinds) switch
        {
            1 => (ShippedOfferIds.Dodeka, PaymentOption.Instalment),
            2 => (ShippedOfferIds.Poste, PaymentOption.Instalment),
            3 => (ShippedOfferIds.Placet, PaymentOption.Variable),
            _ => (ShippedOfferIds.Poste, PaymentOption.Variable),
        };
        var random = new SeededRandom(number);
        var annualKwh = decimal.Round(random.Between("kwh", 130, 300)) * 10;
        var order = MadeUpOrders.Household(number, offer, Start, annualKwh) with { Option = option };
        return MadeUpMeter.ForOrder(order, random, timesDeclared: random.Between("error", 0.7m, 1.4m));
    }

    private static int StoryOf(MadeUpMeter meter) => meter.Random.Seed % Stories;

    private static bool Leaves(MadeUpMeter meter) => StoryOf(meter) is 5 or 7 or 18;

    private static StoryEvent[] EventsOf(MadeUpMeter meter)
    {
        if (Leaves(meter))
        {
            return [new(LeaversEnd, "end")];
        }

        return StoryOf(meter) switch
        {
            2 => [new(DayIn(month: 9), "cushion-choice", "payout")],
            4 => [new(DayIn(month: 2), "distributor-charge", "25.50"), new(DayIn(month: 10), "unpaid")],
            6 => [new(Start, "sii-data", "annual_kwh=3300"), new(DayIn(month: 0), "mismatch-choice", "recalculate")],
            10 => [new(Start, "sii-data", "annual_kwh=3300")],
            14 => [new(DayIn(month: 4), "payment-option", "variable")],
            _ => [],
        };
    }

    /// <param name="month">Counted from 0, in which the supplies start.</param>
    private static LocalDate DayIn(int month, int day = DemoCalendar.DebitsDay) =>
        Start.PlusMonths(month).PlusDays(day - 1);

    private static void WriteEvents(string folder, List<MadeUpMeter> meters)
    {
        var rows = meters.SelectMany(EventsOf, (meter, happened) =>
            $"{happened.Day.Iso()},{meter.Order.Pod},{happened.Name},{happened.Value}"
        );
        File.WriteAllLines(Path.Combine(folder, "events.csv"), rows.Prepend("date,pod,event,value"));
    }

    /// <summary>The registers at the eve of a month.</summary>
    private static void WriteFlows(string folder, List<MadeUpMeter> meters, int month)
    {
        var eve = Start.PlusMonths(month).PlusDays(-1);
        var supplied = meters.Where(meter => !Leaves(meter) || eve <= LeaversEnd);
        var readings = supplied.ToLookup(meter => ChooseReading(meter, month, eve));

        var beforeRun = DayIn(month, DemoCalendar.FilesDay);
        var periodic = readings[Reading.OnTime].Select(Right).Concat(readings[Reading.TooHigh].Select(TooHigh));
        Send(FlowCodes.SwitchRegisters, beforeRun, readings[Reading.Switch].Select(Right));
        Send(FlowCodes.ClosingRegisters, beforeRun, readings[Reading.Closing].Select(Right));
        Send(FlowCodes.PeriodicRegisters, beforeRun, periodic);

        var afterRun = DayIn(month, DemoCalendar.DebitsDay);
        Send(FlowCodes.PeriodicRegisters, afterRun, readings[Reading.Late].Select(Right));
        Send(FlowCodes.RectifiedRegisters, afterRun, readings[Reading.TooHigh].Select(Rectified));

        string Right(MadeUpMeter meter) => FlowBlocks.Registers(meter.Order.Pod, eve, meter.RegistersOn(eve));

        string TooHigh(MadeUpMeter meter) =>
            FlowBlocks.Registers(meter.Order.Pod, eve, meter.RegistersOn(eve) + OverreadWh);

        string Rectified(MadeUpMeter meter) => FlowBlocks.Rectification(meter.Order.Pod, eve, meter.RegistersOn(eve));

        void Send(string code, LocalDate day, IEnumerable<string> blocks)
        {
            var inbox = Directory.CreateDirectory(Path.Combine(folder, "inbox", day.Iso())).FullName;
            FlowFiles.Write(inbox, code, eve.ToYearMonth(), day, blocks).WriteNow();
        }
    }

    private static Reading ChooseReading(MadeUpMeter meter, int month, LocalDate eve)
    {
        if (month == 0)
        {
            return Reading.Switch;
        }

        if (Leaves(meter) && eve == LeaversEnd)
        {
            return Reading.Closing;
        }

        if (month % MonthsBetweenMistakes != 0)
        {
            return Reading.OnTime;
        }

        return meter.Random.Draw("slip", month) switch
        {
            < 0.15m => Reading.Late,
            < 0.3m => Reading.TooHigh,
            _ => Reading.OnTime,
        };
    }

    private sealed record StoryEvent(LocalDate Day, string Name, string Value = "");
}
