using System.Collections.Concurrent;
using Billing.Pricing.Calendar;

namespace Billing.Pricing.Rates;

/// <summary>One month's market data, ready for pricing.</summary>
public sealed class Market
{
    // An hour is the mean of four prices of six decimals, so eight decimals hold it exactly.
    private const decimal Scale = 100_000_000;

    private readonly DayRange _month;
    private readonly long[] _prices;
    private readonly List<LocalDate> _unknownDays;
    private readonly ConcurrentDictionary<
        (DayRange, ResidualProfile, BandCalendar),
        (decimal F0, decimal F1, decimal F2, decimal F3)
    > _profiled = new();

    public Market(MarketMonth data)
    {
        (Data, _month) = (data, DayRange.Of(data.Month));
        _prices = [.. ByHour(data.Days).Select(price => (long)Round.To(0, price * Scale))];
        _unknownDays = [.. _month.EachDay().Except(data.Days.Select(day => day.Value.Day))];
    }

    public MarketMonth Data { get; }

    /// <summary>The first to the last of these days that have no hourly prices, or null if all have.</summary>
    public DayRange? Unknown(DayRange days) =>
        _unknownDays.FindAll(days.Contains) is [var first, ..] all ? new DayRange(first, all[^1]) : null;

    /// <summary>
    /// The hourly PUN weighted by consumption, in EUR/kWh to 6 decimals. With no consumption, all hours weigh the same.
    /// </summary>
    public decimal WeightedPun(DayRange days, ReadOnlySpan<int> hourlyWh)
    {
        var prices = _prices.AsSpan(Rome.HoursBefore(days.From, _month), hourlyWh.Length);
        var (cost, wh) = (Int128.Zero, 0L);
        for (var hour = 0; hour < hourlyWh.Length; hour++)
        {
            cost += Math.BigMul(hourlyWh[hour], prices[hour]);
            wh += hourlyWh[hour];
        }

        return PerKwh(wh == 0 ? prices.ToArray().Average(price => (decimal)price) : (decimal)cost / wh);
    }

    /// <summary>
    /// The area's own residual profile, else the one for all areas, if it has every one of these days.
    /// </summary>
    public ResidualProfile? ProfileFor(string? area, DayRange days) =>
        Data
            .Profiles.Where(profile =>
                profile.Area.Length == 0 || profile.Area.Equals(area, StringComparison.OrdinalIgnoreCase)
            )
            .OrderByDescending(profile => profile.Area.Length)
            .FirstOrDefault(profile => profile.Days.Count(day => days.Contains(day.Value.Day)) == days.Count);

    /// <summary>
    /// As <see cref="WeightedPun"/>, after each band's energy is spread over that band's hours by the profile.
    /// </summary>
    public decimal ProfiledPun(DayRange days, Energy wh, ResidualProfile profile, BandCalendar calendar)
    {
        var mean = _profiled.GetOrAdd((days, profile, calendar), _ => ProfiledMeans(days, profile, calendar));
        return PerKwh(
            wh.Total == 0
                ? mean.F0
                : ((wh.F1 * mean.F1) + (wh.F2 * mean.F2) + (wh.F3 * mean.F3) + (wh.Unbanded * mean.F0)) / wh.Total
        );
    }

    private (decimal F0, decimal F1, decimal F2, decimal F3) ProfiledMeans(
        DayRange days,
        ResidualProfile profile,
        BandCalendar calendar
    )
    {
        var first = Rome.HoursBefore(days.From, _month);
        var weights = ByHour(profile.Days);
        var hours = calendar
            .HoursOf(days)
            .ToArray()
            .Select((band, hour) => (Band: band, Weight: weights[first + hour], Price: (decimal)_prices[first + hour]))
            .ToList();
        return (Mean(Band.F0), Mean(Band.F1), Mean(Band.F2), Mean(Band.F3));

        decimal Mean(Band band)
        {
            // A few days may have no hour of a band that the spread by days still gives energy to.
            var own = hours.FindAll(hour => hour.Band == band) is { Count: > 0 } found ? found : hours;
            var weight = own.Sum(hour => hour.Weight);
            return weight == 0 ? own.Average(hour => hour.Price) : own.Sum(hour => hour.Weight / weight * hour.Price);
        }
    }

    private static decimal PerKwh(decimal scaledPerMwh) => Round.To(6, scaledPerMwh / Scale / 1000);

    private decimal[] ByHour(IEnumerable<Sourced<HourlyValues>> days)
    {
        var values = new decimal[Rome.HoursIn(_month)];
        foreach (var (day, _) in days)
        {
            day.Hours.ToArray().CopyTo(values, Rome.HoursBefore(day.Day, _month));
        }

        return values;
    }
}
