using Billing.Invoicing.Plans;

namespace Billing.UnitTests.Plans;

/// <summary>Made-up offers at Poste's prices, whose files give their plans other figures.</summary>
public class PlanTermsTests
{
    [Fact]
    public void The_file_sets_the_tiers_the_parts_the_waiver_and_whether_the_tier_moves()
    {
        var story = On(
            "{ kind: conguaglio, tiers: [{ up_to_kwh: 1200, resident: 43.5 }, { up_to_kwh: 9000, resident: 99 }], parts: 2, waive_up_to: 5, retier: false }"
        );

        Assert.Equal(["running"], story.Until("2027-06-10").States);
        Assert.Equal([46.5m, 46.5m, 43.5m], story.Until("2028-03-10").Bills.Skip(12).Select(bill => bill.Total));
    }

    [Fact]
    public void Left_out_a_Rata_Fissa_has_no_canone_inside_no_question_and_no_payout()
    {
        var story = On("{ kind: rata-fissa, preview_from_bill: 2 }").SiiSays(1800).Until("2027-02-10");

        Assert.Equal([(33, null), (33 + 9, 55)], story.Bills.Select(bill => (bill.Due, bill.NextInstalment)));
        Assert.Equal("this offer has no payout", story.RefusalOf(PlanChoice.Payout));
    }

    [Fact]
    public void Where_the_option_may_change_at_will_a_plan_is_joined_only_once_the_last_is_settled_and_may_be_withdrawn_from()
    {
        var story = On("{ kind: rata-fissa, option_change_every_months: 0 }")
            .Until("2027-01-20")
            .Chooses(PaymentOption.Variable);
        Assert.Equal("the plan's last bill has not been issued yet", story.RefusalOf(PaymentOption.Instalment));

        story.Until("2027-02-20").Chooses(PaymentOption.Instalment).Chooses(PaymentOption.Variable).Until("2027-03-10");

        Assert.Equal([33, 11, 44], story.Bills.Select(bill => bill.Total));
        Assert.Equal(["closed", "closed"], story.States);
    }

    [Theory]
    [InlineData(0, 1201, "awaiting-answer")]
    [InlineData(10, 1320, "quoting")]
    [InlineData(10, 1321, "awaiting-answer")]
    public void The_file_sets_the_tolerance_on_the_SIIs_annual_kWh(int percent, int bySii, string state)
    {
        var story = On($"{{ kind: rata-fissa, mismatch_answer_days: 2, mismatch_kwh_percent: {percent} }}");

        Assert.Equal([state], story.SiiSays(bySii).States);
    }

    private static Story On(string plan) =>
        new(
            Story.RataFissa with
            {
                Offer = "made-up",
                Canone = true,
            },
            150,
            RoundTariffs.All.WithMadeUpOffer(
                "energy: { bands: single, price: 0.145 }",
                "charges: [{ name: Fee, per: year, price: 113 }]",
                $"plan: {plan}"
            )
        );
}
