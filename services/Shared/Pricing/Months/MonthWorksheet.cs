namespace Billing.Pricing.Months;

/// <summary>The working sheet of one month: the lines so far, and the inputs found missing.</summary>
internal sealed class MonthWorksheet(Supply supply, MonthConsumption consumption, PriceLists lists)
{
    // Room for a usual month.
    private readonly List<Line> _lines = new(20);
    private readonly bool _termsChange = !ReferenceEquals(
        supply.TermsOn(consumption.Days.From),
        supply.TermsOn(consumption.Days.To)
    );

    public Supply Supply => supply;

    public MonthConsumption Consumption => consumption;

    public PriceLists Lists => lists;

    /// <summary>All the days of the calendar month.</summary>
    public DayRange Month { get; } = DayRange.Of(consumption.Month);

    /// <summary>Whether the supply ran on every day of the month.</summary>
    public bool IsWholeMonth => consumption.Days == Month;

    /// <summary>By section, and within a section as they were added.</summary>
    public IReadOnlyList<Line> Lines => _lines;

    public List<string> Missing { get; } = [];

    public string ConsumptionSource { get; } = Sources.Consumption(consumption);

    public string ContractSource => field ??= Sources.Contract(supply);

    /// <summary>All of the supply's days in the month, on the terms of the first.</summary>
    public PricingPeriod Unsplit =>
        field ??= new PricingPeriod(this, consumption.Days, supply.TermsOn(consumption.Days.From));

    public void Add(Line line)
    {
        var place = _lines.Count;
        while (place > 0 && _lines[place - 1].Section > line.Section)
        {
            place--;
        }

        _lines.Insert(place, line);
    }

    /// <summary>Cuts the month wherever <paramref name="key"/> of the terms changes.</summary>
    public PricingPeriod[] Split(Func<Terms, object> key) =>
        _termsChange
            ?
            [
                .. Runs.Of(consumption.Days, supply.Terms.Select(terms => terms.From), supply.TermsOn, key)
                    .Select(run => new PricingPeriod(this, run.Days, run.Value)),
            ]
            : [Unsplit];

    /// <summary>The energy of some of the month's days: exact from a whole curve, else spread by days.</summary>
    public Energy EnergyOf(DayRange days)
    {
        if (days != consumption.Days && consumption.Hourly is not null)
        {
            return lists.Calendar.Sum(days, CurveOf(days));
        }

        var sum = default(Energy);
        for (var n = 0; n < consumption.Stretches.Count; n++)
        {
            sum += Apportion.ByDays(consumption.Stretches[n].Wh, consumption.Stretches[n].Days, days);
        }

        return sum;
    }

    /// <summary>Empty unless the month's curve is whole.</summary>
    public ReadOnlySpan<int> CurveOf(DayRange days) =>
        consumption.Hourly is { } curve
            ? curve.Values.Slice(Calendar.Rome.HoursBefore(days.From, consumption.Days), Calendar.Rome.HoursIn(days))
            : [];
}
