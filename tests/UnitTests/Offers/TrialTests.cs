using Billing.Pricing.Offers;
using Billing.Pricing.Quotes;
using Billing.Rating.Offers;
using Billing.UnitTests.Plans;

namespace Billing.UnitTests.Offers;

/// <summary>Made-up offers, tried on two months of a supply on Poste's: 0.145 a kWh and 9.42 a month.</summary>
public class TrialTests
{
    private static readonly Supply Supply = Example.Supply("2027-01-01", terms: Example.Resident.On("poste-luce"));

    [Fact]
    public void A_supplys_months_are_priced_under_both_offers() =>
        Assert.Equal(
            new Comparison(Supply.Id, 2, 0, 200, 47.84m, 40, 66, 57.38m),
            Tried(Priced("0.2"), 100, RoundTariffs.All)
        );

    [Fact]
    public void A_month_that_lacks_an_input_under_either_offer_counts_on_neither_side() =>
        Assert.Equal(
            new Comparison(Supply.Id, 1, 1, 100, 23.92m, 12.5m, 33, 20.44m),
            Tried(Priced("pun"), 100, RoundTariffs.Lacking(pun: "2027-02"))
        );

    [Fact]
    public void A_single_rate_supply_is_left_out_of_an_offer_that_has_no_price_for_it()
    {
        var offer = OfferFile.Parse(
            "id: tried\nname: Tried\nenergy: { bands: F1/F23, price: { F1: 0.15, F23: 0.13 } }"
        );

        var result = Tried(
            offer,
            100,
            RoundTariffs.All,
            Supply with
            {
                Terms = [Supply.Terms[0] with { Treatment = Treatment.SingleRate }],
            }
        );

        Assert.Equal((0, 2), (result.Months, result.MonthsLeftOut));
    }

    [Fact]
    public void A_trial_counts_who_would_pay_more_or_less_and_adds_up_the_revenue()
    {
        // At 0.245 with no fee, a month of 94.2 kWh costs the same, one of 50 is 4.42 less, and one of 200 is 10.58
        // more.
        var trial = new OfferTrial("trial", "", null, Month("2027-01"), Month("2027-12"), Pending: 5)
            .WithResults(2, [Tried(Priced("0.245"), 50, RoundTariffs.All)])
            .WithResults(
                3,
                [
                    Tried(Priced("0.245"), 94.2m, RoundTariffs.All),
                    Tried(Priced("0.245"), 200, RoundTariffs.All),
                    Tried(Priced("0.245"), 200, RoundTariffs.Lacking(capacity: "2027-01")),
                ]
            );

        Assert.Equal(
            (2, 1, 1, 1, true),
            (trial.PayMore, trial.PayLess, trial.PaySame, trial.MonthsLeftOut, trial.Complete)
        );
        Assert.Equal((3 * 10.58m) - (2 * 4.42m), trial.RevenueChange);
    }

    [Theory]
    [InlineData("metanosud-placet", "2027-12-31", true)]
    [InlineData("metanosud-placet", "2027-12-30", false)]
    [InlineData("estia-lavoro", "2027-12-31", false)]
    public void It_concerns_running_supplies_of_a_use_that_the_offer_is_for(string offer, string end, bool concerned) =>
        Assert.Equal(
            concerned,
            Comparison.Concerns(
                Tariffs.Shipped.Lists.Offers[new OfferRef(offer, 1)],
                Supply with
                {
                    End = Day(end),
                },
                Day("2027-12-31")
            )
        );

    private static Offer Priced(string price) =>
        OfferFile.Parse($"id: tried\nname: Tried\nenergy: {{ bands: single, price: {price} }}");

    private static Comparison Tried(Offer offer, decimal kwh, Tariffs tariffs, Supply? supply = null) =>
        Comparison.Of(
            supply ?? Supply,
            Days("2027-01-01", "2027-02-28")
                .EachMonth()
                .Select(month => new MonthConsumption(
                    Supply.Id,
                    month,
                    1,
                    DayRange.Of(month),
                    [new Stretch(DayRange.Of(month), Example.Kwh(kwh), Quality.Actual, "made up", [])]
                )),
            offer,
            tariffs.Lists
        );
}
