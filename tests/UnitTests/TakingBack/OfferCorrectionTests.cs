using Billing.Inputs;
using Billing.Invoicing.Bills;
using Billing.UnitTests.Plans;

namespace Billing.UnitTests.TakingBack;

/// <summary>The twin is a supply that was entered on the right offer.</summary>
public class OfferCorrectionTests
{
    [Fact]
    public void Billed_months_are_rated_again_and_a_deposit_that_was_never_owed_comes_back()
    {
        var twin = Start(Story.Variable).Until("2027-04-10");

        var story = Start(Story.Placet).Until("2027-03-15");
        Assert.Equal(34.50m, story.Last.Other);
        story.Does(registry => registry.CorrectOffer("poste-luce")).Until("2027-04-10");

        Assert.Contains(story.Last.Items, item => item is { Kind: OneOffKind.DepositReturn, Amount: -34.50m });
        Assert.Equal(Taxable(twin), Taxable(story));
    }

    [Theory]
    [InlineData("poste-luce", "polis-dodeka")]
    [InlineData("polis-dodeka", "poste-luce")]
    public void Before_the_first_bill_the_right_offers_plan_starts(string wrong, string right)
    {
        var twin = Start(Story.Dodeka with { Offer = right }).Until("2027-03-10");

        var story = Start(Story.Dodeka with { Offer = wrong }).Does(registry => registry.CorrectOffer(right));

        Assert.Equal(Totals(twin), Totals(story.Until("2027-03-10")));
    }

    [Theory]
    [InlineData("poste-luce", "polis-dodeka")]
    [InlineData("polis-dodeka", "poste-luce")]
    [InlineData("polis-dodeka", "metanosud-placet")]
    public void A_wrong_correction_that_is_undone_before_a_bill_leaves_the_plan_as_it_was(string right, string wrong)
    {
        var twin = Start(Story.Dodeka with { Offer = right }).Until("2028-02-10");

        var story = Start(Story.Dodeka with { Offer = right }).Until("2027-03-15");
        story.Does(registry => registry.CorrectOffer(wrong)).Does(registry => registry.TakeBack(2));

        Assert.Equal(Totals(twin), Totals(story.Until("2028-02-10")));
        new Audit(story.Office.Ledger, canoneInside: false).Verifies();
    }

    [Theory]
    [InlineData("poste-luce", "polis-dodeka", 65)]
    [InlineData("polis-dodeka", "poste-luce", 47.67)]
    public void After_a_bill_the_right_offers_plan_takes_over_the_cushion(
        string wrong,
        string right,
        decimal instalment
    )
    {
        var twin = Start(Story.Dodeka with { Offer = right }).Ends("2027-08-31").Until("2027-09-10");

        var story = Start(Story.Dodeka with { Offer = wrong }).Until("2027-03-15");
        story.Does(registry => registry.CorrectOffer(right)).Until("2027-04-10");
        Assert.Equal((instalment, 1), (story.Last.Instalment, story.Last.Plan?.Number));
        story.Ends("2027-08-31").Until("2027-09-10");

        Assert.Equal(Totals(twin).Sum(), Totals(story).Sum());
        new Audit(story.Office.Ledger, canoneInside: false).Verifies();
    }

    [Fact]
    public void On_an_offer_with_no_plan_the_next_bill_settles_the_cushion()
    {
        var onDebit = Story.Placet with { Payment = Payment.DirectDebit, Iban = Example.Iban };
        var twin = Start(onDebit).Until("2027-05-10");

        var story = Start(onDebit with { Offer = "polis-dodeka", Option = PaymentOption.Instalment });
        story.Until("2027-03-15").Does(registry => registry.CorrectOffer("metanosud-placet")).Until("2027-05-10");

        Assert.Equal(PlanSummaryKind.Final, story.Last.Plan?.Summary?.Kind);
        Assert.InRange(Totals(story).Sum() - Totals(twin).Sum(), -0.03m, 0.03m);
    }

    [Fact]
    public void A_plan_that_was_left_out_starts_with_the_first_month_that_is_not_billed()
    {
        var story = Start(Story.Variable with { AnnualKwh = 2000 }).Until("2027-03-15");

        story.Does(registry => registry.CorrectOffer("polis-dodeka", PaymentOption.Instalment)).Until("2027-04-10");

        var instalments = story.Bills.Where(bill => bill.Instalment == 65);
        Assert.Equal([Month("2027-03"), Month("2027-04")], instalments.Select(bill => bill.Plan?.Month));
    }

    [Fact]
    public void The_offer_must_have_been_open_to_the_contract_and_a_repeat_changes_nothing()
    {
        var registry = ContractRegistry.With(Story.Placet with { SignedOn = Day("2026-12-01") });

        Assert.Contains(registry.CorrectOffer("enostra-pertinenze"), cause => cause.Contains("use must be other-use"));
        Assert.Equal(["there is no offer 'none': import its file first"], registry.CorrectOffer("none"));
        Assert.Empty(registry.CorrectOffer("metanosud-placet"));
        Assert.Equal(1, registry.Supply.Revision);
    }

    private static Story Start(SupplyOrder order) => new(order, 100, RoundTariffs.WithInterest);

    private static IEnumerable<decimal> Totals(Story story) => story.Bills.Select(bill => bill.Total);

    private static decimal Taxable(Story story) => story.Bills.Sum(bill => bill.Total - bill.Vat - bill.Other);
}
