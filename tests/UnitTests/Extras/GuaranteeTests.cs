using Billing.Inputs;
using Billing.UnitTests.Plans;

namespace Billing.UnitTests.Extras;

/// <summary>The garage uses 1,200 kWh in 2027. The auction prices are made up.</summary>
public class GuaranteeTests
{
    private readonly Story _story = new Story(Story.Garage, 100).Until("2028-01-20");

    private IEnumerable<(string Issued, decimal Amount)> Billed =>
        _story.Bills.Where(bill => bill.Items.Count > 0).Select(bill => (bill.Issued.Iso(), bill.Other));

    [Fact]
    public void N3_the_excess_on_the_years_kWh_goes_once_with_VAT_on_the_first_bill_after_it_is_known()
    {
        _story.Receive(Auction(0.0075m)).Until("2028-04-10");

        // 28.48 + 5.40 = 33.88, and 22% of it.
        Assert.Equal([("2028-02-10", 5.40m)], Billed);
        Assert.Equal(41.33m, _story["2028-02"].Total);
    }

    [Theory]
    [InlineData(0.003)]
    [InlineData(0.001)]
    public void N3_a_price_that_is_not_over_the_threshold_is_neither_billed_nor_credited(decimal price) =>
        Assert.Empty(_story.Receive(Auction(price)).Until("2028-02-10").Last.Items);

    [Theory]
    [InlineData("2028-06-30", 5.40)]
    [InlineData("2028-07-01", 0)]
    public void N3_it_is_billed_by_30_June_or_never(string day, decimal amount) =>
        Assert.Equal(
            amount,
            _story.Until("2028-06-09").DownUntil(day).Receive(Auction(0.0075m)).Office.Run(Day(day)).Bills[^1].Other
        );

    [Fact]
    public void N3_it_follows_a_corrected_reading_or_price_but_after_June_only_downwards()
    {
        _story
            .Receive(Auction(0.0075m))
            .Until("2028-02-20")
            .Rectify("2027-12-31", 1250)
            .Until("2028-06-20")
            .Receive(Auction(0.009m))
            .Until("2028-07-20")
            .Receive(Auction(0.005m))
            .Until("2028-09-10");

        // 1,250 kWh come to 5.63 at first, and to 2.50 in the end.
        Assert.Equal([("2028-02-10", 5.40m), ("2028-03-10", 0.23m), ("2028-08-10", -3.13m)], Billed);
    }

    [Fact]
    public void N3_a_waiver_keeps_it_off_the_bill() =>
        Assert.Empty(
            _story
                .Does(registry => registry.Waive(OneOffKind.Guarantees, 2027))
                .Receive(Auction(0.0075m))
                .Until("2028-02-10")
                .Last.Items
        );

    [Fact]
    public void N3_a_waiver_gives_back_what_was_billed()
    {
        _story
            .Receive(Auction(0.0075m))
            .Until("2028-02-20")
            .Does(registry => registry.Waive(OneOffKind.Guarantees, 2027))
            .Until("2028-04-10");

        Assert.Equal([("2028-02-10", 5.40m), ("2028-03-10", -5.40m)], Billed);
    }

    [Fact]
    public void N3_what_was_billed_comes_back_once_the_offer_is_corrected_to_one_without_it()
    {
        _story
            .Receive(Auction(0.0075m))
            .Until("2028-02-20")
            .Does(registry => registry.CorrectOffer("poste-luce"))
            .Until("2028-04-10");

        Assert.Equal([("2028-02-10", 5.40m), ("2028-03-10", -5.40m)], Billed);
    }

    [Fact]
    public void N3_what_was_billed_comes_back_once_the_first_day_is_corrected_to_a_later_year()
    {
        _story.Receive(Auction(0.0075m)).Until("2028-02-20").Began("2028-01-01").Until("2028-04-10");

        Assert.Equal([("2028-02-10", 5.40m), ("2028-03-10", -5.40m)], Billed);
    }

    [Fact]
    public void N3_a_waiver_after_the_closing_bill_gives_it_back_on_a_bill_of_its_own()
    {
        _story
            .Receive(Auction(0.0075m))
            .Ends("2028-01-31")
            .Until("2028-02-20")
            .Does(registry => registry.Waive(OneOffKind.Guarantees, 2027))
            .Until("2028-05-10");

        Assert.Equal([("2028-02-10", 5.40m), ("2028-03-10", -5.40m)], Billed);
        Assert.Equal(6.59m, _story.Last.CreditLeft);
    }

    [Fact]
    public void N3_a_price_corrected_downwards_after_the_closing_bill_is_refunded_once()
    {
        _story
            .Receive(Auction(0.0075m))
            .Ends("2028-01-31")
            .Until("2028-02-20")
            .Receive(Auction(0.005m))
            .Until("2028-05-10");

        Assert.Equal([("2028-02-10", 5.40m), ("2028-03-10", -3)], Billed);
    }

    [Fact]
    public void N3_a_supply_that_has_closed_gets_no_bill_to_charge_it_alone() =>
        Assert.Equal(
            Day("2028-02-10"),
            _story.Ends("2028-01-31").Until("2028-02-20").Receive(Auction(0.0075m)).Until("2028-04-10").Last.Issued
        );

    [Fact]
    public void N3_estimated_kWh_do_not_count()
    {
        var office = new Office(Story.Garage, RoundTariffs.All)
            .Receive(Flow.Reading("2026-12-31", "0/0/0"), Flow.Reading("2027-10-31", "1000/0/0"))
            .Receive(Auction(0.0075m));

        Assert.Equal(4.50m, office.Run(Day("2028-01-10")).Bills.Sum(bill => bill.Other));
    }

    private static InputFile Auction(decimal price) =>
        Files.Rates(RoundTariffs.Row("GO_AUCTION,all,energy", Days("2027-01-01", "2027-12-31"), price));
}
