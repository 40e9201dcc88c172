using Billing.Supplies.SupplyContracts;
using Billing.UnitTests.Documents;
using Billing.UnitTests.EInvoices;

namespace Billing.UnitTests.Plans;

/// <summary>
/// A garage pays 22% and a home 10%, on the same cost. The garage's instalment is 36.60, which is 30 before VAT. At 150
/// kWh a month costs 40 before VAT.
/// </summary>
public class PlanVatTests
{
    private const decimal Full = 0.22m;
    private const decimal Reduced = 0.1m;

    private static readonly Inputs.SupplyOrder Garage = Story.RataFissa with { Use = Use.OtherUse };

    [Fact]
    public void A_rate_that_changes_backwards_moves_the_past_instalments_on_the_next_bill_and_not_its_total()
    {
        var story = new Story(Garage, 150).Until("2027-04-20").Changes(HomeFrom("2027-01-01")).Until("2027-06-10");

        var may = story["2027-05"];
        Assert.Equal(36.60m, may.Total);
        Assert.Equal(
            [(Full, -120m, -26.40m), (Reduced, 166.36m, 16.64m)],
            may.VatLines.Select(vat => (vat.Rate, vat.Taxable, vat.Vat))
        );
        Printed.Whole(SampleInvoices.Of(story.Office, may)).Has("stornati 120,00 €");
        Assert.Equal(Reduced, Assert.Single(story.Last.VatLines).Rate);
        IsSound(story);
    }

    [Fact]
    public void Only_the_instalments_of_the_months_that_changed_are_moved()
    {
        var story = new Story(Garage, 150).Until("2027-04-20").Changes(HomeFrom("2027-03-01")).Until("2027-05-10");

        Assert.Equal(2 * 30, TaxedAt(Full, story));
        IsSound(story);
    }

    [Fact]
    public void A_rate_that_changes_ahead_moves_nothing_until_the_closing_bill_settles_each_month_at_its_own()
    {
        var story = new Story(Garage, 150).Changes(HomeFrom("2027-03-01")).Ends("2027-05-31").Until("2027-05-10");
        Assert.All(story.Bills, bill => Assert.Single(bill.VatLines));

        story.Until("2027-06-10");

        Assert.Equal(2 * 40, TaxedAt(Full, story));
        Assert.InRange(TaxedAt(Reduced, story), 119.97m, 120.03m);
        IsSound(story);
    }

    /// <summary>Each instalment's VAT was rounded, so their sum would fail SdI's check on the summary.</summary>
    [Theory]
    [InlineData(1207, "2027-11-20")]
    [InlineData(1513, "2027-11-20")]
    [InlineData(1513, "2027-12-20")]
    public void Before_or_after_the_closing_bill_nothing_stays_taxable_at_the_wrong_rate(int annualKwh, string found)
    {
        var story = new Story(Garage with { AnnualKwh = annualKwh }, 150).Ends("2027-11-30").Until(found);

        story.Changes(HomeFrom("2027-01-01")).Until("2028-01-10");

        Assert.Equal((0m, 11 * 44m), (TaxedAt(Full, story), story.Bills.Sum(bill => bill.Total)));
        IsSound(story);
    }

    [Fact]
    public void A_home_that_was_a_garage_all_along_loses_its_canone_and_its_reduced_rate()
    {
        var story = new Story(Story.RataFissa with { Canone = true }, 150).Until("2027-04-20");

        story.Changes(new TermsChange { From = Day("2027-01-01"), Use = Use.OtherUse }).Until("2027-05-10");

        Assert.Equal((0m, 40.50m), (TaxedAt(Reduced, story), story.Last.Due));
        IsSound(story);
    }

    [Fact]
    public void A_conguaglios_parts_take_the_rate_of_the_year_that_they_settle()
    {
        // As a garage the year costs 12 x 104.92 against instalments of 75, which leaves six parts of 59.84.
        var story = new Story(Story.Dodeka with { Use = Use.OtherUse }, 300).Changes(HomeFrom("2028-01-01"));

        var thirteenth = story.Until("2028-01-10").Last;

        Assert.InRange(Assert.Single(thirteenth.Plan!.AtOtherRates).Gross(), 59.74m, 59.94m);
        Assert.Equal(12 * 86, TaxedAt(Full, story.Until("2028-07-10")));
        IsSound(story);
    }

    [Fact]
    public void What_another_system_billed_is_not_taken_back()
    {
        var takeover = new Takeover
        {
            PlanMonth = 5,
            Instalment = 36.60m,
            Cushion = 61,
        };
        var story = new Story(Garage with { Takeover = takeover }, 150).Until("2027-03-20");

        story.Changes(HomeFrom("2027-01-01")).Until("2027-04-10");

        Assert.Equal(-2 * 30, Assert.Single(story.Last.Plan!.AtOtherRates).Amount);
        Assert.Equal(0, TaxedAt(Full, story.Ends("2027-04-30").Until("2027-05-10")));
        IsSound(story);
    }

    private static TermsChange HomeFrom(string day) => new() { From = Day(day), Use = Use.Resident };

    private static decimal TaxedAt(decimal rate, Story story) =>
        story.Bills.SelectMany(bill => bill.VatLines).Where(vat => vat.Rate == rate).Sum(vat => vat.Taxable);

    /// <summary>Every line has its formula, SdI would take every e-invoice, and the account verifies.</summary>
    private static void IsSound(Story story)
    {
        Assert.Empty(story.Office.WaitsFor);
        foreach (var bill in story.Bills)
        {
            PlanProperties.IsExplained(bill, story.Office.LinesOf(bill));
            SampleInvoices.Of(story.Office, bill).Written();
        }

        new Audit(story.Office.Ledger, canoneInside: true).Verifies();
    }
}
