using Billing.Pricing.Rates;

namespace Billing.IndexIngestion.Rates;

/// <summary>How far ahead the rates are known.</summary>
/// <param name="Warnings">For the rates that end soon, or that ended in a month which may still be unbilled.</param>
internal sealed record Coverage(IReadOnlyList<string> Warnings, IReadOnlyList<KnownThrough> Rates)
{
    private const int MonthsMaybeUnbilled = 2;

    /// <summary>It sums up dispatching and capacity, which are billed in its place. So no month waits for it.</summary>
    private const string SumOfOtherRates = "CDISPD";

    public static Coverage Calculate(RateBook book, LocalDate today, RateSettings settings)
    {
        var inForce = book.InForce().Select(rate => rate.Value).ToList();
        var watchedDays = new DayRange(today.PlusMonths(-MonthsMaybeUnbilled), today.PlusDays(settings.WarnDays));
        var needed = inForce.Where(rate => rate.Component != SumOfOtherRates);
        var runningOut = needed.Where(rate => watchedDays.Contains(rate.Days.To) && RunsOut(rate, book));
        var byLastDay = runningOut.GroupBy(rate => rate.Days.To).OrderBy(rates => rates.Key);
        var warnings = byLastDay.Select(rates => WriteWarning(rates.Key, [.. rates]));
        return new Coverage([.. warnings], ListLastDays(inForce));
    }

    /// <summary>A value for some later quarter does not close a gap. One for a wider class does.</summary>
    private static bool RunsOut(Rate rate, RateBook book)
    {
        var dayAfter = rate.Days.To.PlusDays(1);
        var classes = RateClasses.AndWider(rate.Class);
        return book.Find(rate.Component, rate.Quota, classes, new DayRange(dayAfter, dayAfter)) is [{ Rate: null }];
    }

    private static string WriteWarning(LocalDate lastDay, List<Rate> rates)
    {
        var components = rates.Select(rate => rate.Component).Distinct().Order(StringComparer.Ordinal);
        return $"{rates.Count} rates are not known after {lastDay.Iso()}, and later months will wait for them: "
            + string.Join(", ", components);
    }

    private static List<KnownThrough> ListLastDays(List<Rate> inForce)
    {
        var lastDays = inForce
            .GroupBy(
                rate => new
                {
                    rate.Component,
                    rate.Class,
                    rate.Quota,
                },
                rate => rate.Days.To
            )
            .Select(ends => new KnownThrough(ends.Key.Component, ends.Key.Class, ends.Key.Quota, ends.Max()));
        return [.. lastDays.OrderBy(rate => rate.LastDay).ThenBy(rate => rate.Component, StringComparer.Ordinal)];
    }
}

/// <summary>The last day for which a rate has a value.</summary>
internal sealed record KnownThrough(string Component, string Class, Quota Quota, LocalDate LastDay);
