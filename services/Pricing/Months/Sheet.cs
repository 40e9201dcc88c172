namespace Billing.Pricing.Months;

/// <summary>The working sheet of one month: the lines so far, and the inputs found missing.</summary>
internal sealed class Sheet(Supply supply, MonthConsumption consumption, PriceLists lists)
{
    public Supply Supply => supply;

    public MonthConsumption Consumption => consumption;

    public PriceLists Lists => lists;

    /// <summary>Whether the supply ran on every day of the month.</summary>
    public bool IsWholeMonth => consumption.Days == DayRange.Of(consumption.Month);

    public List<Line> Lines { get; } = [];

    public List<string> Missing { get; } = [];

    public string ConsumptionSource { get; } = Sources.Consumption(consumption);

    public string ContractSource { get; } = Sources.Contract(supply);

    /// <summary>Cuts the month wherever <paramref name="key"/> of the terms changes.</summary>
    public List<Part> Split(Func<Terms, object> key) => Runs.Of(consumption.Days, supply.Terms.Select(terms => terms.From), supply.TermsOn, key)
        .ConvertAll(run => new Part(this, run.Days, run.Value));

    /// <summary>The energy of some of the month's days: exact from a whole curve, else spread by days.</summary>
    public Energy EnergyOf(DayRange days) => days != consumption.Days && consumption.Hourly is not null
        ? lists.Calendar.Sum(days, CurveOf(days))
        : consumption.Stretches.Aggregate(default(Energy), (sum, stretch) => sum + Apportion.ByDays(stretch.Wh, stretch.Days, days));

    /// <summary>Empty unless the month's curve is whole.</summary>
    public ReadOnlySpan<int> CurveOf(DayRange days) => consumption.Hourly is { } curve
        ? curve.Values.Slice(Calendar.Rome.HoursBefore(days.From, consumption.Days), Calendar.Rome.HoursIn(days))
        : [];
}
