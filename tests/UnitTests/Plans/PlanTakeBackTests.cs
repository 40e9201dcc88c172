using Billing.Invoicing.Plans;

namespace Billing.UnitTests.Plans;

/// <summary>Each story is compared with its twin, in which the request was never made.</summary>
public class PlanTakeBackTests
{
    private const string NextYear = "2028-03-10";

    [Theory]
    [InlineData("2027-04-03")]
    [InlineData("2027-04-30")]
    [InlineData("2027-05-09")]
    public void Leaving_or_joining_that_is_taken_back_before_it_is_billed_leaves_no_trace(string takenBack)
    {
        AssertNoTrace(() => new Story(Story.RataFissa, 150).Until("2027-04-03"), Leave, takenBack);
        AssertNoTrace(() => new Story(Story.Variable, 150).Until("2027-04-03"), Join, takenBack);
    }

    [Fact]
    public void A_change_that_was_taken_back_does_not_use_up_the_years_change()
    {
        var story = Leave(new Story(Story.RataFissa, 150).Until("2027-04-03")).TakesBackRequest();

        Assert.Null(story.RefusalOf(PaymentOption.Variable));
    }

    [Fact]
    public void Once_leaving_is_billed_the_customer_is_back_on_the_plan_from_the_next_month()
    {
        var story = Leave(new Story(Story.RataFissa, 150).Until("2027-04-03")).Until("2027-05-20").TakesBackRequest();

        Assert.Null(story["2027-05"].Instalment);
        Assert.Equal(33, story.Until("2027-06-10").Last.Instalment);
        Assert.Null(story.RefusalOf(PaymentOption.Variable));
    }

    [Fact]
    public void Once_joining_is_billed_the_next_bill_settles_it_and_the_customer_has_paid_what_the_twin_has()
    {
        var twin = new Story(Story.Variable, 150).Until("2027-07-10");
        var story = Join(new Story(Story.Variable, 150).Until("2027-03-20")).Until("2027-05-20").TakesBackRequest();

        Assert.Equal(twin.Bills.Sum(bill => bill.Total), story.Until("2027-07-10").Bills.Sum(bill => bill.Total));
        Assert.Equal((twin.Last.Total, null), (story.Last.Total, story.Last.Plan));
    }

    [Fact]
    public void False_data_that_were_true_leave_no_trace_before_or_after_the_first_bill()
    {
        AssertNoTrace(() => new Story(Story.RataFissa, 150).Until("2027-01-03"), FindFalse, "2027-01-08");
        AssertNoTrace(() => new Story(Story.RataFissa, 150).Until("2027-04-03"), FindFalse, "2027-04-20");
    }

    [Fact]
    public void A_payout_and_its_confirmation_can_be_taken_back_months_later() =>
        AssertNoTrace(
            () => new Story(Story.RataFissa, 80).Until("2027-04-03").Chooses(PlanChoice.Payout),
            story => story.Chooses(PlanChoice.ConfirmPayoutAccount),
            "2027-12-20",
            number: 2
        );

    [Fact]
    public void Keeping_the_tier_can_be_taken_back_until_the_years_end() =>
        AssertNoTrace(ProposedTier, story => story.Chooses(PlanChoice.KeepTier), "2027-12-20");

    [Fact]
    public void A_proposal_that_was_answered_by_mistake_is_open_again() =>
        Assert.All([PlanChoice.AcceptProposal, PlanChoice.DeclineProposal], answer =>
        {
            var story = ProposedTier().Chooses(answer).TakesBackRequest();

            Assert.Equal(["accept or decline the tier of 3600 kWh a year"], story.Years[0].Attention);
            Assert.Equal(Totals(ProposedTier()), Totals(story));
        });

    [Fact]
    public void An_accepted_tier_that_was_billed_goes_back_and_the_year_costs_the_same()
    {
        var story = ProposedTier().Chooses(PlanChoice.AcceptProposal).Until("2027-05-20").TakesBackRequest();

        Assert.Equal(65, story.Until("2027-06-10").Last.Instalment);
        Assert.Equal(
            ProposedTier().Until("2028-07-10").Bills.Sum(bill => bill.Total),
            story.Until("2028-07-10").Bills.Sum(bill => bill.Total)
        );
    }

    [Fact]
    public void A_wrong_answer_on_the_SIIs_data_can_be_given_anew_until_the_first_bill() =>
        Assert.All([PlanChoice.Recalculate, PlanChoice.Variable], wrong =>
        {
            var story = Asked().Chooses(wrong).TakesBackRequest().Chooses(PlanChoice.Keep).Until("2027-01-10");

            Assert.Equal(33, story.Last.Instalment);
            Assert.Contains("first bill", story.Office.Ledger.TakeBackRequest(2, story.Today));
        });

    [Fact]
    public void A_question_that_opens_again_after_its_last_day_still_lapses()
    {
        var story = Asked().Chooses(PlanChoice.Variable).Until("2027-02-02").TakesBackRequest();

        Assert.Equal(["awaiting-answer"], story.States);
        Assert.Equal(["closed"], story.Until("2027-02-10").States);
    }

    [Fact]
    public void Requests_are_taken_back_from_the_latest_and_a_repeat_changes_nothing()
    {
        var story = Leave(new Story(Story.RataFissa, 150).Until("2027-04-03").Chooses(PlanChoice.Payout));
        Assert.StartsWith("take back the later request first", story.Office.Ledger.TakeBackRequest(1, story.Today));

        story.TakesBackRequest(2).TakesBackRequest(1).Chooses(PlanChoice.Payout).TakesBackRequest(1);

        Assert.Equal(["confirm the account for a payout"], story.Years[0].Attention);
    }

    private static Story Leave(Story story) => story.Chooses(PaymentOption.Variable);

    private static Story Join(Story story) => story.Chooses(PaymentOption.Instalment);

    private static Story FindFalse(Story story) => story.Chooses(PlanChoice.FalseData);

    private static Story ProposedTier() => new Story(Story.Dodeka, 300).Until("2027-04-10");

    private static Story Asked() => new Story(Story.RataFissa, 150).Until("2027-01-03").SiiSays(annualKwh: 1800);

    private static List<(decimal Total, decimal? Cushion)> Totals(Story story) =>
        [.. story.Until(NextYear).Bills.Select(bill => (bill.Total, bill.Cushion))];

    private static void AssertNoTrace(Func<Story> begin, Func<Story, Story> slip, string takenBack, int number = 1)
    {
        var twin = Totals(begin());

        Assert.NotEqual(twin, Totals(slip(begin())));
        Assert.Equal(twin, Totals(slip(begin()).Until(takenBack).TakesBackRequest(number)));
    }
}
