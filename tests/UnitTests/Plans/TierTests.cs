using Billing.Invoicing.Plans;

namespace Billing.UnitTests.Plans;

/// <summary>At 300 kWh a month costs 94.60, which is 29.60 over the middle tier.</summary>
public class TierTests
{
    [Theory]
    [InlineData(1500, 45, 55)]
    [InlineData(1501, 65, 75)]
    [InlineData(2500, 65, 75)]
    [InlineData(2501, 95, 105)]
    [InlineData(4000, 95, 105)]
    public void D3_the_table_gives_the_instalment_in_advance_with_taxes_and_VAT_inside(
        decimal annualKwh,
        decimal resident,
        decimal nonResident
    ) =>
        Assert.Equal(
            [resident, nonResident],
            new[] { Use.Resident, Use.NonResident }.Select(use =>
                new Story(Story.Dodeka with { AnnualKwh = annualKwh, Use = use }, 100, history: false)
                    .Until("2027-01-10")
                    .Last.Due
            )
        );

    [Fact]
    public void D3_the_SIIs_annual_kWh_set_the_first_tier_and_nobody_is_asked() =>
        Assert.Equal(
            [95, 95],
            new Story(Story.Dodeka, 100)
                .SiiSays(3000)
                .Until("2027-01-20")
                .SiiSays(1000)
                .Until("2027-02-10")
                .Bills.Select(bill => bill.Total)
        );

    [Fact]
    public void D3_the_payment_option_cannot_change_and_a_credit_has_no_choices()
    {
        var story = new Story(Story.Dodeka, 160).Until("2027-02-10");

        Assert.Equal(
            "D3 (Fatturazione): the payment option of this offer cannot change",
            story.RefusalOf(PaymentOption.Variable)
        );
        Assert.StartsWith("D5", story.RefusalOf(PlanChoice.Payout));
    }

    [Theory]
    [InlineData(125, 45)]
    [InlineData(126, 65)]
    [InlineData(300, 95)]
    public void D7_from_bill_13_the_tier_follows_the_last_12_months(decimal kwh, decimal instalment)
    {
        var story = new Story(Story.Dodeka, kwh).Until("2028-01-10");

        Assert.Equal((65m, instalment), (story["2027-12"].Instalment, story.Last.Instalment));
        Assert.Empty(story.Years[1].Attention);
    }

    [Fact]
    public void D7_the_tier_changes_on_bill_13_although_the_settlement_waits() =>
        Assert.Equal(
            95,
            new Story(Story.Dodeka, 300, RoundTariffs.Lacking(pun: "2027-12")).Until("2028-01-10").Last.Total
        );

    [Fact]
    public void D7_the_supplier_may_waive_the_change_of_tier_for_one_year()
    {
        var story = new Story(Story.Dodeka, 300).Until("2027-12-20").Chooses(PlanChoice.KeepTier);
        Assert.Equal("D7 (Aggiornamento rata): the tier is being kept already", story.RefusalOf(PlanChoice.KeepTier));

        story.Until("2029-01-10");

        Assert.Equal((65m, 95m), (story["2028-01"].Instalment, story.Last.Instalment));
    }

    [Fact]
    public void D7_over_4000_kWh_the_top_tier_is_billed_and_the_operator_gets_a_task()
    {
        var story = new Story(Story.Dodeka, 340).Until("2028-01-10");

        Assert.Equal(95, story.Last.Instalment);
        Assert.Equal(["4080 kWh a year is above the top tier, which is being billed"], story.Years[1].Attention);
        Assert.Empty(story.Chooses(PlanChoice.Acknowledge).Years[1].Attention);
        Assert.StartsWith("D7", story.RefusalOf(PlanChoice.Acknowledge));
    }

    [Fact]
    public void D8_after_three_measured_months_another_tier_is_proposed_and_the_bills_go_on_unchanged()
    {
        var story = new Story(Story.Dodeka, 300).Until("2027-03-10");
        Assert.StartsWith("D8", story.RefusalOf(PlanChoice.AcceptProposal));

        Assert.Equal(["accept or decline the tier of 3600 kWh a year"], story.Until("2027-04-10").Years[0].Attention);
        Assert.Equal(65, story.Until("2027-05-10").Last.Total);
    }

    [Fact]
    public void D8_once_accepted_the_next_bill_has_the_new_tier_and_the_conguaglio_so_far_in_one_sum()
    {
        var story = Proposed().Chooses(PlanChoice.AcceptProposal);
        Assert.StartsWith("D8", story.RefusalOf(PlanChoice.AcceptProposal));

        story.Until("2028-01-10");

        // Four months leave a debit of 118.40. The other eight leave a credit of 0.40 each.
        Assert.Equal(
            [95 + 118.40m, .. Enumerable.Repeat(95m, 7), 95 - 3.2m],
            story.Bills.Skip(4).Select(bill => bill.Total)
        );
        Assert.Equal(95, story["2027-05"].Cushion);
    }

    [Fact]
    public void D8_a_missing_PUN_delays_the_conguaglio_so_far_and_not_the_new_tier()
    {
        var story = Proposed(RoundTariffs.Lacking(pun: "2027-04"))
            .Chooses(PlanChoice.AcceptProposal)
            .Until("2027-05-20");

        story.Receive(RoundTariffs.Pun(Month("2027-04"))).Until("2027-06-10");

        Assert.Equal([95, 95 + 118m], story.Bills.Skip(4).Select(bill => bill.Total));
    }

    [Fact]
    public void D8_a_tier_that_was_declined_is_not_proposed_again_that_year()
    {
        var story = Proposed().Chooses(PlanChoice.DeclineProposal).Until("2027-08-10");

        Assert.Equal(("running", 65m), (story.Years[0].State, story.Last.Total));
    }

    [Fact]
    public void D8_a_proposal_lapses_when_consumption_no_longer_points_to_another_tier()
    {
        var story = new Story(Story.Dodeka, 220).Until("2027-04-10");
        Assert.Equal(["proposing"], story.States);
        story.Kwh = 20;

        Assert.Equal(["running"], story.Until("2027-05-10").States);
        Assert.StartsWith("D8", story.RefusalOf(PlanChoice.DeclineProposal));
    }

    [Fact]
    public void D8_a_proposal_lapses_with_bill_12() =>
        Assert.StartsWith("D8", Proposed().Until("2027-12-10").RefusalOf(PlanChoice.AcceptProposal));

    private static Story Proposed(Tariffs? tariffs = null) => new Story(Story.Dodeka, 300, tariffs).Until("2027-04-10");
}
