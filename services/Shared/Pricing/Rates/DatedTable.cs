namespace Billing.Pricing.Rates;

/// <summary>What a rate or a charge is published under.</summary>
internal readonly record struct TableKey(string Code, string Class, Quota Quota);

/// <summary>
/// Rows by code, class and quota. On any day the narrowest class wins, and within a class the newest row.
/// </summary>
internal sealed class DatedTable<T>
    where T : class
{
    private readonly Dictionary<TableKey, List<DatedRow>> _rows = [];

    public IEnumerable<TableKey> Keys => _rows.Keys;

    /// <summary>Rows must be added oldest first.</summary>
    public void Add(TableKey key, DayRange days, T value)
    {
        if (!_rows.TryGetValue(key, out var rows))
        {
            rows = [];
            _rows[key] = rows;
        }

        rows.Add(new DatedRow(days, value));
    }

    /// <summary>
    /// Cuts <paramref name="days"/> wherever the winning row changes. The value is null where there is none.
    /// </summary>
    /// <param name="classes">From the narrowest to the widest.</param>
    public List<(DayRange Days, T? Value)> Find(string code, Quota quota, IReadOnlyList<string> classes, DayRange days)
    {
        var winnersFirst = classes
            .SelectMany(@class => NewestFirst(new TableKey(code, @class, quota)))
            .Where(row => row.Days.Overlap(days) is not null)
            .ToList();
        var changeDays = winnersFirst.SelectMany(row => new[] { row.Days.From, row.Days.To.PlusDays(1) });
        return Runs.Of(days, changeDays, WinnerOn, value => value);

        T? WinnerOn(LocalDate day) => winnersFirst.Find(row => row.Days.Contains(day))?.Value;
    }

    private IEnumerable<DatedRow> NewestFirst(TableKey key) => Enumerable.Reverse(_rows.GetValueOrDefault(key, []));

    private sealed record DatedRow(DayRange Days, T Value);
}
