using Billing.Inputs;
using Billing.Pricing.Calendar;
using Billing.Pricing.Months;
using Billing.Pricing.Offers;
using Billing.Pricing.Rates;

namespace Billing.Cli.Simulation.Benchmarks;

/// <summary>A made-up tariff of three bands and a fixed fee, priced by the code that rates real bills.</summary>
internal sealed class KernelTariff
{
    // Made-up prices in EUR/kWh.
    public const decimal F1 = 0.18437m;
    public const decimal F2 = 0.15291m;
    public const decimal F3 = 0.11873m;

    /// <summary>Made up, in EUR a month.</summary>
    public const decimal Fee = 9.50m;

    private static readonly OfferRef OfferVersion = new("made-up", 1);

    private readonly PriceLists _lists;
    private readonly Supply _supply;

    public KernelTariff()
    {
        var offers = new Dictionary<OfferRef, Offer> { [OfferVersion] = BuildOffer() };
        _lists = new PriceLists(Shipped.Calendar(), BuildRates(), new Dictionary<YearMonth, Market>(), offers);
        _supply = BuildSupply();
    }

    public static DayRange Year { get; } = new(new LocalDate(2025, 1, 1), new LocalDate(2025, 12, 31));

    /// <summary>Each month's total before VAT, from the Wh of every hour of <see cref="Year"/>.</summary>
    public decimal[] Price(ReadOnlySpan<int> wh)
    {
        var totals = new decimal[12];
        for (var index = 0; index < totals.Length; index++)
        {
            totals[index] = PriceMonth(new YearMonth(Year.From.Year, index + 1), wh);
        }

        return totals;
    }

    private static Offer BuildOffer() =>
        OfferFile.Parse(
            $$"""
            id: {{OfferVersion.Id}}
            name: Made up
            energy: { bands: F1/F2/F3, price: { F1: {{F1}}, F2: {{F2}}, F3: {{F3}} } }
            charges: [{ name: Fee, per: month, price: {{Fee}} }]
            """
        );

    /// <summary>
    /// The peer has no regulated charges. A month without any would be held, so one network charge and the excise are
    /// priced, at zero.
    /// </summary>
    private static RateBook BuildRates()
    {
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
        return new RateBook([rates]);
    }

    private static Supply BuildSupply()
    {
        var terms = new Terms
        {
            From = Year.From,
            Offer = OfferVersion,
            Use = Use.Business,
            Kw = 15,
            AvailableKw = 16.5m,
            Treatment = Treatment.Hourly,
            AnnualKwh = 30_000,
            Payment = Payment.Transfer,
            Delivery = Delivery.Email,
        };
        return new Supply(new SupplyId(Pod.Parse("IT999E00000001"), Year.From), 1, Activation.Switch, null, [terms]);
    }

    private decimal PriceMonth(YearMonth month, ReadOnlySpan<int> whOfYear)
    {
        var days = DayRange.Of(month);
        var whOfMonth = whOfYear.Slice(Rome.HoursBefore(days.From, Year), Rome.HoursIn(days));
        var stretch = new Stretch(days, _lists.Calendar.Sum(days, whOfMonth), Quality.Actual, "made up", []);
        var priced = MonthPricer.Price(_supply, new MonthConsumption(_supply.Id, month, 1, days, [stretch]), _lists);
        if (priced.Cost is not { } cost)
        {
            throw new InvalidOperationException($"{month.Iso()} waits for {priced.WaitsFor[0]}");
        }

        var total = 0m;
        foreach (var line in cost.Lines)
        {
            total += line.Amount;
        }

        return total;
    }
}
