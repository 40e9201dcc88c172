using Billing.Invoicing.Bills;
using Billing.UnitTests.Plans;

namespace Billing.UnitTests.TakingBack;

/// <summary>An end is taken back after its closing bill. The twin is a supply that never had the end.</summary>
public class UndoneClosingTests
{
    private static readonly string[] Offers = ["poste-luce", "polis-dodeka"];

    private static readonly Mistake[] Mistakes =
    [
        new("2027-01-03", "2027-01-02", "2027-01-20"),
        new("2027-03-31", "2027-03-20", "2027-04-15"),
        new("2027-02-28", "2027-08-01", "2027-10-20"),
        new("2027-11-30", "2027-11-20", "2028-02-15"),
        new("2027-12-31", "2027-11-20", "2028-01-15"),
        new("2027-12-31", "2027-12-20", "2028-01-15"),
        new("2028-02-29", "2028-02-20", "2028-03-15"),
    ];

    public static IEnumerable<TheoryDataRow<string, int, string, string, string>> OnPlans =>
        from offer in Offers
        from kwh in new[] { 100, 175, 300 }
        from mistake in Mistakes
        select new TheoryDataRow<string, int, string, string, string>(
            offer,
            kwh,
            mistake.End,
            mistake.Entered,
            mistake.TakenBack
        );

    [Theory]
    [MemberData(nameof(OnPlans))]
    public void A_plan_runs_on_like_its_twin(string offer, int kwh, string end, string entered, string takenBack)
    {
        var order = Story.Dodeka with { Offer = offer };
        var twin = new Story(order, kwh).Until("2028-05-10");

        var story = new Story(order, kwh).Until(entered).EndsByMistake(end).Until(takenBack);
        Assert.Equal(BillKind.Closing, story.Last.Kind);
        story.Does(registry => registry.TakeBack(2)).Until("2028-05-10");

        Assert.Equal(Describe(twin.Last), Describe(story.Last));
        Assert.Equal(twin.Bills.Sum(bill => bill.Total), story.Bills.Sum(bill => bill.Total));
        Assert.Equal(twin.States, story.States);
        new Audit(story.Office.Ledger, canoneInside: false).Verifies();
    }

    [Fact]
    public void The_rest_of_a_month_that_was_cut_short_is_billed_with_that_months_run()
    {
        var twin = new Story(Story.Variable, 100).Until("2027-03-10");

        var story = new Story(Story.Variable, 100).EndsByMistake("2027-02-05").Until("2027-02-20");
        story.Does(registry => registry.TakeBack(2)).Until("2027-03-10");

        Assert.Equal(Day("2027-03-10"), story.Last.Issued);
        Assert.Equal(Taxable(twin), Taxable(story));
    }

    [Fact]
    public void The_deposit_is_held_again_from_its_first_day_and_its_interest_is_paid_once()
    {
        var twin = StartWithDeposit().Ends("2027-12-31").Until("2028-01-10");

        var story = StartWithDeposit().EndsByMistake("2027-06-30").Until("2027-07-20");
        Assert.Contains(story.Last.Items, item => item.Kind == OneOffKind.DepositInterest);
        story.Does(registry => registry.TakeBack(2)).Until("2027-09-10");
        Assert.Contains(story.Last.Items, item => item is { Kind: OneOffKind.DepositReturn, Amount: 34.50m });
        story.Ends("2027-12-31").Until("2028-01-10");

        Assert.Equal(twin.Last.Other, story.Last.Other);
        Assert.Equal(twin.Bills.Sum(bill => bill.Other), story.Bills.Sum(bill => bill.Other));
    }

    [Theory]
    [InlineData("poste-luce")]
    [InlineData("polis-dodeka")]
    public void An_end_that_is_put_back_closes_the_plan_at_the_same_cost(string offer)
    {
        var story = new Story(Story.Dodeka with { Offer = offer }, 175).Ends("2027-03-31").Until("2027-04-15");
        var billed = story.Bills.Sum(bill => bill.Total);

        story.Does(registry => registry.TakeBack(2)).Does(registry => registry.TakeBack(3)).Until("2027-05-10");

        Assert.Equal(["closed"], story.States);
        Assert.Equal(billed, story.Bills.Sum(bill => bill.Total));
    }

    [Fact]
    public void A_wrong_correction_of_the_end_gives_the_plan_back_until_the_true_end()
    {
        var story = new Story(Story.Dodeka, 100).Ends("2027-12-31").EndsByMistake("2027-02-28").Until("2027-03-15");

        story.Does(registry => registry.TakeBack(3)).Until("2027-05-10");

        Assert.Equal((65m, 5), (story.Last.Instalment, story.Last.Plan?.Number));
    }

    [Fact]
    public void A_plan_stays_closed_once_later_months_were_billed_as_variable()
    {
        var story = new Story(Story.Dodeka, 100).Ends("2027-02-28").Until("2027-03-15").Ends("2027-12-31");
        story.Until("2027-05-15").Does(registry => registry.TakeBack(3)).Does(registry => registry.TakeBack(2));

        story.Until("2027-06-10");

        Assert.Equal((null, Days("2027-05")), (story.Last.Instalment, story.Last.Days));
    }

    private static Story StartWithDeposit() => new(Story.Placet, 100, RoundTariffs.WithInterest);

    private static decimal Taxable(Story story) => story.Bills.Sum(bill => bill.Total - bill.Vat);

    private static string Describe(Bill bill) =>
        $"{bill.Total}, instalment {bill.Plan?.Number}, cushion {bill.Cushion}";

    private sealed record Mistake(string End, string Entered, string TakenBack);
}
