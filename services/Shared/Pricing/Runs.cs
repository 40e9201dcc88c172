namespace Billing.Pricing;

/// <summary>Runs of consecutive days on which something, such as a rate or a supply's terms, stays the same.</summary>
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
        var changesWithin = changes.Where(day => day > days.From && day <= days.To);
        foreach (var day in changesWithin.Distinct().Order())
        {
            var value = valueOn(day);
            var current = runs[^1];
            if (!Equals(key(value), key(current.Value)))
            {
                runs[^1] = (current.Days with { To = day.PlusDays(-1) }, current.Value);
                runs.Add((days with { From = day }, value));
            }
        }

        return runs;
    }
}
