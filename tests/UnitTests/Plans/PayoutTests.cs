using Billing.Invoicing.Bills;
using Billing.Invoicing.Plans;

namespace Billing.UnitTests.Plans;

/// <summary>
/// At 80 kWh a month costs 28.60, so a year of instalments of 33 leaves a credit of 52.80, which is 4.40 a month.
/// </summary>
public class PayoutTests
{
    [Fact]
    public void P9_a_credit_lowers_the_instalment_by_default() => IsNotPaidOut(InCredit());

    [Theory]
    [InlineData("2027-03-20", 28.6)]
    [InlineData("2027-12-20", 24.2)]
    public void P9_a_payout_is_a_credit_note_on_the_day_of_bill_13_and_the_instalment_is_then_the_plain_quote(
        string chosenOn,
        decimal onBill12
    )
    {
        var story = AsksForPayout(InCredit().Until(chosenOn)).Until("2028-01-10");

        var note = story.Bills[^2];
        Assert.Equal(
            (BillKind.CreditNote, Day("2028-01-10"), -52.8m, -4.8m, 0m),
            (note.Kind, note.Issued, note.Total, note.Vat, note.CreditLeft)
        );
        Assert.Equal((onBill12, 28.6m, 28.6m), (story["2027-12"].NextInstalment, story.Last.Due, story.Last.Cushion));
    }

    [Fact]
    public void P9_the_payout_is_bill_12s_balance_whatever_month_12_really_used()
    {
        var story = AsksForPayout(InCredit()).Until("2027-12-10");
        story.Kwh = 180;

        story.Until("2028-01-10");

        Assert.Equal((-52.8m, 28.6m - 22), (story.Bills[^2].Total, story.Last.Cushion));
    }

    [Fact]
    public void P9_a_payout_to_an_account_that_the_office_has_not_confirmed_is_not_made()
    {
        var story = InCredit().Chooses(PlanChoice.Payout);

        Assert.Equal(["confirm the account for a payout"], story.Years[0].Attention);
        IsNotPaidOut(story);
    }

    [Fact]
    public void P9_the_customer_may_change_the_choice() =>
        IsNotPaidOut(AsksForPayout(InCredit()).Until("2027-12-20").Chooses(PlanChoice.Reduce));

    [Fact]
    public void P9_the_choice_stands_from_year_to_year_and_a_debit_is_never_paid_out()
    {
        var story = AsksForPayout(new Story(Story.RataFissa, 150)).Until("2028-01-10");
        story.Kwh = 100;

        story.Until("2029-01-10");

        // 12 x (55 - 33) - 132, with December estimated at last year's 44 and not at 33.
        Assert.Equal(-121, Assert.Single(story.Bills, bill => bill.Kind == BillKind.CreditNote).Total);
    }

    [Theory]
    [InlineData(1800, 0, 0)]
    [InlineData(1812, 266.76, 22)]
    public void P9_a_credit_is_paid_out_anyway_if_the_instalment_would_be_below_zero(
        decimal declared,
        decimal payout,
        decimal instalment
    )
    {
        // A month costs 22, against instalments of 44 or 44.23. Each line is rounded, so 151 kWh are 21.90 + 8.31 + 10.
        var story = new Story(Story.RataFissa with { AnnualKwh = declared }, 50).Until("2028-01-10");

        Assert.Equal(
            (-payout, instalment),
            (story.Bills.Where(bill => bill.Kind == BillKind.CreditNote).Sum(note => note.Total), story.Last.Total)
        );
    }

    [Theory]
    [InlineData(20, 20, 0)]
    [InlineData(60, 52.8, 7.2)]
    public void P9_with_a_bill_under_formal_notice_the_credit_is_paid_out_and_the_arrears_are_set_off(
        decimal arrears,
        decimal setOff,
        decimal left
    )
    {
        var story = InCredit().Chooses(PlanChoice.Arrears, arrears).Until("2028-01-10");

        Assert.Equal((-52.8m, setOff, 28.6m), (story.Bills[^2].Total, story.Bills[^2].Plan!.SetOff, story.Last.Due));
        Assert.Equal(left, story.Office.Ledger.Years[^1].Year.Arrears);
    }

    [Fact]
    public void P9_arrears_that_were_paid_force_no_payout() =>
        IsNotPaidOut(InCredit().Chooses(PlanChoice.Arrears, 20).Until("2027-12-20").Chooses(PlanChoice.Arrears, 0));

    [Theory]
    [InlineData("2028-01-20")]
    [InlineData("2029-01-20")]
    public void P9_arrears_are_set_off_once_even_if_the_update_was_late(string rateArrives)
    {
        var story = new Story(Story.RataFissa, 80, RoundTariffs.Lacking(capacity: "2027-11"))
            .Chooses(PlanChoice.Arrears, 20)
            .Until(rateArrives);

        story.Receive(RoundTariffs.Capacity(Month("2027-11"))).Until("2029-02-10");

        Assert.Equal(
            [(-52.8m, 20m)],
            story
                .Bills.Where(bill => bill.Kind == BillKind.CreditNote)
                .Select(note => (note.Total, note.Plan!.SetOff!.Value))
        );
    }

    [Fact]
    public void P9_a_choice_that_is_repeated_or_out_of_place_is_refused_with_the_clause()
    {
        Assert.Equal("P9 (art. 4 C ii): the choice is reduce already", InCredit().RefusalOf(PlanChoice.Reduce));
        Assert.Equal(
            "P9 (art. 4 C ii): no payout is waiting for its account to be confirmed",
            AsksForPayout(InCredit()).RefusalOf(PlanChoice.ConfirmPayoutAccount)
        );
        Assert.StartsWith(
            "P9",
            new Story(Story.RataFissa with { Option = PaymentOption.Variable }, 80).RefusalOf(PlanChoice.Payout)
        );
        Assert.StartsWith("P9", InCredit().Ends("2027-01-31").Until("2027-02-10").RefusalOf(PlanChoice.Payout));
    }

    private static Story InCredit() => new(Story.RataFissa, 80);

    private static Story AsksForPayout(Story story) =>
        story.Chooses(PlanChoice.Payout).Chooses(PlanChoice.ConfirmPayoutAccount);

    private static void IsNotPaidOut(Story story)
    {
        story.Until("2028-01-10");
        Assert.Equal((13, 24.2m, 77m), (story.Bills.Count, story.Last.Due, story.Last.Cushion));
    }
}
