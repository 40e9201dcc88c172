using Billing.Inputs;
using Billing.MeterReading.Meters;
using Billing.Pricing;
using Billing.Pricing.Calendar;

namespace Billing.MeterReading.Measuring;

/// <summary>Why a self-reading does not count until the office confirms it.</summary>
/// <param name="Id">The self-reading's.</param>
/// <param name="LastDay">That of the last reading before it.</param>
/// <param name="MostKwh">What the available power could have delivered since that reading.</param>
internal sealed record SelfReadingQuestion(
    string Id,
    LocalDate Day,
    LocalDate LastDay,
    Registers LastRegisters,
    decimal MostKwh,
    string Text
);

/// <summary>Questions a self-reading that is below the last reading, or beyond what the meter could deliver.</summary>
internal sealed class SelfReadingCheck(Meter meter)
{
    public bool IsConfirmed(RegisterSnapshot reading) =>
        meter.Confirmed.Count > 0 && FindId(reading) is { } id && meter.FindConfirmation(id) is not null;

    /// <param name="series">The readings of its meter, among which the multiplier is looked for.</param>
    /// <returns>Null if it is believable, was confirmed, or was taken before self-readings were checked.</returns>
    public SelfReadingQuestion? Ask(RegisterSnapshot reading, RegisterSnapshot last, List<RegisterSnapshot> series)
    {
        if (FindId(reading) is not { } id || !meter.ToCheck.Contains(id) || IsConfirmed(reading))
        {
            return null;
        }

        var days = last.DaysUntil(reading);
        var kw = FindAvailableKw(days);
        var mostKwh = Round.To(3, kw * Rome.HoursIn(days));
        var kwh = (reading.Sum - last.Sum) * FindMultiplier(reading, series);
        var isBelow = last.IsEstimatedBorder ? kwh < 0 : last.FallsTo(reading);
        if (!isBelow && kwh <= mostKwh)
        {
            return null;
        }

        var given = $"the self-reading of {Describe(reading)}";
        var limit = $"{kw.Plain()} kW can deliver at most {mostKwh.Plain()} kWh since then";
        var text = isBelow
            ? $"{given} is below the last reading, of {Describe(last)}, and {limit}"
            : $"{given} is {kwh.Plain()} kWh above the last reading, of {Describe(last)}, but {limit}";
        return new SelfReadingQuestion(id, reading.Day, last.Day, last.Registers, mostKwh, text);
    }

    private static string? FindId(RegisterSnapshot reading) =>
        reading is { Quality: Quality.SelfRead, Received: { } received }
            ? ReadingIds.Compute(received, reading.Source)
            : null;

    private static string Describe(RegisterSnapshot reading)
    {
        var registers = reading.Registers.Active is { } bands
            ? $"{bands.F1.Plain()}/{bands.F2.Plain()}/{bands.F3.Plain()}"
            : reading.Sum.Plain();
        return $"{reading.Day.Iso()} (registers {registers})";
    }

    private static decimal FindMultiplier(RegisterSnapshot reading, List<RegisterSnapshot> series)
    {
        var stating = series.FindAll(other => other.Registers.Ka is not null);
        var nearest = stating.FindLast(other => other.Day <= reading.Day) ?? stating.FirstOrDefault();
        return nearest?.Registers.Ka ?? 1;
    }

    /// <summary>The highest on any of these days.</summary>
    private decimal FindAvailableKw(DayRange days)
    {
        var running = meter.Supplies.Where(supply =>
            !supply.Withdrawn && supply.FirstDay <= days.To && (supply.End ?? days.To) >= days.From
        );
        var terms = running.SelectMany(supply =>
            supply.Terms.Where(later => days.Contains(later.From)).Append(supply.TermsOn(days.From))
        );
        return terms.Select(inForce => inForce.AvailableKw).DefaultIfEmpty().Max();
    }
}
