using Billing.Inputs;
using Billing.Pricing.Calendar;
using Billing.Pricing.Months;
using Billing.Pricing.Offers;
using Billing.Pricing.Rates;

namespace Billing.Cli.Simulation.Benchmarks;

/// <summary>A made-up tariff of three bands and a fixed fee, priced by the code that rates real bills.</summary>
internal sealed class KernelTariff
{
    /// <summary>Made-up prices in EUR/kWh, and a made-up fee in EUR a month.</summary>
    public const decimal F1 = 0.18437m,
        F2 = 0.15291m,
        F3 = 0.11873m,
        Fee = 9.50m;

    private readonly PriceLists _lists;
    private readonly Supply _supply;

    public KernelTariff()
    {
        var version = new OfferRef("made-up", 1);
        var offer = OfferFile.Parse(
            $$"""
            id: {{version.Id}}
            name: Made up
            energy: { bands: F1/F2/F3, price: { F1: {{F1}}, F2: {{F2}}, F3: {{F3}} } }
            charges: [{ name: Fee, per: month, price: {{Fee}} }]
            """
        );

        // The peer has no regulated charges. A month without any would be held, so one network charge and the excise
        // are priced, at zero.
        var rates = new RatesPublished(
            1,
            "made-up",
            Year.From,
            [
                new(1, new Rate("TRAS", "all", Quota.Energy, Year, 0)),
                new(2, new Rate("EXCISE", "all", Quota.Energy, Year, 0)),
                new(3, new Rate("VAT", "all", Quota.Ratio, Year, 0.22m)),
            ],
            [new(4, new Component("TRAS", "all", Quota.Energy, Year, Section.Network))]
        );
        _lists = new PriceLists(
            Shipped.Calendar(),
            new RateBook([rates]),
            new Dictionary<YearMonth, Market>(),
            new Dictionary<OfferRef, Offer> { [version] = offer }
        );

        var terms = new Terms
        {
            From = Year.From,
            Offer = version,
            Use = Use.Business,
            Kw = 15,
            AvailableKw = 16.5m,
            Treatment = Treatment.Hourly,
            AnnualKwh = 30_000,
            Payment = Payment.Transfer,
            Delivery = Delivery.Email,
        };
        _supply = new Supply(new SupplyId(Pod.Parse("IT999E00000001"), Year.From), 1, Activation.Switch, null, [terms]);
    }

    public static DayRange Year { get; } = new(new LocalDate(2025, 1, 1), new LocalDate(2025, 12, 31));

    /// <summary>Each month's total before VAT, from the Wh of every hour of <see cref="Year"/>.</summary>
    public decimal[] Price(ReadOnlySpan<int> wh)
    {
        var totals = new decimal[12];
        for (var n = 0; n < totals.Length; n++)
        {
            var month = new YearMonth(Year.From.Year, n + 1);
            var days = DayRange.Of(month);
            var energy = _lists.Calendar.Sum(days, wh.Slice(Rome.HoursBefore(days.From, Year), Rome.HoursIn(days)));
            var priced = MonthPricer.Price(
                _supply,
                new MonthConsumption(
                    _supply.Id,
                    month,
                    1,
                    days,
                    [new Stretch(days, energy, Quality.Actual, "made up", [])]
                ),
                _lists
            );
            foreach (
                var line in priced.Cost?.Lines
                    ?? throw new InvalidOperationException($"{month.Iso()} waits for {priced.WaitsFor[0]}")
            )
            {
                totals[n] += line.Amount;
            }
        }

        return totals;
    }
}
