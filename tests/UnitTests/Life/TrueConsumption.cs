using Billing.Pricing.Calendar;

namespace Billing.UnitTests.Life;

internal enum MeterKind
{
    /// <summary>It is read once a month.</summary>
    Registers,

    /// <summary>Its curve comes once a month.</summary>
    MonthlyCurve,

    /// <summary>A smart meter: each day has a block, with its curve and its registers.</summary>
    Daily,
}

/// <param name="Opening">Its registers at the start of its first day, in thousandths.</param>
internal sealed record TrueMeter(DayRange Days, MeterKind Kind, int Ka, Energy Opening)
{
    public override string ToString() => $"meter: {Days}, {Kind}, Ka {Ka}";
}

/// <summary>
/// What a POD really drew, and the meters that counted it. The product sees it only through flows. The load is flat
/// within a day, and far higher on another supplier's days, so that any of theirs shows if it is billed.
/// </summary>
internal sealed class TrueConsumption
{
    /// <summary>Every Ka divides it, so a meter counts the truth exactly.</summary>
    private const int StepWh = 10;
    private const int QuartersPerHour = 4;

    private readonly Dictionary<LocalDate, int> _whPerQuarter = [];
    private readonly Dictionary<LocalDate, Energy> _drawnThrough = [];

    public TrueConsumption(Random random, IReadOnlyList<TrueSupply> supplies)
    {
        var days = new DayRange(supplies[0].Start.PlusDays(-1), supplies[^1].End.PlusMonths(1));
        var appetite = random.Next(3, 14);
        var drawn = _drawnThrough[days.From.PlusDays(-1)] = default;
        foreach (var day in days.EachDay())
        {
            var isOurs = supplies.Any(supply => supply.Days.Contains(day));
            var wh = StepWh * (isOurs ? random.Next(1, appetite) : random.Next(30, 40));
            int[] quarters = [.. Enumerable.Repeat(wh, Rome.HoursIn(day) * QuartersPerHour)];
            drawn += Tariffs.Calendar.Sum(new DayRange(day, day), quarters);
            _whPerQuarter[day] = wh;
            _drawnThrough[day] = drawn;
        }

        Meters = DrawMeters(random, days);
    }

    public IReadOnlyList<TrueMeter> Meters { get; }

    public TrueMeter MeterOn(LocalDate day) => Meters.Single(meter => meter.Days.Contains(day));

    public Energy DrawnIn(DayRange days) => _drawnThrough[days.To] - _drawnThrough[days.From.PlusDays(-1)];

    /// <summary>Before Ka, as the meter counts it.</summary>
    public int CountedPerQuarter(LocalDate day) => _whPerQuarter[day] / MeterOn(day).Ka;

    /// <summary>In thousandths, before Ka.</summary>
    public Energy RegistersAtEndOf(LocalDate day) => Registers(MeterOn(day), day);

    /// <inheritdoc cref="RegistersAtEndOf"/>
    public Energy RegistersAtStartOf(LocalDate day) => Registers(MeterOn(day), day.PlusDays(-1));

    private static List<TrueMeter> DrawMeters(Random random, DayRange days)
    {
        if (!random.OneIn(3))
        {
            return [DrawMeter(random, days)];
        }

        var removedOn = random.DayIn(days with { To = days.To.PlusDays(-1) });
        var second = DrawMeter(random, days with { From = removedOn.PlusDays(1) });
        return
        [
            DrawMeter(random, days with { To = removedOn }),
            random.OneIn(2) ? second : second with { Opening = default },
        ];
    }

    private static TrueMeter DrawMeter(Random random, DayRange days) =>
        new(
            days,
            random.OneOf(MeterKind.Registers, MeterKind.Registers, MeterKind.MonthlyCurve, MeterKind.Daily),
            Ka: random.OneOf(1, 1, 5, 10),
            Example.Kwh(random.Next(100, 9000), random.Next(100, 9000), random.Next(100, 9000))
        );

    private Energy Registers(TrueMeter meter, LocalDate through)
    {
        var drawn = DrawnIn(meter.Days with { To = through });
        return meter.Opening + new Energy(drawn.F1 / meter.Ka, drawn.F2 / meter.Ka, drawn.F3 / meter.Ka);
    }
}
