using Billing.Invoicing.Bills;

namespace Billing.UnitTests.Plans;

/// <summary>
/// At 160 kWh a month costs 55.20, or 60.72 with VAT. Eleven such months leave 112.08 of the year's 780 for December.
/// </summary>
public class ConguaglioTests
{
    [Fact]
    public void D4_the_canone_and_the_bonus_are_outside_the_instalment_and_the_cushion()
    {
        var bill = new Story(Story.Dodeka with { Canone = true, Bonus = SocialBonus.OneOrTwo }, 160)
            .Until("2027-02-10")
            .Last;

        Assert.Equal((65 - 6.82m, 9m, 65 - 6.82m + 9, 130 - 60.72m), (bill.Total, bill.Canone, bill.Due, bill.Cushion));
    }

    [Fact]
    public void D5_a_credit_goes_whole_on_bill_13_and_leaves_the_cushion()
    {
        var story = new Story(Story.Dodeka, 160).Until("2028-02-10");

        Assert.Equal((65 - 51.36m, 65m, 65m), (story["2028-01"].Total, story["2028-01"].Cushion, story.Last.Total));
        Assert.Equal(["settled", "running"], story.States);
    }

    [Fact]
    public void D5_a_credit_larger_than_the_bill_is_carried_on()
    {
        // 140 kWh cost 55.88, so the credit is 109.44.
        var story = new Story(Story.Dodeka, 140).Until("2028-02-10");

        Assert.Equal([(0, 44.44m), (20.56m, 0)], story.Bills.Skip(12).Select(bill => (bill.Due, bill.CreditLeft)));
    }

    [Theory]
    [InlineData(210.98, 20, 20)]
    [InlineData(192.80, 16.67, 16.65)]
    [InlineData(110.99, 1.67, 1.66)]
    public void D5_debits_of_120_100_and_10_01_go_in_six_parts_from_bill_13_the_last_taking_the_odd_cents(
        decimal december,
        decimal part,
        decimal last
    )
    {
        var story = WithDecemberAt(december).Until("2028-07-10");

        Assert.Equal(
            [.. Enumerable.Repeat(65 + part, 5), 65 + last, 65],
            story.Bills.Skip(12).Select(bill => bill.Total)
        );
        Assert.Equal(65, story["2028-01"].Cushion);
    }

    [Fact]
    public void D5_a_debit_of_exactly_10_is_cancelled_by_a_discount()
    {
        var story = WithDecemberAt(110.98m).Until("2028-02-10");

        Assert.Equal(
            [(ItemKind.Instalment, 65), (ItemKind.Settlement, 10), (ItemKind.Waiver, -10)],
            story["2028-01"].Plan!.Items.Select(item => (item.Kind, item.Amount))
        );
        Assert.Equal((65m, 65m, 65m), (story["2028-01"].Total, story["2028-01"].Cushion, story.Last.Total));
    }

    [Fact]
    public void D5_a_year_that_comes_out_even_settles_nothing() =>
        Assert.Equal(
            ItemKind.Instalment,
            Assert.Single(WithDecemberAt(101.89m).Until("2028-01-10").Last.Plan!.Items).Kind
        );

    [Fact]
    public void D5_it_repeats_every_year_and_takes_in_corrections_of_the_year_before()
    {
        var story = new Story(Story.Dodeka, 160)
            .Until("2028-03-20")
            .Receive(Files.Rates("SIGMA1,domestic,fixed,2027-06-01,2027-06-30,126.96"))
            .Until("2029-01-10");

        Assert.Equal((10m, 65m), (story["2028-04"].Recalculations, story["2028-04"].Total));
        Assert.Equal(65 - 51.36m + 11, story.Last.Total);
    }

    [Fact]
    public void D5_a_missing_PUN_delays_the_settlement_and_never_the_instalment()
    {
        var story = new Story(Story.Dodeka, 160, RoundTariffs.Lacking(pun: "2027-12")).Until("2028-02-20");
        Assert.Equal(["awaiting-months", "running"], story.States);

        story.Receive(RoundTariffs.Pun(Month("2027-12"))).Until("2028-03-10");

        Assert.Equal(
            [(0, 65), (160, 65), (320, 65 - 51.36m)],
            story.Bills.Skip(12).Select(bill => (bill.Kwh, bill.Total))
        );
    }

    [Fact]
    public void D5_the_settlement_waits_while_a_billed_months_readings_are_disputed()
    {
        var story = new Story(Story.Dodeka, 160)
            .Until("2027-12-20")
            .Rectify("2027-01-31", 400)
            .Until("2028-01-20")
            .Rectify("2027-01-31", 160, sequence: 2)
            .Until("2028-02-10");

        Assert.Equal([65, 65 - 51.36m], story.Bills.Skip(12).Select(bill => bill.Total));
    }

    [Fact]
    public void D6_the_closing_bill_settles_the_cushion_and_the_unpaid_parts_in_one_sum()
    {
        var story = WithDecemberAt(210.98m).Ends("2028-02-29").Until("2028-07-10");

        Assert.Equal(
            (BillKind.Closing, Day("2028-03-10"), (4 * 20) - (2 * 4.28m)),
            (story.Last.Kind, story.Last.Issued, story.Last.Total)
        );
        Assert.Equal(["settled", "closed"], story.States);
    }

    [Theory]
    [InlineData(110.98, 0)]
    [InlineData(110.99, 10.01)]
    public void D6_a_debit_of_up_to_10_is_cancelled_on_the_closing_bill_too(decimal december, decimal due)
    {
        var story = WithDecemberAt(december).Ends("2027-12-31").Until("2028-01-10");

        Assert.Equal((BillKind.Closing, due), (story.Last.Kind, story.Last.Total));
        new Audit(story.Office.Ledger, canoneInside: false).Verifies();
    }

    [Fact]
    public void D6_a_small_unpaid_part_is_not_cancelled_with_the_cushions_debit()
    {
        // Five parts of 10.01 are unpaid. At 200 kWh January costs 70.40, which is 5.40 over its instalment.
        var story = WithDecemberAt(110.99m).Until("2028-01-10").Ends("2028-01-31");
        story.Kwh = 200;

        var closing = story.Until("2028-02-10").Last;

        Assert.Equal((10.01m - 1.67m, 5.40m), (closing.Total, closing.Plan!.Summary!.Waived));
    }

    [Fact]
    public void D6_a_correction_after_the_closing_bill_is_billed_however_small()
    {
        var story = WithDecemberAt(110.98m).Ends("2027-12-31").Until("2028-01-20");

        var bill = story.Receive(Files.Rates(DecemberAt(113.98m))).Until("2028-02-10").Last;

        var summary = bill.Plan!.Summary!;
        Assert.Equal((3.30m, 13.30m, 10m), (bill.Total, summary.Debit, summary.Waived));
    }

    [Theory]
    [InlineData(183.71, 10, 10, 10)]
    [InlineData(201.89, 16.67, 16.67, 16.66)]
    [InlineData(160.98, 1.67, 1.67, 1.66)]
    [InlineData(156.44, 0, 0, 0)]
    [InlineData(110.98, -50, 0, 0)]
    public void D5_a_correction_comes_off_the_unbilled_parts_in_equal_shares_and_any_excess_is_credited_at_once(
        decimal december,
        decimal april,
        decimal may,
        decimal june
    )
    {
        var story = WithDecemberAt(210.98m).Until("2028-03-20").Receive(Files.Rates(DecemberAt(december)));

        story.Until("2029-01-10");

        Assert.Equal([65 + april, 65 + may, 65 + june, 65], story.Bills.Skip(15).Take(4).Select(bill => bill.Total));
        Assert.Equal(65 - 51.36m, story.Last.Total);
        Assert.Equal(april + may + june - 60, story["2028-04"].Plan!.Summary!.Corrections);
        var audit = new Audit(story.Office.Ledger, canoneInside: false);
        audit.EverySummaryAddsUp();
        audit.Verifies();
    }

    [Fact]
    public void D5_a_correction_that_only_takes_back_an_earlier_rise_leaves_the_parts_as_they_are()
    {
        var story = WithDecemberAt(210.98m).Until("2028-01-20").Receive(Files.Rates(DecemberAt(250)));

        story.Until("2028-02-20").Receive(Files.Rates(DecemberAt(210.98m))).Until("2028-06-10");

        Assert.All(story.Bills.Skip(12), bill => Assert.Equal(85, bill.Total));
    }

    [Fact]
    public void D5_a_correction_after_the_last_part_stays_in_the_cushion()
    {
        var story = WithDecemberAt(210.98m).Until("2028-06-20").Receive(Files.Rates(DecemberAt(183.71m)));

        var july = story.Until("2028-07-10").Last;

        Assert.Equal((65m, 65 + (6 * 4.28m) + 30), (july.Total, july.Cushion));
    }

    [Fact]
    public void D6_a_correction_comes_off_the_unpaid_parts_on_the_closing_bill_too()
    {
        var story = WithDecemberAt(210.98m).Ends("2028-02-29").Until("2028-02-20");

        var closing = story.Receive(Files.Rates(DecemberAt(183.71m))).Until("2028-03-10").Last;

        Assert.Equal((50 - (2 * 4.28m), 50m), (closing.Total, closing.Plan!.Summary!.EarlierParts));
    }

    /// <param name="cost">Before VAT. The month's fixed network charge makes up the difference.</param>
    internal static Story WithDecemberAt(decimal cost) =>
        new(Story.Dodeka, 160, RoundTariffs.All.WithMadeUpRates(DecemberAt(cost)));

    private static string DecemberAt(decimal cost) =>
        RoundTariffs.Row("SIGMA1,domestic,fixed", Days("2027-12"), 6.96m + (12 * (cost - 55.2m)));
}
