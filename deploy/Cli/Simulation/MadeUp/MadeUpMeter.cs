using Billing.Inputs;

namespace Billing.Cli.Simulation.MadeUp;

/// <summary>
/// What a made-up supply uses. Every value follows from the seed, so none is kept and any can be asked for again.
/// </summary>
/// <param name="AnnualKwh">What it really uses, whatever its contract declares.</param>
internal sealed record MadeUpMeter(SupplyOrder Order, decimal AnnualKwh, SeededRandom Random)
{
    private const int QuartersPerDay = 96;
    private const int QuartersPerHour = 4;

    /// <summary>Only a meter above this committed power, which is 16.5 kW available, reports its peak.</summary>
    private const int MostKwWithoutPeak = 15;

    /// <summary>A month in which it uses so many times the usual.</summary>
    public (YearMonth Month, decimal Times)? Surge { get; init; }

    private LoadProfile Profile => LoadProfile.ForUse(Order.Use);

    /// <summary>A meter that uses so many times what its order declares.</summary>
    public static MadeUpMeter ForOrder(SupplyOrder order, SeededRandom random, decimal timesDeclared = 1)
    {
        var declaredKwh = order.AnnualKwh ?? throw new ArgumentException("The order declares no kWh.", nameof(order));
        return new MadeUpMeter(order, declaredKwh * timesDeclared, random);
    }

    /// <summary>
    /// The registers at the end of a day, from the eve of the supply's start, in Wh that make whole kWh.
    /// </summary>
    public Energy RegistersOn(LocalDate day)
    {
        var registers = new Energy(OpeningWh(band: 1), OpeningWh(band: 2), OpeningWh(band: 3));
        if (day >= Order.Start)
        {
            var supplied = new DayRange(Order.Start, day);
            foreach (var month in supplied.EachMonth())
            {
                if (DayRange.Of(month).Overlap(supplied) is { } days)
                {
                    registers += UsedIn(days);
                }
            }
        }

        return Order.Treatment == Treatment.SingleRate ? new Energy(0, 0, 0, registers.Total) : registers;
    }

    /// <summary>The month's highest power. Null for a meter that does not report it.</summary>
    public decimal? PeakKwOn(LocalDate day)
    {
        if (Order.Kw <= MostKwWithoutPeak)
        {
            return null;
        }

        return decimal.Round(Order.Kw * Random.Between("peak", 0.7m, 0.95m, MonthNumber(day)), 1);
    }

    /// <param name="quarter">On the wall clock, from 0 to 95.</param>
    public int WhOf(LocalDate day, int quarter)
    {
        var dayNumber = (MonthNumber(day) * 31) + day.Day;
        var dayNoise = Random.Between("day", 0.85m, 1.15m, dayNumber);
        var quarterNoise = Random.Between("quarter", 0.7m, 1.3m, (dayNumber * QuartersPerDay) + quarter);
        var meanWh = DailyKwh(day) * 1000 / QuartersPerDay;
        return (int)(meanWh * Profile.WeightOf(day, quarter / QuartersPerHour) * (dayNoise * quarterNoise));
    }

    private static long ToWhOfWholeKwh(decimal kwh) => (long)decimal.Round(kwh) * 1000;

    private static int MonthNumber(LocalDate day) => (day.Year * 12) + day.Month;

    private long OpeningWh(int band) => ToWhOfWholeKwh(Random.Between("register", 1000, 9000, band));

    /// <param name="days">In one month.</param>
    private Energy UsedIn(DayRange days)
    {
        var kwh = DailyKwh(days.From) * days.Count;
        var f1 = kwh * Profile.F1 * Random.Between("F1", 0.85m, 1.15m);
        var f2 = kwh * Profile.F2 * Random.Between("F2", 0.9m, 1.1m);
        return new Energy(ToWhOfWholeKwh(f1), ToWhOfWholeKwh(f2), ToWhOfWholeKwh(kwh - f1 - f2));
    }

    private decimal DailyKwh(LocalDate day)
    {
        var seasonalKwh = AnnualKwh / 365 * Profile.Months[day.Month - 1] / 100;
        var noise = Random.Between("month", 0.92m, 1.08m, MonthNumber(day));
        var surge = Surge is { } high && high.Month == day.ToYearMonth() ? high.Times : 1;
        return seasonalKwh * noise * surge;
    }
}
