using Billing.Invoicing.Bills;
using Billing.UnitTests.Plans;

namespace Billing.UnitTests.Extras;

/// <summary>The first PLACET bill is on 10 March 2027, and due on the 30th.</summary>
public class DepositTests
{
    [Theory]
    [InlineData(Payment.Transfer, SocialBonus.None, 51.75)]
    [InlineData(Payment.Transfer, SocialBonus.OneOrTwo, 23.40)]
    [InlineData(Payment.DirectDebit, SocialBonus.None, 0)]
    [InlineData(Payment.PostalMandate, SocialBonus.None, 0)]
    [InlineData(Payment.CardMandate, SocialBonus.None, 0)]
    public void M6_the_first_bill_alone_has_11_50_a_kW_or_5_20_with_the_bonus_and_nothing_with_a_mandate(
        Payment payment,
        SocialBonus bonus,
        decimal deposit
    ) =>
        Assert.Equal(
            [deposit, 0],
            new Story(Story.Placet with { Kw = 4.5m, Payment = payment, Bonus = bonus, Iban = Example.Iban }, 100)
                .Until("2027-05-10")
                .Bills.Select(bill => bill.Other)
        );

    [Fact]
    public void M6_it_comes_back_on_the_closing_bill_outside_VAT_with_interest_at_each_days_legal_rate()
    {
        var story = new Story(Story.Placet, 100, RoundTariffs.WithInterest).Ends("2028-01-31").Until("2028-04-10");

        // 34.50 * (277 days at 2% + 40 at 5%) / 365 = 0.7127.
        Assert.Equal([(OneOffKind.DepositReturn, -34.5m), (OneOffKind.DepositInterest, -0.71m)], ItemsOf(story.Last));
        Assert.Equal((Day("2028-02-10"), 39.83m + 3.98m - 35.21m), (story.Last.Issued, story.Last.Total));
    }

    [Fact]
    public void The_closing_bill_waits_for_a_missing_legal_rate_and_is_issued_on_the_day_that_it_arrives()
    {
        var story = new Story(Story.Placet, 100).Ends("2027-03-31").Until("2027-04-20");
        Assert.Equal(["the rate LEGAL_INTEREST (ratio) for 2027-03-30 to 2027-04-09"], story.Office.WaitsFor);

        story.Receive(Files.Rates("LEGAL_INTEREST,all,ratio,2027-01-01,2027-12-31,0.1"));

        // 34.50 * 21 days at 10% / 365 = 0.1985.
        Assert.Equal(
            (Day("2027-04-20"), BillKind.Closing, -34.70m),
            (story.Last.Issued, story.Last.Kind, story.Last.Other)
        );
    }

    [Fact]
    public void It_comes_back_once_it_is_no_longer_owed_and_is_asked_for_again_when_it_is()
    {
        var story = new Story(Story.Placet, 100, RoundTariffs.WithInterest)
            .Until("2027-04-01")
            .Changes(new() { From = Day("2027-04-01"), Payment = Payment.CardMandate })
            .Until("2027-08-01")
            .Changes(new() { From = Day("2027-08-01"), Payment = Payment.Transfer })
            .Until("2027-11-10");

        // 34.50 * 41 days at 2% / 365 = 0.0775.
        Assert.Equal([34.5m, -34.58m, 0, 34.5m, 0], story.Bills.Select(bill => bill.Other));
    }

    [Fact]
    public void A_bill_that_is_not_the_last_does_not_wait_for_the_legal_rate_and_leaves_the_return_to_the_next()
    {
        var story = new Story(Story.Placet, 100)
            .Until("2027-04-01")
            .Does(registry => registry.Waive(OneOffKind.Deposit))
            .Until("2027-05-10")
            .Receive(Files.Rates("LEGAL_INTEREST,all,ratio,2027-01-01,2027-12-31,0"))
            .Until("2027-09-10");

        Assert.Equal([34.5m, 0, -34.5m, 0], story.Bills.Select(bill => bill.Other));
    }

    [Fact]
    public void A_supply_whose_first_bill_is_its_last_pays_none() =>
        Assert.Empty(Assert.Single(new Story(Story.Placet, 100).Ends("2027-01-31").Until("2027-03-10").Bills).Items);

    [Theory]
    [InlineData(16.4, 0)]
    [InlineData(16.5, 34.75)]
    public void N5_from_16_5_kW_the_deposit_is_the_gross_cost_of_a_twelfth_of_the_year(decimal kw, decimal deposit) =>
        Assert.Equal(
            [deposit, 0],
            new Story(Story.Garage with { Kw = kw, AvailableKw = kw }, 250)
                .Until("2027-03-10")
                .Bills.Select(bill => bill.Other)
        );

    [Fact]
    public void N5_the_supplier_may_waive_it() =>
        Assert.Empty(
            new Story(Story.Garage with { Kw = 16.5m, AvailableKw = 16.5m }, 250)
                .Does(registry => registry.Waive(OneOffKind.Deposit))
                .Until("2027-02-10")
                .Last.Items
        );

    private static IEnumerable<(OneOffKind Kind, decimal Amount)> ItemsOf(Bill bill) =>
        bill.Items.Select(item => (item.Kind, item.Amount));
}
