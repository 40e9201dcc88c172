using Billing.Pricing.Bills;

namespace Billing.UnitTests.Pricing;

public class BillAmountTests
{
    [Fact]
    public void A_bill_adds_its_sections_and_VAT_and_keeps_the_canone_outside_the_total()
    {
        var month = new SupplyMonth(Example.Resident with { Canone = true, Bonus = SocialBonus.OneOrTwo });

        var bill = BillAmounts.Of([MonthTotals.Of(month.Cost())], [], [], 0);

        // VAT is 10% of 59.49.
        Assert.Equal(
            [53.33m, 10.79m, 6.63m, 1.14m, -12.40m, 5.95m, 65.44m, 9m, 74.44m],
            [bill.Sale, bill.Network, bill.System, bill.Excise, bill.Bonus, bill.Vat, bill.Total, bill.Canone, bill.Due]
        );
    }

    [Fact]
    public void VAT_is_rounded_once_for_the_bill_and_not_for_each_month() =>
        Assert.Equal(2.01m, BillAmounts.Of([Costing(10.05m), Costing(10.05m)], [], [], 0).Vat);

    [Fact]
    public void VAT_may_be_negative_and_rounds_away_from_zero() =>
        Assert.Equal(-1.03m, BillAmounts.Of([Costing(-10.25m)], [], [], 0).Vat);

    [Fact]
    public void A_recalculation_keeps_the_VAT_rate_of_its_own_month() =>
        Assert.Equal(
            [new VatLine(0.1m, 5, 0.5m), new VatLine(0.22m, 100, 22)],
            BillAmounts.Of([Costing(100, 0.22m)], [Costing(45).Less(Costing(40))], [], 0).VatLines
        );

    [Fact]
    public void A_month_that_moves_to_another_VAT_rate_gives_back_the_old_VAT()
    {
        var bill = BillAmounts.Of([], [Costing(100, 0.22m).Less(Costing(100))], [], 0);

        Assert.Equal((0m, 12m), (bill.Recalculations, bill.Vat));
    }

    [Fact]
    public void An_item_outside_VAT_is_in_the_total_and_bears_none()
    {
        var bill = BillAmounts.Of([Costing(100)], [], [new Charged(30, null), new Charged(20, 0.1m)], 0);

        Assert.Equal((50m, 12m, 162m), (bill.Other, bill.Vat, bill.Total));
    }

    [Theory]
    [InlineData(100, 19, 100, 0)]
    [InlineData(100, 119, 0, 0)]
    [InlineData(100, 200, 0, 81)]
    [InlineData(-100, 5, 0, 106)]
    public void A_credit_comes_off_the_total_and_the_canone_and_the_rest_carries_on(
        decimal sale,
        decimal credit,
        decimal due,
        decimal left
    )
    {
        var bill = BillAmounts.Of([Costing(sale) with { Canone = 9 }], [], [], credit);

        Assert.Equal((due, left), (bill.Due, bill.CreditLeft));
    }

    private static MonthTotals Costing(decimal sale, decimal vatRate = 0.1m) =>
        new(0, 0, sale, 0, 0, 0, 0, 0, [new Charged(sale, vatRate)], []);
}
