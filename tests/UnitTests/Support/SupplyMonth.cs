using System.Globalization;
using Billing.Pricing.Months;

namespace Billing.UnitTests.Support;

/// <summary>
/// A month to price. Unless a test says otherwise it is July 2026, with 100, 60 and 40 kWh in F1, F2 and F3.
/// </summary>
internal sealed record SupplyMonth(Terms Terms)
{
    public Tariffs Tariffs { get; init; } = Tariffs.Shipped;

    public DayRange Days { get; init; } = Dates.Days("2026-07");

    /// <summary>The day of activation, if it is before <see cref="Days"/>.</summary>
    public LocalDate? Start { get; init; }

    public Activation Activation { get; init; }

    /// <summary>Terms that take over in the course of the month.</summary>
    public Terms? Then { get; init; }

    public Energy Wh { get; init; } = Example.Kwh(100, 60, 40);

    public Quality Quality { get; init; } = Quality.Actual;

    public Curve? Hourly { get; init; }

    public decimal? PeakKw { get; init; }

    public Energy? Reactive { get; init; }

    public string? Problem { get; init; }

    public SupplyMonth WithCurve(Func<LocalDate, int, decimal> wh)
    {
        var curve = new Curve([.. Tariffs.Hourly(Days, wh).SelectMany(day => day.Hours, (_, hour) => (int)hour)]);
        return this with { Hourly = curve, Wh = Tariffs.Calendar.Sum(Days, curve.Values) };
    }

    public PricedMonth Price()
    {
        var id = new SupplyId(Example.Pod, Start ?? Days.From);
        var supply = new Supply(
            id,
            1,
            Activation,
            Days.To,
            [Terms with { From = id.Start }, .. Then is null ? [] : new[] { Then }]
        );
        var consumption = new MonthConsumption(
            id,
            Days.From.ToYearMonth(),
            1,
            Days,
            [new Stretch(Days, Wh, Quality, "made up", [])]
        )
        {
            Hourly = Hourly,
            PeakKw = PeakKw,
            Reactive = Reactive,
            Problem = Problem,
        };
        return MonthPricer.Price(supply, consumption, Tariffs.Lists);
    }

    public MonthCost Cost()
    {
        var priced = Price();
        Assert.Empty(priced.WaitsFor);
        return priced.Cost!;
    }

    /// <summary>What the month waits for. It must then have no cost.</summary>
    public IReadOnlyList<string> WaitsFor()
    {
        var priced = Price();
        Assert.Null(priced.Cost);
        return priced.WaitsFor;
    }

    /// <summary>A section's lines as component, band or quota, and amount: <c>ENERGY F1 19.16</c>.</summary>
    public List<string> Lines(Section section) => Written(line => line.Section == section);

    public List<string> Lines(string componentPrefix) =>
        Written(line => line.Component.StartsWith(componentPrefix, StringComparison.Ordinal));

    public Line Line(string component, Quota quota = Quota.Energy, Band? band = null) =>
        Assert.Single(Cost().Lines, line => (line.Component, line.Quota, line.Band) == (component, quota, band));

    private List<string> Written(Func<Line, bool> wanted) =>
        [
            .. Cost()
                .Lines.Where(wanted)
                .Select(line =>
                    string.Create(
                        CultureInfo.InvariantCulture,
                        $"{line.Component} {line.Band?.Word() ?? line.Quota.Word()} {line.Amount}"
                    )
                ),
        ];
}
