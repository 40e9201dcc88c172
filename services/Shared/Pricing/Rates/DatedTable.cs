namespace Billing.Pricing.Rates;

/// <summary>
/// Rows by code, class and quota. On any day the narrowest class wins, and within a class the newest row.
/// </summary>
internal sealed class DatedTable<T>
    where T : class
{
    private readonly Dictionary<(string Code, string Class, Quota Quota), List<(DayRange Days, T Value)>> _rows = [];

    public IEnumerable<(string Code, string Class, Quota Quota)> Keys => _rows.Keys;

    /// <summary>Rows must be added oldest first.</summary>
    public void Add(string code, string @class, Quota quota, DayRange days, T value)
    {
        if (!_rows.TryGetValue((code, @class, quota), out var rows))
        {
            _rows[(code, @class, quota)] = rows = [];
        }

        rows.Add((days, value));
    }

    /// <summary>
    /// Cuts <paramref name="days"/> wherever the winning row changes. The value is null where there is none.
    /// </summary>
    public List<(DayRange Days, T? Value)> Over(string code, Quota quota, IReadOnlyList<string> classes, DayRange days)
    {
        var best = classes
            .SelectMany(@class => _rows.GetValueOrDefault((code, @class, quota), []).AsEnumerable().Reverse())
            .Where(row => row.Days.Overlap(days) is not null)
            .ToList();
        var starts = best.SelectMany(row => new[] { row.Days.From, row.Days.To.PlusDays(1) })
            .Append(days.From)
            .Where(days.Contains);
        return Runs.Of<T?>(days, starts, day => best.Find(row => row.Days.Contains(day)).Value, value => value);
    }
}
