using Billing.Inputs;

namespace Billing.Cli.Simulation.MadeUp;

/// <summary>
/// What a made-up supply uses. Every value follows from the seed, so none is kept and any can be asked for again.
/// </summary>
/// <param name="AnnualKwh">What it really uses, whatever its contract declares.</param>
internal sealed record MadeUpMeter(SupplyOrder Order, decimal AnnualKwh, SeededRandom Dice)
{
    /// <summary>A month in which it uses so many times the usual.</summary>
    public (YearMonth Month, decimal Times)? Surge { get; init; }

    /// <summary>
    /// The registers at the end of a day, from the eve of the supply's start, in Wh that make whole kWh.
    /// </summary>
    public Energy RegistersOn(LocalDate day)
    {
        var run = new DayRange(Order.Start, day);
        var registers = new Energy(Opening(1), Opening(2), Opening(3));
        foreach (
            var days in day < Order.Start ? [] : run.EachMonth().Select(month => DayRange.Of(month).Overlap(run)!.Value)
        )
        {
            var (kwh, load) = (DailyKwh(days.From) * days.Count, LoadProfile.Of(Order.Use));
            var (f1, f2) = (
                kwh * load.F1 * Dice.Between("F1", 0.85m, 1.15m),
                kwh * load.F2 * Dice.Between("F2", 0.9m, 1.1m)
            );
            registers += new Energy(Whole(f1), Whole(f2), Whole(kwh - f1 - f2));
        }

        return Order.Treatment == Treatment.SingleRate ? new Energy(0, 0, 0, registers.Total) : registers;

        long Opening(int band) => Whole(Dice.Between("register", 1000, 9000, band));
    }

    /// <summary>The month's highest power, which only a meter above 16.5 kW available reports.</summary>
    public decimal? PeakKwOn(LocalDate day) =>
        Order.Kw > 15 ? decimal.Round(Order.Kw * Dice.Between("peak", 0.7m, 0.95m, TurnOf(day)), 1) : null;

    /// <param name="quarter">On the wall clock, from 0 to 95.</param>
    public int WhOf(LocalDate day, int quarter)
    {
        var turn = (TurnOf(day) * 31) + day.Day;
        var noise =
            Dice.Between("day", 0.85m, 1.15m, turn) * Dice.Between("quarter", 0.7m, 1.3m, (turn * 96) + quarter);
        return (int)(DailyKwh(day) * 1000 / 96 * LoadProfile.Of(Order.Use).WeightOf(day, quarter / 4) * noise);
    }

    private static long Whole(decimal kwh) => (long)decimal.Round(kwh) * 1000;

    private static int TurnOf(LocalDate day) => (day.Year * 12) + day.Month;

    private decimal DailyKwh(LocalDate day) =>
        AnnualKwh
        / 365
        * LoadProfile.Of(Order.Use).Months[day.Month - 1]
        / 100
        * Dice.Between("month", 0.92m, 1.08m, TurnOf(day))
        * (Surge is var (month, times) && month == day.ToYearMonth() ? times : 1);
}
