using Billing.Inputs;
using Billing.Invoicing.Accounts;
using Billing.Invoicing.Bills;
using Billing.Invoicing.Issuing.Items;
using Billing.Supplies.SupplyContracts;
using Billing.UnitTests.Documents;
using Billing.UnitTests.EInvoices;
using Billing.UnitTests.Plans;

namespace Billing.UnitTests.Extras;

public sealed class TakenBackItemTests
{
    private const string Fee = "fee";

    private static readonly Dictionary<string, SupplyOrder> Orders = new()
    {
        ["variable"] = Story.Variable,
        ["garage"] = Story.Garage,
        ["rata fissa"] = Story.RataFissa with { Canone = true },
        ["rata fissa with a bonus"] = Story.RataFissa with { Bonus = SocialBonus.OneOrTwo },
        ["dodeka"] = Story.Dodeka,
    };

    public static TheoryData<string> Offers => [.. Orders.Keys];

    [Theory]
    [MemberData(nameof(Offers))]
    public void An_item_that_is_taken_back_in_time_is_never_billed(string offer)
    {
        var story = Start(offer).Raises(Fee, 20).TakesBackItem(Fee).Until("2027-05-10");

        Assert.DoesNotContain(story.Bills.SelectMany(bill => bill.Items), item => item.Id == Fee);
        Assert.Equal(OneOffState.TakenBack, story.StateOf(Fee));
    }

    [Theory]
    [MemberData(nameof(Offers))]
    public void A_billed_item_is_reversed_once_and_the_bills_add_up_to_those_without_it(string offer)
    {
        var story = Start(offer)
            .Raises(Fee, 20, taxable: true)
            .Until("2027-03-20")
            .TakesBackItem(Fee)
            .TakesBackItem(Fee);
        Assert.Equal(OneOffState.ToReverse, story.StateOf(Fee));

        story.Until("2027-07-10");

        var view = story.Office.Ledger.OneOff(Fee);
        Assert.Equal([20m, -20m], view.Bills.Select(bill => bill.Amount));
        Assert.Single(view.Decisions);
        Assert.Equal(
            Start(offer).Until("2027-07-10").Bills.Sum(bill => bill.Total),
            story.Bills.Sum(bill => bill.Total)
        );
    }

    [Theory]
    [InlineData("variable")]
    [InlineData("dodeka")]
    public void The_reversal_has_the_VAT_rate_of_the_charge_and_says_why(string offer)
    {
        var story = Start(offer).Raises(Fee, 20, taxable: true).Until("2027-03-20");
        var charged = story.Last;
        story.Changes(new TermsChange { From = Day("2027-03-01"), Use = Use.OtherUse }).TakesBackItem(Fee);

        story.Until("2027-04-10");

        var reversal = Assert.Single(story.Last.Items);
        Assert.Equal((-20m, 0.1m), (reversal.Amount, reversal.VatRate));
        var document = SampleInvoices.Of(story.Office, story.Last);
        Printed.Whole(document).Has($"Storno dalla bolletta n. {charged.Number}", "per errore");
        Assert.Contains("10.00", document.Written().Texts("AliquotaIVA"));
    }

    [Fact]
    public void After_the_closing_bill_the_reversal_gets_one_bill_of_its_own()
    {
        var story = Start("variable").Raises(Fee, 20, taxable: true).Ends("2027-02-28").Until("2027-03-20");

        story.TakesBackItem(Fee).Until("2027-06-10");

        var last = story.Last;
        Assert.Equal((Day("2027-04-10"), BillKind.Closing, -22m), (last.Issued, last.Kind, last.Total));
    }

    [Theory]
    [InlineData("2027-01-20", new[] { 0, 0, 0 })]
    [InlineData("2027-02-20", new[] { 25, -25, 0 })]
    public void An_activations_fee_is_taken_back_on_the_contract(string takenBackOn, int[] billed)
    {
        const int FeesEntry = 2;
        var story = new Story(Story.Variable with { Activation = Activation.NewPoint, DistributorFee = 25 }, 100);

        story.Until(takenBackOn).Does(registry => registry.TakeBack(FeesEntry)).Until("2027-04-10");

        Assert.Equal(billed, story.Bills.Select(bill => (int)bill.Other));
        Assert.Equal(OneOffState.TakenBack, story.StateOf("distributor-fee"));
    }

    [Fact]
    public void An_item_that_was_reversed_by_mistake_is_billed_again()
    {
        var story = Start("variable").Raises(Fee, 20).Until("2027-03-20").TakesBackItem(Fee).Until("2027-04-20");

        story.Confirms(Fee).Until("2027-06-10");

        Assert.Equal([0m, 20, -20, 20, 0], story.Bills.Select(bill => bill.Other));
    }

    [Fact]
    public void Interest_that_is_taken_back_is_not_given_back_again_when_its_payment_is_reversed()
    {
        var story = Start("variable").Raises("interest", 2).Until("2027-03-20").TakesBackItem("interest");

        story.Raises("undo-interest", -2).Until("2027-05-10");

        Assert.Equal([0m, 2, -2, 0], story.Bills.Select(bill => bill.Other));
    }

    [Fact]
    public void A_decision_needs_a_reason_and_an_item_that_invoicing_raised()
    {
        var story = Start("variable").Raises(Fee, 20).Adds(OneOffKind.Cmor, 5);

        Assert.Equal("reason is blank", Refusal(Fee, " "));
        Assert.Equal("the supply has no such item", Refusal("another", "made up"));
        Assert.StartsWith("the item is on the contract", Refusal(story.Office.Items[0].Id, "made up"));

        string? Refusal(string item, string reason) =>
            story.Office.Ledger.DecideOn(new ItemDecided(item, Owed: false, reason, story.Today));
    }

    [Theory]
    [MemberData(nameof(Offers))]
    public void A_bill_that_is_issued_anew_is_the_one_that_the_right_items_would_have_made(string offer)
    {
        var story = Start(offer).Raises(Fee, 250.07m, taxable: true).Until("2027-03-20");
        var right = Start(offer).Adds(OneOffKind.DistributorWork, 25.05m).Until("2027-03-20");
        story.TakesBackItem(Fee).Adds(OneOffKind.DistributorWork, 25.05m);

        var anew = story.IssuesAnew(story.Last);

        AssertSameAmounts(right.Last, anew);
        Assert.Equal(anew.Total + anew.Canone, story.Office.LinesOf(anew).Sum(line => line.Amount));
        AssertSameAmounts(right.Until("2027-05-10").Last, story.Until("2027-05-10").Last);
    }

    [Fact]
    public void So_is_a_plans_bill_that_moves_VAT_between_two_rates()
    {
        var story = GarageThatWasAHome().Until("2027-05-20").Adds(OneOffKind.DistributorWork, 25.05m);
        var right = GarageThatWasAHome().Adds(OneOffKind.DistributorWork, 25.05m).Until("2027-05-20");
        Assert.NotEmpty(story.Last.Plan!.AtOtherRates);

        AssertSameAmounts(right.Last, story.IssuesAnew(story.Last));

        static Story GarageThatWasAHome() =>
            new Story(Story.RataFissa with { Use = Use.OtherUse }, 150)
                .Until("2027-04-20")
                .Changes(new TermsChange { From = Day("2027-01-01"), Use = Use.Resident });
    }

    [Fact]
    public void A_bill_that_is_issued_anew_keeps_an_item_that_a_later_bill_has_reversed()
    {
        var story = Start("variable").Raises(Fee, 20).Until("2027-03-20").TakesBackItem(Fee).Until("2027-04-20");

        var anew = story.IssuesAnew(story["2027-03"]);

        Assert.Equal((20m, 0m), (anew.Other, story.Until("2027-05-10").Last.Other));
    }

    [Fact]
    public void An_item_that_a_new_bill_left_out_can_be_put_back_by_cancelling_that_too()
    {
        var story = Start("variable").Raises(Fee, 20).Until("2027-03-20").TakesBackItem(Fee);
        var without = story.IssuesAnew(story.Last);

        var with = story.Confirms(Fee).IssuesAnew(without);

        Assert.Equal((33m, 53m, 33m), (without.Total, with.Total, story.Until("2027-04-10").Last.Total));
    }

    [Fact]
    public void A_charge_keyed_as_250_and_a_credit_of_225_leave_25_on_the_new_bill()
    {
        var story = Start("variable").Adds(OneOffKind.Charge, 250, taxable: false).Until("2027-03-20");

        var anew = story.Adds(OneOffKind.Credit, 225, taxable: false).IssuesAnew(story.Last);

        Assert.Equal((33m + 25, 33m), (anew.Due, story.Until("2027-04-10").Last.Due));
    }

    private static Story Start(string offer) => new Story(Orders[offer], 100).Until("2027-02-20");

    private static void AssertSameAmounts(Bill expected, Bill actual)
    {
        Assert.Equal(
            (expected.Total, expected.Other, expected.OfferAdjustment, expected.Canone, expected.Cushion),
            (actual.Total, actual.Other, actual.OfferAdjustment, actual.Canone, actual.Cushion)
        );
        Assert.Equal(expected.VatLines, actual.VatLines);
    }
}
