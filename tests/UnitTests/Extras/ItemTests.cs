using Billing.Invoicing.Bills;
using Billing.Invoicing.Plans;
using Billing.Invoicing.Receivables.Refunds;
using Billing.Supplies.Extras;
using Billing.UnitTests.Plans;

namespace Billing.UnitTests.Extras;

public class ItemTests
{
    [Theory]
    [InlineData(OneOffKind.DistributorWork, null, 20.05, 55.06)]
    [InlineData(OneOffKind.Cmor, null, 20.05, 53.05)]
    [InlineData(OneOffKind.Indemnity, null, -20.05, 12.95)]
    [InlineData(OneOffKind.Charge, true, 20.05, 55.06)]
    [InlineData(OneOffKind.Charge, false, 20.05, 53.05)]
    [InlineData(OneOffKind.Credit, false, -20.05, 12.95)]
    public void An_item_goes_once_on_the_next_bill_with_its_sign_and_its_VAT_on_a_plan_too(
        OneOffKind kind,
        bool? taxable,
        decimal other,
        decimal total
    ) =>
        Assert.All([Story.Variable, Story.RataFissa], order =>
            Assert.Equal(
                [(other, total), (0, 33)],
                new Story(order, 100)
                    .Until("2027-01-20")
                    .Adds(kind, 20.05m, taxable)
                    .Until("2027-03-10")
                    .Bills.TakeLast(2)
                    .Select(bill => (bill.Other, bill.Total))
            )
        );

    [Fact]
    public void P14_the_distributors_work_is_a_line_of_its_own_and_leaves_the_cushion_alone()
    {
        var story = new Story(Story.RataFissa, 100).Adds(OneOffKind.DistributorWork, 27.59m).Until("2027-01-10");

        var line = Assert.Single(story.Office.LinesOf(story.Last), line => line.Section == Section.Other);
        Assert.Equal(
            ("DISTRIBUTOR_WORK", 27.59m, 0.1m, 63.35m, 33),
            (line.Component, line.Amount, line.VatRate, story.Last.Total, story.Last.Cushion)
        );
    }

    [Fact]
    public void The_same_key_adds_an_item_once_and_never_another()
    {
        var (registry, item) = (ContractRegistry.With(Story.Variable), new AddItem(OneOffKind.Cmor, 20, "made up"));

        Assert.Empty(registry.Add(item, "key").Concat(registry.Add(item, "key")));
        Assert.Equal(
            ["this Idempotency-Key was used for another item"],
            registry.Add(item with { Amount = 21 }, "key")
        );
        Assert.Single(registry.Message.Items);
    }

    [Fact]
    public void An_item_that_cannot_be_billed_is_refused() =>
        Assert.All<(AddItem Item, string Cause)>(
            [
                (new(OneOffKind.Charge, 0, "made up", true), "amount must be"),
                (new(OneOffKind.Charge, 1.005m, "made up", true), "whole cents"),
                (new(OneOffKind.Charge, 1, " ", true), "reason is blank"),
                (new(OneOffKind.Credit, 1, "made up"), "say whether it is taxable"),
                (new(OneOffKind.Cmor, 1, "made up", true), "cmor is outside VAT"),
                (new(OneOffKind.DepositReturn, 1, "made up", false), "kind must be"),
            ],
            each => Assert.Contains(each.Cause, Assert.Single(ContractRegistry.With(Story.Variable).Add(each.Item)))
        );

    [Theory]
    [InlineData(PaymentOption.Variable)]
    [InlineData(PaymentOption.Instalment)]
    public void After_the_closing_bill_an_item_gets_one_bill_of_its_own(PaymentOption option)
    {
        var story = new Story(Story.Variable with { Option = option }, 100)
            .Ends("2027-01-31")
            .Until("2027-02-20")
            .Adds(OneOffKind.DistributorWork, 10)
            .Until("2027-05-10");

        Assert.Equal((Day("2027-03-10"), BillKind.Closing, 11), (story.Last.Issued, story.Last.Kind, story.Last.Due));
    }

    [Fact]
    public void An_item_takes_the_VAT_of_the_last_day_of_supply_and_not_of_a_change_dated_after_it()
    {
        var story = new Story(Story.Variable, 100)
            .Changes(new() { From = Day("2027-02-01"), Use = Use.OtherUse })
            .Ends("2027-01-31")
            .Adds(OneOffKind.DistributorWork, 10)
            .Until("2027-02-10");

        Assert.Equal(33 + 11, story.Last.Total);
    }

    [Fact]
    public void A_credit_carries_on_and_only_what_the_closing_bill_leaves_is_refunded_and_only_once()
    {
        var story = new Story(Story.Variable with { Iban = Example.Iban }, 100)
            .Adds(OneOffKind.Credit, 100, taxable: true)
            .Ends("2027-02-28")
            .Until("2027-03-10")
            .Adds(OneOffKind.Cmor, 5)
            .Until("2027-04-10");

        Assert.Equal(
            [(0, null), (0, 110 - 33 - 33), (5, null)],
            story.Bills.Select(bill => (bill.Due, Refund.FromBill(bill)?.Amount))
        );
        Assert.Equal(Example.Iban, Refund.FromBill(story.Bills[1])!.Iban);
    }

    [Fact]
    public void A_payout_is_refunded_less_the_arrears_set_off_against_it()
    {
        var story = new Story(Story.RataFissa, 50)
            .Until("2027-11-20")
            .Chooses(PlanChoice.Arrears, 32)
            .Until("2028-01-10");

        // Each month costs 22, against an instalment of 33.
        Assert.Equal((12 * 11) - 32, Assert.Single(story.Bills.Select(Refund.FromBill).OfType<Refund>()).Amount);
    }
}
