using System.Collections.Concurrent;
using Billing.Pricing.Calendar;

namespace Billing.Pricing.Rates;

/// <summary>One month's market data, ready for pricing.</summary>
public sealed class Market
{
    // Prices are kept as whole numbers, for speed. An hour is the mean of four prices of six decimals, so eight
    // decimals hold it exactly.
    private const decimal Scale = 100_000_000;
    private const int KwhPerMwh = 1000;

    private readonly DayRange _month;
    private readonly long[] _scaledPrices;
    private readonly List<LocalDate> _unknownDays;
    private readonly ConcurrentDictionary<ProfileKey, ProfiledMeans> _profiledMeans = new();

    public Market(MarketMonth data)
    {
        Data = data;
        _month = DayRange.Of(data.Month);
        _scaledPrices = [.. LayOutByHour(data.Days).Select(price => (long)Round.To(0, price * Scale))];
        _unknownDays = [.. _month.EachDay().Except(data.Days.Select(day => day.Value.Day))];
    }

    public MarketMonth Data { get; }

    /// <summary>The first to the last of these days that have no hourly prices, or null if all have.</summary>
    public DayRange? Unknown(DayRange days)
    {
        var unknown = _unknownDays.FindAll(days.Contains);
        return unknown.Count == 0 ? null : new DayRange(unknown[0], unknown[^1]);
    }

    /// <summary>
    /// The hourly PUN weighted by consumption, in EUR/kWh to 6 decimals. With no consumption, all hours weigh the same.
    /// </summary>
    public decimal WeightedPun(DayRange days, ReadOnlySpan<int> hourlyWh)
    {
        var prices = _scaledPrices.AsSpan(Rome.HoursBefore(days.From, _month), hourlyWh.Length);
        var cost = Int128.Zero;
        var wh = 0L;
        for (var hour = 0; hour < hourlyWh.Length; hour++)
        {
            cost += Math.BigMul(hourlyWh[hour], prices[hour]);
            wh += hourlyWh[hour];
        }

        var mean = wh == 0 ? prices.ToArray().Average(price => (decimal)price) : (decimal)cost / wh;
        return ToEurosPerKwh(mean);
    }

    /// <summary>
    /// The area's own residual profile, else the one for all areas, if it has every one of these days.
    /// </summary>
    public ResidualProfile? ProfileFor(string? area, DayRange days)
    {
        var ownAreaFirst = Data.Profiles.Where(IsForArea).OrderByDescending(profile => profile.Area.Length);
        return ownAreaFirst.FirstOrDefault(HasEveryDay);

        bool IsForArea(ResidualProfile profile) =>
            profile.Area.Length == 0 || profile.Area.Equals(area, StringComparison.OrdinalIgnoreCase);

        bool HasEveryDay(ResidualProfile profile) =>
            profile.Days.Count(day => days.Contains(day.Value.Day)) == days.Count;
    }

    /// <summary>
    /// As <see cref="WeightedPun"/>, after each band's energy is spread over that band's hours by the profile.
    /// </summary>
    public decimal ProfiledPun(DayRange days, Energy wh, ResidualProfile profile, BandCalendar calendar)
    {
        var means = _profiledMeans.GetOrAdd(new ProfileKey(days, profile, calendar), CalculateProfiledMeans);
        if (wh.Total == 0)
        {
            return ToEurosPerKwh(means.F0);
        }

        var cost = (wh.F1 * means.F1) + (wh.F2 * means.F2) + (wh.F3 * means.F3) + (wh.Unbanded * means.F0);
        return ToEurosPerKwh(cost / wh.Total);
    }

    private ProfiledMeans CalculateProfiledMeans(ProfileKey key)
    {
        var firstHour = Rome.HoursBefore(key.Days.From, _month);
        var weights = LayOutByHour(key.Profile.Days);
        var bands = key.Calendar.HoursOf(key.Days).ToArray();
        var hours = bands
            .Select((band, hour) => new ProfiledHour(band, weights[firstHour + hour], _scaledPrices[firstHour + hour]))
            .ToList();
        return new ProfiledMeans(WeightedMean(hours), MeanIn(Band.F1), MeanIn(Band.F2), MeanIn(Band.F3));

        decimal MeanIn(Band band)
        {
            // A few days may have no hour of a band that the spread by days still gives energy to.
            var inBand = hours.FindAll(hour => hour.Band == band);
            return WeightedMean(inBand.Count > 0 ? inBand : hours);
        }
    }

    private static decimal WeightedMean(List<ProfiledHour> hours)
    {
        var totalWeight = hours.Sum(hour => hour.Weight);
        return totalWeight == 0
            ? hours.Average(hour => hour.Price)
            : hours.Sum(hour => hour.Weight / totalWeight * hour.Price);
    }

    private static decimal ToEurosPerKwh(decimal scaledPerMwh) =>
        Round.To(Round.WeightedPunDecimals, scaledPerMwh / Scale / KwhPerMwh);

    /// <summary>One value for each hour of the month, with zeros for the days that are not given.</summary>
    private decimal[] LayOutByHour(IEnumerable<Sourced<HourlyValues>> days)
    {
        var values = new decimal[Rome.HoursIn(_month)];
        foreach (var (day, _) in days)
        {
            day.Hours.ToArray().CopyTo(values, Rome.HoursBefore(day.Day, _month));
        }

        return values;
    }

    private readonly record struct ProfileKey(DayRange Days, ResidualProfile Profile, BandCalendar Calendar);

    private readonly record struct ProfiledHour(Band Band, decimal Weight, decimal Price);

    private readonly record struct ProfiledMeans(decimal F0, decimal F1, decimal F2, decimal F3);
}
