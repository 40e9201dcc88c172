using Billing.Inputs;
using Billing.Pricing.Quotes;
using Billing.UnitTests.Plans;

namespace Billing.UnitTests.Pricing;

public class QuoteTests
{
    private static readonly QuoteRequest Poste = new()
    {
        Offer = "poste-luce",
        AnnualKwh = 1200,
        Kw = 3,
        Use = Use.Resident,
    };
    private static readonly QuoteRequest Placet = Poste with { Offer = "metanosud-placet", AnnualKwh = 2700 };

    [Fact]
    public void M9_a_quote_gives_the_shares_that_the_contract_prints()
    {
        var shares = Quoted(Placet, "2026-03-01", Tariffs.Shipped).Shares;

        Assert.All(
            [
                (shares.FixedFee, 20.19m),
                (shares.Capacity, 3.03m),
                (shares.Sale, 75.80m),
                (shares.NetworkAndSystem, 24.20m),
                (shares.Asos, 35.86m),
            ],
            share => Assert.InRange(share.Item1 - share.Item2, -0.02m, 0.02m)
        );
    }

    [Fact]
    public void A_year_is_twelve_months_of_a_twelfth_and_the_canone_is_only_in_the_instalment()
    {
        var quote = Quoted(Poste with { Canone = true }, "2027-02-15");

        Assert.Equal((12 * 23.92m, 12 * 6.08m, 36m, 396m), (quote.Sale, quote.Network, quote.Vat, quote.Total));
        Assert.Equal((33m, 90m, 40.5m, null), (quote.Monthly, quote.Canone, quote.Instalment, quote.PunMonth));
    }

    [Fact]
    public void Energy_is_split_as_for_an_estimate_and_a_plan_with_tiers_quotes_its_tier()
    {
        var quote = Quoted(Poste with { Offer = "polis-dodeka", AnnualKwh = 1000 }, "2027-02-15");

        Assert.Equal(
            [27.5m, 25.833m, 30],
            quote.Lines.Where(line => line.Component == "ENERGY").Select(line => line.Quantity)
        );
        Assert.Equal(45, quote.Instalment);
    }

    [Theory]
    [InlineData("2026-02-28", "2026-01")]
    [InlineData("2026-03-01", "2026-02")]
    [InlineData("2026-12-15", "2026-09")]
    public void An_indexed_offer_takes_the_latest_known_PUN_that_ended_before_the_day(string on, string month) =>
        Assert.Equal(Month(month), Quoted(Placet, on, Tariffs.Shipped).PunMonth);

    [Theory]
    [InlineData("2027-04-01")]
    [InlineData("2027-06-30")]
    public void CAPACITY_is_the_mean_of_the_quarters_three_months(string on)
    {
        var tariffs = RoundTariffs.All.WithMadeUpRates(
            "CAPACITY,LV,energy,2027-04-01,2027-04-30,0.01",
            "CAPACITY,LV,energy,2027-06-01,2027-07-31,0.05"
        );

        Assert.Equal(12 * 100 * 0.02m * 1.1m, Quoted(Poste, on, tariffs).Capacity);
    }

    [Theory]
    [InlineData("2027-02-14", 33)]
    [InlineData("2027-02-15", 44)]
    public void The_whole_month_takes_the_rates_in_force_on_the_day(string on, decimal monthly) =>
        Assert.Equal(
            monthly,
            Quoted(
                Poste,
                on,
                RoundTariffs.All.WithMadeUpRates("SIGMA3,domestic,energy,2027-02-15,2027-12-31,0.155")
            ).Monthly
        );

    [Fact]
    public void A_daily_fee_makes_a_year_of_365_days_in_any_month() =>
        Assert.Equal(
            12 * 11.86m,
            Quoted(Poste with { Offer = "estia-lavoro", Use = Use.Business }, "2027-02-15").FixedFee
        );

    [Fact]
    public void Unless_told_otherwise_a_quote_assumes_email_and_direct_debit() =>
        Assert.Equal(
            6,
            Quoted(Placet with { Delivery = Delivery.Paper }, "2027-02-15").Sale - Quoted(Placet, "2027-02-15").Sale
        );

    [Fact]
    public void A_missing_rate_refuses_the_quote_and_is_named()
    {
        var (quote, causes) = QuoteOrders.Answer(
            Poste,
            Day("2027-01-15"),
            RoundTariffs.Lacking(capacity: "2027-03").Lists
        );

        Assert.Null(quote);
        Assert.Matches("^the quote needs .*CAPACITY.*2027-03", Assert.Single(causes));
    }

    [Fact]
    public void A_request_that_no_contract_could_have_is_refused() =>
        Assert.All(
            [
                (Poste with { Offer = "none" }, "there is no offer 'none'"),
                (Placet with { AnnualKwh = null }, "the annual kWh are missing"),
                (Poste with { Kw = 0 }, "kw must be"),
            ],
            bad =>
                Assert.StartsWith(
                    bad.Item2,
                    Assert.Single(QuoteOrders.Answer(bad.Item1, Day("2027-01-15"), RoundTariffs.All.Lists).Causes)
                )
        );

    private static Quote Quoted(QuoteRequest request, string on, Tariffs? tariffs = null)
    {
        var (quote, causes) = QuoteOrders.Answer(request, Day(on), (tariffs ?? RoundTariffs.All).Lists);
        Assert.Empty(causes);
        return quote!;
    }
}
