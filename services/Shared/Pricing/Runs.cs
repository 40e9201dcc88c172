namespace Billing.Pricing;

public static class Runs
{
    /// <summary>
    /// Cuts <paramref name="days"/> into runs with the same key. Each run carries the value of its first day.
    /// </summary>
    /// <param name="changes">The days on which the value may change.</param>
    public static List<(DayRange Days, T Value)> Of<T>(
        DayRange days,
        IEnumerable<LocalDate> changes,
        Func<LocalDate, T> valueOn,
        Func<T, object?> key
    )
    {
        List<(DayRange Days, T Value)> runs = [(days, valueOn(days.From))];
        foreach (var day in changes.Where(day => day > days.From && day <= days.To).Distinct().Order())
        {
            var value = valueOn(day);
            if (!Equals(key(value), key(runs[^1].Value)))
            {
                runs[^1] = (runs[^1].Days with { To = day.PlusDays(-1) }, runs[^1].Value);
                runs.Add((days with { From = day }, value));
            }
        }

        return runs;
    }
}
