using Billing.Pricing.Months;
using Billing.Pricing.Offers;
using Billing.Pricing.Rates;

namespace Billing.Pricing.Quotes;

/// <summary>A quote, or else everything that it waits for.</summary>
public sealed record Quoted(Quote? Quote, IReadOnlyList<string> WaitsFor);

/// <summary>Prices what lies ahead with what is known on one day. It runs the same code as a bill.</summary>
public static class Quoter
{
    // A quote is for no point in particular.
    private static readonly Pod PlaceholderPod = Pod.Parse("IT000E00000000");

    public static Quoted Quote(Terms terms, LocalDate on, PriceLists lists)
    {
        if (!lists.Offers.TryGetValue(terms.Offer, out var offer))
        {
            return new Quoted(null, [$"version {terms.Offer.Version} of the offer {terms.Offer.Id}"]);
        }

        var priced = PriceTypicalMonth(terms, offer, on, lists);
        if (YearlyCanone(terms, on, lists) is not { } canone)
        {
            return new Quoted(null, [.. priced.WaitsFor, $"the rate CANONE (fixed) for {on.Iso()}"]);
        }

        if (priced.Cost is not { } cost)
        {
            return new Quoted(null, priced.WaitsFor);
        }

        var isIndexed = cost.Lines.Any(line => line.Inputs.Any(input => input.Kind == InputKind.Price));
        var punMonth = isIndexed ? FindLatestMarket(on, lists)?.Month : null;
        var shownCost = cost with { Lines = [.. cost.Lines.Select(WithoutPlaceholderSources)] };
        return new Quoted(Quotes.Quote.FromMonth(offer, terms, on, punMonth, shownCost, canone), []);
    }

    /// <summary>
    /// A month at the rates in force on a day, and the PUN of the latest month known to have ended before it.
    /// </summary>
    public static PricedMonth AsOn(LocalDate on, Supply supply, MonthConsumption month, PriceLists lists)
    {
        var markets = new Dictionary<YearMonth, Market>();
        if (FindLatestMarket(on, lists) is { } latest)
        {
            var standIn = new MarketMonth(month.Month, latest.Version, latest.KnownOn) { Means = latest.Means };
            markets[month.Month] = new Market(standIn);
        }

        // Nobody has measured a future peak: the committed power stands for it.
        var peakKw = month.PeakKw ?? supply.TermsOn(month.Days.To).Kw;
        var assumedMonth = month with { Hourly = null, PeakKw = peakKw };
        var listsOfDay = lists with { Rates = lists.Rates.AsOn(on), Markets = markets };
        return MonthPricer.Price(supply, assumedMonth, listsOfDay);
    }

    /// <returns>Null if it is owed, and not known.</returns>
    public static decimal? YearlyCanone(Terms terms, LocalDate on, PriceLists lists) =>
        terms.OwesCanone() ? lists.Rates.Find("CANONE", Quota.Fixed, terms, new DayRange(on, on))[0].Value : 0;

    /// <summary>A whole month of a twelfth of the annual kWh, without bonuses or the canone.</summary>
    private static PricedMonth PriceTypicalMonth(Terms terms, Offer offer, LocalDate on, PriceLists lists)
    {
        var month = on.ToYearMonth();
        var days = DayRange.Of(month);
        var plainTerms = terms with { From = days.From, Canone = false, Bonus = SocialBonus.None, HealthBonus = null };
        var supplyId = new SupplyId(PlaceholderPod, days.From);
        var supply = new Supply(supplyId, Revision: 0, Activation.Switch, End: null, [plainTerms]);

        var wh = Apportion.Typically(Round.Wh(terms.AnnualKwh / TariffYear.Months));
        var stretch = new Stretch(days, wh, Quality.Estimated, Basis: "", Sources: []);
        var consumption = new MonthConsumption(supplyId, month, Version: 0, days, [stretch]);

        var quotedOffer = offer with { Charges = [.. offer.Charges.Select(DailyAsYearly)] };
        return AsOn(on, supply, consumption, lists.WithOnlyOffer(terms.Offer, quotedOffer));
    }

    /// <summary>Twelve typical months must make a year of 365 days, whichever month the quote is made in.</summary>
    private static Charge DailyAsYearly(Charge charge)
    {
        if (charge.Per != ChargeBasis.Day)
        {
            return charge;
        }

        return charge with
        {
            Per = ChargeBasis.Year,
            Price = charge.Price * TariffYear.Days,
        };
    }

    /// <summary>The placeholder has no contract or readings to look up, so its inputs point to the quotes.</summary>
    private static Line WithoutPlaceholderSources(Line line)
    {
        var inputs = line.Inputs.Select(input => IsAssumed(input) ? input with { Source = "quotes" } : input);
        return line with { Inputs = [.. inputs] };
    }

    private static bool IsAssumed(Input input) =>
        input.Source.Contains(PlaceholderPod.ToString(), StringComparison.Ordinal);

    private static MarketMonth? FindLatestMarket(LocalDate on, PriceLists lists) =>
        lists
            .Markets.Values.Select(market => market.Data)
            .Where(month => month.Means is not null && month.Month < on.ToYearMonth())
            .MaxBy(month => month.Month);
}
