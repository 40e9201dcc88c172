using Billing.Supplies.SupplyContracts;

namespace Billing.UnitTests.Plans;

/// <summary>
/// At 150 kWh a month costs 44, so a year of instalments of 33 leaves a debit of 132, which is 11 a month.
/// </summary>
public class RataFissaUpdateTests
{
    [Fact]
    public void P8_bills_10_to_12_show_the_next_instalment_and_bill_13_charges_it_while_the_cushion_runs_on()
    {
        var story = new Story(Story.RataFissa, 150).Until("2028-01-10");

        Assert.Equal([.. new decimal?[9], 55, 55, 55, null], story.Bills.Select(bill => bill.NextInstalment));
        Assert.Equal(
            (55m, -77m, 1, 1800m),
            (story.Last.Total, story.Last.Cushion, story.Last.Plan!.Number, story.Last.Plan.AnnualKwh)
        );
        Assert.Equal(["settled", "running"], story.States);
    }

    [Fact]
    public void P8_month_12_is_estimated_and_what_it_really_used_only_moves_the_cushion()
    {
        var story = new Story(Story.RataFissa, 167, history: false).Until("2027-12-10");
        story.Kwh = 500;

        story.Until("2028-01-10");

        // Eleven months of 47.75 make 5.5 kWh a day, so December is 170.5 kWh and 48.51. A twelfth of the year is
        // 167.292 kWh, and 47.81.
        Assert.Equal(
            (2007.5m, 47.81m, 396 - 525.25m - 48.51m),
            (story.Years[0].Update!.AnnualKwh, story.Years[0].Update!.Plain, story.Years[0].Update!.Balance)
        );
        Assert.Equal((62.62m, 396 + 62.62m - 525.25m - 121), (story.Last.Total, story.Last.Cushion));
    }

    [Fact]
    public void P8_the_next_instalment_takes_the_rates_of_the_day_of_bill_12_and_the_terms_of_the_coming_year()
    {
        var story = new Story(
            Story.RataFissa,
            150,
            RoundTariffs.All.WithMadeUpRates("DIS,business,energy,2027-12-11,2031-12-31,0.5")
        );
        story.Office.Change(new TermsChange { From = Day("2028-01-01"), Use = Use.OtherUse });

        Assert.Equal(48.8m + 11, story.Until("2028-01-10").Last.Instalment);
    }

    [Fact]
    public void P8_it_repeats_every_year()
    {
        var story = new Story(Story.RataFissa, 150).Until("2029-01-10");

        Assert.Equal((44m, 44m, 44m), (story["2028-12"].NextInstalment, story.Last.Total, story.Last.Cushion));
        Assert.Equal(["settled", "settled", "running"], story.States);
    }

    [Fact]
    public void P8_a_supply_that_is_known_to_end_within_the_year_is_shown_no_next_instalment() =>
        Assert.All(new Story(Story.RataFissa, 150).Ends("2027-10-31").Until("2027-11-10").Bills, bill =>
            Assert.Null(bill.NextInstalment)
        );

    [Fact]
    public void P8_a_customer_who_is_leaving_the_plan_is_shown_no_next_instalment()
    {
        var story = new Story(Story.RataFissa, 150).Until("2027-12-05").Chooses(PaymentOption.Variable);

        var twelfth = story.Until("2027-12-10").Last;

        Assert.Equal((33m, null, null), (twelfth.Total, twelfth.NextInstalment, twelfth.Plan!.Summary));
        Assert.Empty(story.Years[0].Attention);
        Assert.StartsWith("the plan ends", story.Years[0].NextStep);
        Assert.Equal(132, story.Until("2028-01-10").Last.Total);
    }

    [Theory]
    [InlineData("2028-01-09", null)]
    [InlineData("2028-01-10", 55)]
    public void P8_the_next_instalment_is_shown_only_if_the_supply_lasts_until_bill_13(string lastDay, int? next) =>
        Assert.Equal(
            (decimal?)next,
            new Story(Story.RataFissa, 150).Ends(lastDay).Until("2027-12-10").Last.NextInstalment
        );

    [Theory]
    [InlineData("2027-12-20", new[] { 55, 55, 55 })]
    [InlineData("2028-01-20", new[] { 33, 55, 55 })]
    [InlineData("2028-02-20", new[] { 33, 33, 55 })]
    public void P10_the_old_instalment_goes_on_until_the_update_can_be_worked_out(string rateArrives, int[] instalments)
    {
        var story = new Story(Story.RataFissa, 150, RoundTariffs.Lacking(capacity: "2027-11")).Until(rateArrives);
        Assert.Equal(
            (33m, null, "overdue"),
            (story["2027-12"].Total, story["2027-12"].NextInstalment, story.Years[0].State)
        );

        story.Receive(RoundTariffs.Capacity(Month("2027-11"))).Until("2028-03-10");

        Assert.Equal(instalments.Select(amount => (decimal)amount), story.Bills.Skip(12).Select(bill => bill.Total));
        Assert.Equal(["settled", "running"], story.States);
    }

    [Fact]
    public void P10_an_update_that_is_over_a_year_late_takes_in_both_years()
    {
        var story = new Story(Story.RataFissa, 150, RoundTariffs.Lacking(capacity: "2027-11")).Until("2029-01-20");
        Assert.Equal(["overdue", "overdue", "running"], story.States);

        story.Receive(RoundTariffs.Capacity(Month("2027-11"))).Until("2029-02-10");

        Assert.Equal(44 + 22, story.Last.Total);
        Assert.Equal(["settled", "settled", "running"], story.States);
    }

    [Fact]
    public void P10_the_update_waits_while_a_billed_months_readings_are_disputed()
    {
        var story = new Story(Story.RataFissa, 150)
            .Until("2027-11-20")
            .Rectify("2027-01-31", 400)
            .Until("2028-01-20")
            .Rectify("2027-01-31", 150, sequence: 2)
            .Until("2028-02-10");

        Assert.Equal([33, 55], story.Bills.Skip(12).Select(bill => bill.Total));
    }
}
