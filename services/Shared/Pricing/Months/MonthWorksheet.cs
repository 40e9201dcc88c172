using Billing.Pricing.Calendar;

namespace Billing.Pricing.Months;

/// <summary>One month while it is being priced: the lines so far, and the inputs found missing.</summary>
internal sealed class MonthWorksheet(Supply supply, MonthConsumption consumption, PriceLists lists)
{
    private const int LinesInUsualMonth = 20;

    private readonly List<Line> _lines = new(LinesInUsualMonth);
    private readonly bool _termsChange = !ReferenceEquals(
        supply.TermsOn(consumption.Days.From),
        supply.TermsOn(consumption.Days.To)
    );

    public Supply Supply => supply;

    public MonthConsumption Consumption => consumption;

    public PriceLists Lists => lists;

    public DayRange CalendarMonth { get; } = DayRange.Of(consumption.Month);

    /// <summary>Whether the supply ran on every day of the month.</summary>
    public bool IsWholeMonth => consumption.Days == CalendarMonth;

    /// <summary>By section, and within a section as they were added.</summary>
    public IReadOnlyList<Line> Lines => _lines;

    public List<string> MissingInputs { get; } = [];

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
    public PricingPeriod[] Split(Func<Terms, object?> key)
    {
        if (!_termsChange)
        {
            return [Unsplit];
        }

        var changeDays = supply.Terms.Select(terms => terms.From);
        var runs = Runs.Of(consumption.Days, changeDays, supply.TermsOn, key);
        return [.. runs.Select(run => new PricingPeriod(this, run.Days, run.Value))];
    }

    /// <summary>The energy of some of the month's days: exact from a whole curve, else spread by days.</summary>
    public Energy EnergyIn(DayRange days)
    {
        if (days != consumption.Days && consumption.Hourly is not null)
        {
            return lists.Calendar.Sum(days, CurveIn(days));
        }

        var sum = default(Energy);
        for (var n = 0; n < consumption.Stretches.Count; n++)
        {
            var stretch = consumption.Stretches[n];
            sum += Apportion.ByDays(stretch.Wh, stretch.Days, days);
        }

        return sum;
    }

    /// <summary>The hourly Wh of some of the month's days. Empty unless the month's curve is whole.</summary>
    public ReadOnlySpan<int> CurveIn(DayRange days)
    {
        if (consumption.Hourly is not { } curve)
        {
            return [];
        }

        var firstHour = Rome.HoursBefore(days.From, consumption.Days);
        return curve.Values.Slice(firstHour, Rome.HoursIn(days));
    }
}
