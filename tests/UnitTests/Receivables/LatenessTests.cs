using Billing.Invoicing.Bills;
using Billing.Invoicing.Dunning;
using Billing.UnitTests.Plans;

namespace Billing.UnitTests.Receivables;

public sealed class LatenessTests
{
    private static readonly ArrearsSettings Settings = new();

    [Fact]
    public void A_late_bill_is_worth_6_then_2_for_each_5_days_up_to_20_then_40_and_60() =>
        Assert.Equal(
            [0, 6, 6, 8, 8, 10, 20, 20, 40, 40, 60],
            new[] { 0, 1, 10, 11, 15, 16, 41, 45, 46, 90, 91 }.Select(late => Owed(Settings.LateBill, 45 + late))
        );

    [Fact]
    public void A_late_closing_bill_is_worth_4_then_2_for_each_10_days_up_to_22() =>
        Assert.Equal(
            [0, 4, 4, 6, 6, 8, 20, 22, 22],
            new[] { 0, 1, 10, 11, 20, 21, 90, 91, 400 }.Select(late => Owed(Settings.LateClosingBill, 42 + late))
        );

    [Fact]
    public void The_next_bill_credits_a_late_one_once_and_outside_VAT()
    {
        var story = new Story(Story.Placet with { Payment = Payment.PostalMandate }, 100).DownUntil("2027-04-20");
        story.Office.Run(Day("2027-04-20"));
        story.Until("2027-07-10");

        Assert.Equal(
            ["", "indemnity -6.00 ", ""],
            story.Bills.Select(bill =>
                string.Concat(bill.Items.Select(item => $"{item.Kind.Word()} {item.Amount} {item.VatRate}"))
            )
        );
    }

    [Fact]
    public void A_late_closing_bill_credits_itself()
    {
        var story = new Story(Story.Variable, 100).Ends("2027-01-31").DownUntil("2027-03-25");

        var bill = Assert.Single(story.Office.Run(story.Today).Bills);

        Assert.Equal((BillKind.Closing, -6, 27), (bill.Kind, bill.Other, bill.Total));
    }

    [Fact]
    public void What_is_billed_for_days_over_two_years_old_is_shown_apart()
    {
        var story = new Story(Story.Variable, 100).DownUntil("2029-02-15");

        var bill = Assert.Single(story.Office.Run(story.Today).Bills);

        // All of January 2027, and half of its February, at 33 EUR a month.
        Assert.Equal((25 * 33, 49.50m), (bill.Due, bill.Prescribed));
    }

    private static decimal Owed(LateBillScale scale, int days) =>
        -scale.Indemnity("id", Day("2027-01-31"), Day("2027-01-31").PlusDays(days), "source")?.Amount ?? 0;
}
