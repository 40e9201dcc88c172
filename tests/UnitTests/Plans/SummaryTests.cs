using Billing.Invoicing.Bills;
using Billing.Invoicing.Plans;

namespace Billing.UnitTests.Plans;

public class SummaryTests
{
    private static readonly YearMonth January = Month("2027-01");
    private static readonly YearMonth December = Month("2027-12");

    [Fact]
    public void Each_bill_with_a_part_has_the_year_and_what_is_left_of_its_conguaglio()
    {
        var story = ConguaglioTests.WithDecemberAt(210.98m).Until("2028-07-10");

        Assert.Equal(
            new PlanYearSummary(PlanSummaryKind.Conguaglio, January, December, Cost: 900, Paid: 780)
            {
                BilledBefore = 40,
                OnThisBill = 20,
                StillToBill = 60,
                PartsLeft = 3,
                NewInstalment = 65,
            },
            story["2028-03"].Plan!.Summary
        );
        Assert.Equal(6, story.Bills.Count(bill => bill.Plan!.Summary is not null));
    }

    [Fact]
    public void A_year_that_comes_out_even_says_so()
    {
        var summary = ConguaglioTests.WithDecemberAt(101.89m).Until("2028-01-10").Last.Plan!.Summary!;

        Assert.Equal((780m, 0m), (summary.Cost, summary.Debit));
    }

    [Fact]
    public void After_a_mid_year_conguaglio_the_years_has_only_the_later_months()
    {
        var story = new Story(Story.Dodeka, 300).Until("2027-04-10").Chooses(PlanChoice.AcceptProposal);

        var summaries = story.Until("2028-01-10").Bills.Select(bill => bill.Plan!.Summary).OfType<PlanYearSummary>();

        Assert.Equal(
            [
                (PlanSummaryKind.MidYear, January, 4 * 94.60m, 4 * 65m),
                (PlanSummaryKind.Conguaglio, Month("2027-05"), 8 * 94.60m, 8 * 95m),
            ],
            summaries.Select(summary => (summary.Kind, summary.First, summary.Cost, summary.Paid))
        );
    }

    [Fact]
    public void A_year_that_was_taken_over_has_the_months_billed_here_and_brings_the_rest_forward()
    {
        // The cushion of 25 has October's instalment in it, so the nine months before left a debit of 40.
        var takeover = new Takeover
        {
            PlanMonth = 10,
            Instalment = 65,
            Cushion = 25,
        };

        var summary = new Story(Story.Dodeka with { Takeover = takeover }, 160).Until("2027-04-10").Last.Plan!.Summary!;

        Assert.Equal(
            (PlanSummaryKind.Conguaglio, January, 3 * 60.72m, 3 * 65m, 40m, 27.16m),
            (summary.Kind, summary.First, summary.Cost, summary.Paid, summary.BroughtForward, summary.Debit)
        );
    }

    [Fact]
    public void Rata_Fissas_bills_12_and_13_have_the_same_update_and_the_next_year_brings_its_balance_forward()
    {
        var story = new Story(Story.RataFissa, 150).Until("2028-12-10");

        var update = new PlanYearSummary(PlanSummaryKind.Update, January, December, Cost: 12 * 44, Paid: 12 * 33)
        {
            EstimatedCost = 44,
            InNextInstalments = 132,
            NewInstalment = 55,
        };
        Assert.Equal(update, story["2027-12"].Plan!.Summary);
        Assert.Equal(update, story["2028-01"].Plan!.Summary);
        Assert.Equal((132m, 0m), (story.Last.Plan!.Summary!.BroughtForward, story.Last.Plan.Summary.Debit));
    }

    [Fact]
    public void A_closing_bill_has_the_months_since_the_last_conguaglio_and_its_unpaid_parts()
    {
        var story = ConguaglioTests.WithDecemberAt(210.98m).Ends("2028-02-29").Until("2028-03-10");

        Assert.Equal(
            new PlanYearSummary(PlanSummaryKind.Final, Month("2028-01"), Month("2028-02"), Cost: 121.44m, Paid: 130)
            {
                EarlierParts = 80,
                OnThisBill = 71.44m,
            },
            story.Last.Plan!.Summary
        );
    }
}
