using System.Collections.Immutable;
using Billing.Inputs;
using Billing.Pricing.Calendar;
using Billing.Pricing.Months;
using Billing.Pricing.Offers;
using Billing.Pricing.Rates;
using Billing.Supplies.Offers;

namespace Billing.UnitTests.Support;

/// <summary>The shipped offers, rates and PUN, and whatever a test adds. All that a test adds is made up.</summary>
internal sealed class Tariffs
{
    private readonly ImmutableList<RatesPublished> _rates;
    private readonly ImmutableDictionary<YearMonth, Market> _markets;
    private readonly ImmutableDictionary<OfferRef, Offer> _offers;
    private readonly ImmutableDictionary<string, OfferVersions> _texts;

    private Tariffs(
        ImmutableList<RatesPublished> rates,
        ImmutableDictionary<YearMonth, Market> markets,
        ImmutableDictionary<OfferRef, Offer> offers,
        ImmutableDictionary<string, OfferVersions> texts
    )
    {
        (_rates, _markets, _offers, _texts) = (rates, markets, offers, texts);
        Lists = new PriceLists(Calendar, new RateBook(rates), markets, offers);
    }

    public static BandCalendar Calendar { get; } = Inputs.Shipped.Calendar();

    public static Tariffs None { get; } = new([], [], [], []);

    public static Tariffs Shipped { get; } = LoadShipped(Inputs.Shipped.Rates(), Inputs.Shipped.MoreRates());

    public static Tariffs WithoutMoreRates { get; } = LoadShipped(Inputs.Shipped.Rates());

    /// <summary>ARERA's medium-voltage rates are not shipped. Round reactive rates stand in for the real ones.</summary>
    public static Tariffs MadeUpForLargePoints { get; } =
        WithoutMoreRates.WithMadeUpRates([
            .. new[]
            {
                "DIS,MTA,energy,0.001",
                "DIS,MTA,fixed,480",
                "DIS,MTA1,power,36",
                "DIS,MTA2,power,30",
                "DIS,MTA3,power,24",
                "TRAS,MTA,energy,0.01",
                "MIS,MTA,fixed,240",
                "UC3,MTA,energy,0.001",
                "UC6,MTA,energy,0",
                "UC6,MTA,fixed,120",
                "ASOS,MTA,energy,0.03",
                "ASOS,MTA,fixed,600",
                "ASOS,MTA,power,12",
                "ARIM,MTA,energy,0.002",
                "ARIM,MTA,fixed,60",
                "ARIM,MTA,power,6",
                "CAPACITY,MV,energy,0.02",
                "REACTIVE_33_75,all,energy,0.01",
                "REACTIVE_OVER_75,all,energy,0.02",
            }.Select(row => row.Insert(row.LastIndexOf(','), ",2026-01-01,2026-12-31")),
        ]);

    public PriceLists Lists { get; }

    public OfferCatalogue Catalogue => new(_texts.Values);

    public static IEnumerable<HourlyValues> Hourly(DayRange days, Func<LocalDate, int, decimal> valueAt) =>
        days.EachDay()
            .Select(day => new HourlyValues(
                day,
                [.. Enumerable.Range(0, Rome.HoursIn(day)).Select(hour => valueAt(day, hour))]
            ));

    public Tariffs With(FileContent content) =>
        content switch
        {
            RatesContent rates => new(
                _rates.Add(
                    new RatesPublished(
                        _rates.Count + 1,
                        $"rates-{_rates.Count + 1}",
                        default,
                        rates.Rates,
                        rates.Components
                    )
                ),
                _markets,
                _offers,
                _texts
            ),
            OfferContent offer => Publish(offer),
            MonthlyPunContent pun => pun.Months.Aggregate(this, (tariffs, row) =>
                tariffs.WithMarket(row.Value.Month, market =>
                    market with
                    {
                        Means = new(row.Value.Means, Sources.File("pun", row.Line)),
                    }
                )
            ),
            HourlyPricesContent hourly => hourly
                .Days.Select(row => row.Value)
                .GroupBy(day => day.Day.ToYearMonth())
                .Aggregate(this, (tariffs, days) =>
                    tariffs.WithMarket(days.Key, market => market with { Days = Sourced(days) })
                ),
            _ => throw new ArgumentException($"{content.GetType().Name} holds no tariffs.", nameof(content)),
        };

    public Tariffs WithMadeUpRates(params string[] rows) => With(Files.Rates(rows).Read());

    public Tariffs WithMadeUpComponents(params string[] rows) => With(Files.Components(rows).Read());

    /// <summary>Adds the offer <c>made-up</c>, from the lines of its file after the id and name.</summary>
    public Tariffs WithMadeUpOffer(params string[] lines) =>
        With(Files.Text("made-up.yaml", ["id: made-up", "name: Made up", .. lines]).Read());

    /// <summary>Lifts an offer's sign-up conditions, so that it can be signed in the years of made-up rates.</summary>
    public Tariffs OpenToAll(string offer) =>
        new(
            _rates,
            _markets,
            _offers.SetItem(new OfferRef(offer, 1), _offers[new OfferRef(offer, 1)] with { Signing = new() }),
            _texts
        );

    public Tariffs WithMadeUpHourlyPun(DayRange days, Func<LocalDate, int, decimal> eurPerMwh) =>
        WithMarket(days.From.ToYearMonth(), market => market with { Days = Sourced(Hourly(days, eurPerMwh)) });

    public Tariffs WithMadeUpProfile(string area, DayRange days, Func<LocalDate, int, decimal> weight) =>
        WithMarket(days.From.ToYearMonth(), market =>
            market with
            {
                Profiles = [.. market.Profiles, new(area, Sourced(Hourly(days, weight)))],
            }
        );

    private static Tariffs LoadShipped(params InputFile[] rateFiles)
    {
        var rates = new RatesContent([.. rateFiles.SelectMany(file => ((RatesContent)file.Read()).Rates)], []);
        InputFile[] others = [.. Inputs.Shipped.Offers(), Inputs.Shipped.Components(), Inputs.Shipped.MonthlyPun()];
        return others.Aggregate(None, (tariffs, file) => tariffs.With(file.Read())).With(rates);
    }

    private static List<Sourced<HourlyValues>> Sourced(IEnumerable<HourlyValues> days) =>
        [.. days.Select(day => new Sourced<HourlyValues>(day, "made up"))];

    private Tariffs Publish(OfferContent content)
    {
        var known = _texts.GetValueOrDefault(content.Offer.Id) ?? new OfferVersions(content.Offer.Id, []);
        var versions = known.Publish(content.Yaml, $"offer-{_offers.Count}") is { } version
            ? known.Apply(version)
            : known;
        return new(
            _rates,
            _markets,
            _offers.SetItem(versions.Latest, content.Offer),
            _texts.SetItem(versions.Id, versions)
        );
    }

    private Tariffs WithMarket(YearMonth month, Func<MarketMonth, MarketMonth> change) =>
        new(
            _rates,
            _markets.SetItem(
                month,
                new Market(change(_markets.GetValueOrDefault(month)?.Data ?? new MarketMonth(month, 1, default)))
            ),
            _offers,
            _texts
        );
}
