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
    private static readonly Pod Nowhere = Pod.Parse("IT000E00000000");

    public static Quoted Quote(Terms terms, LocalDate on, PriceLists lists)
    {
        if (!lists.Offers.TryGetValue(terms.Offer, out var offer))
        {
            return new Quoted(null, [$"version {terms.Offer.Version} of the offer {terms.Offer.Id}"]);
        }

        var days = DayRange.Of(on.ToYearMonth());
        var plain = terms with { From = days.From, Canone = false, Bonus = SocialBonus.None, HealthBonus = null };
        var supply = new Supply(new SupplyId(Nowhere, days.From), 0, Activation.Switch, null, [plain]);
        var month = new MonthConsumption(
            supply.Id,
            on.ToYearMonth(),
            0,
            days,
            [new Stretch(days, Apportion.Typically(Round.Wh(terms.AnnualKwh / 12)), Quality.Estimated, "", [])]
        );

        // Twelve such months must make a year of 365 days, whichever month the quote is made in.
        var yearly = offer with
        {
            Charges =
            [
                .. offer.Charges.Select(charge =>
                    charge.Per == ChargeBasis.Day
                        ? charge with
                        {
                            Per = ChargeBasis.Year,
                            Price = charge.Price * 365,
                        }
                        : charge
                ),
            ],
        };
        var priced = AsOn(
            on,
            supply,
            month,
            lists with
            {
                Offers = new Dictionary<OfferRef, Offer> { [terms.Offer] = yearly },
            }
        );
        var canone = YearlyCanone(terms, on, lists);
        if (priced.Cost is not { } cost || canone is null)
        {
            return new Quoted(
                null,
                [
                    .. priced.WaitsFor,
                    .. canone is null ? [$"the rate CANONE (fixed) for {on.Iso()}"] : Array.Empty<string>(),
                ]
            );
        }

        var indexed = cost.Lines.Any(line => line.Inputs.Any(input => input.Kind == InputKind.Price));
        cost = cost with
        {
            Lines = [.. cost.Lines.Select(line => line with { Inputs = [.. line.Inputs.Select(Assumed)] })],
        };
        return new Quoted(
            Quotes.Quote.Of(offer, terms, on, indexed ? LatestMarket(on, lists)?.Month : null, cost, canone.Value),
            []
        );

        static Input Assumed(Input input) =>
            input.Source.Contains(Nowhere.ToString(), StringComparison.Ordinal)
                ? input with
                {
                    Source = "quotes",
                }
                : input;
    }

    /// <summary>
    /// A month at the rates in force on a day, and the PUN of the latest month known to have ended before it.
    /// </summary>
    public static PricedMonth AsOn(LocalDate on, Supply supply, MonthConsumption month, PriceLists lists)
    {
        var markets = new Dictionary<YearMonth, Market>();
        if (LatestMarket(on, lists) is { } latest)
        {
            markets[month.Month] = new Market(
                new MarketMonth(month.Month, latest.Version, latest.KnownOn) { Means = latest.Means }
            );
        }

        // Nobody has measured a future peak: the committed power stands for it.
        month = month with { Hourly = null, PeakKw = month.PeakKw ?? supply.TermsOn(month.Days.To).Kw };
        return MonthPricer.Price(supply, month, lists with { Rates = lists.Rates.AsOn(on), Markets = markets });
    }

    /// <returns>Null if it is owed, and not known.</returns>
    public static decimal? YearlyCanone(Terms terms, LocalDate on, PriceLists lists) =>
        terms is { Canone: true, Use: Use.Resident }
            ? lists.Rates.Find("CANONE", Quota.Fixed, terms, new DayRange(on, on))[0].Rate?.Value.Value
            : 0;

    private static MarketMonth? LatestMarket(LocalDate on, PriceLists lists) =>
        lists
            .Markets.Values.Select(market => market.Data)
            .Where(month => month.Means is not null && month.Month < on.ToYearMonth())
            .MaxBy(month => month.Month);
}
