using Billing.Invoicing.Documents;
using Billing.Invoicing.Documents.EInvoices.Xml;
using Billing.Invoicing.Documents.Sending;
using Billing.UnitTests.Plans;

namespace Billing.UnitTests.Documents;

/// <summary>What bills and notices say of the end of the terms.</summary>
public class TermsTests
{
    private static readonly Tariffs Offers = RoundTariffs.All.WithMadeUpOffer(
        "energy: { bands: single, price: 0.245 }",
        "charges: [{ name: Fee, per: year, price: 113 }]"
    );

    [Theory]
    [InlineData("poste-luce", "2027-12-10", "31/12/2027")]
    [InlineData("poste-luce", "2028-01-10", "valide fino a nuova comunicazione")]
    [InlineData("enostra-pertinenze", "2028-01-10", "31/12/2028")]
    public void Terms_that_have_gone_on_by_the_day_of_issue_are_not_shown_as_ended(string offer, string day, string end)
    {
        var story = new Story(Story.Garage with { Offer = offer }, 100).Until(day);

        AssertEnd(end, SampleBills.Last(story.Office));
    }

    [Theory]
    [InlineData("2027-07-01", "2027-04-10", "30/06/2027, poi nuove condizioni")]
    [InlineData("2028-01-01", "2028-01-10", "31/12/2027, poi nuove condizioni")]
    [InlineData("2028-03-01", "2028-01-10", "29/02/2028, poi nuove condizioni")]
    public void Terms_end_on_the_eve_of_those_that_were_announced(string from, string day, string end)
    {
        var story = new Story(Story.Variable, 100, Offers)
            .Until("2027-03-15")
            .Does(registry => registry.Notice("made-up", from))
            .Until(day);

        AssertEnd(end, SampleBills.Last(story.Office));
    }

    [Theory]
    [InlineData("2027-12-31", "2028-01-10", "31/12/2027")]
    [InlineData("2028-01-31", "2028-02-10", "valide fino alla cessazione")]
    public void Terms_do_not_go_on_after_the_supply(string lastDay, string day, string end)
    {
        var story = new Story(Story.Variable, 100).Until("2027-12-15").Ends(lastDay).Until(day);

        AssertEnd(end, SampleBills.Last(story.Office));
    }

    [Fact]
    public void A_bill_whose_facts_do_not_tell_of_new_terms_allows_for_them()
    {
        var bill = SampleBills.Last(new Story(Story.Variable, 100).Until("2028-01-10").Office);

        AssertEnd(
            "prorogate, salvo nuove condizioni già comunicate",
            bill with
            {
                Facts = bill.Facts with { KnowsNextOffer = false },
            }
        );
    }

    [Fact]
    public void A_notice_given_in_time_speaks_of_no_delay_and_no_indemnity()
    {
        var notice = GiveNotice("2027-10-01");

        Print(notice).Has("Dal 01/01/2028");
        Print(notice).Lacks("preavviso", "indennizzo", "sostituisce");
        MailWords.WriteText(notice, bill: null, SampleBills.Issuer).Has("si applicano dal 01/01/2028");
    }

    [Fact]
    public void A_short_notice_says_that_the_terms_are_put_off_and_what_is_credited() =>
        Print(GiveNotice("2027-10-02")).Has("rinviate al 01/02/2028", "indennizzo di 30,00 €");

    [Fact]
    public void A_notice_names_the_one_that_it_replaces_and_a_plans_tiers()
    {
        var registry = ContractRegistry.With(Story.Variable, Offers);
        Assert.Empty(registry.On("2027-09-01").Notice("made-up", "2028-01-01"));
        Assert.Empty(registry.On("2027-09-15").Notice("polis-dodeka", "2028-01-01", replace: true));

        Print(PaperRecord.ForTermsNotices(registry.Message).Last())
            .Has(
                "sostituisce quella del 01/09/2027",
                "fino a 1.500 kWh all’anno: 45,00 €",
                "Continuerà a pagare come oggi"
            );
    }

    [Fact]
    public void The_letter_that_takes_a_notice_back_names_it_and_its_indemnity()
    {
        var registry = ContractRegistry.With(Story.Variable, Offers);
        Assert.Empty(registry.On("2027-10-02").Notice("made-up", "2028-01-01"));
        Assert.Empty(registry.On("2027-10-09").TakeBack(2));

        Print(Assert.Single(NoticePapers.ForReversed(registry.Message)).Letters[^1])
            .Has("Revoca delle nuove condizioni", "del 02/10/2027 è revocata", "30,00 €");
    }

    private static void AssertEnd(string end, BillDocumentData bill)
    {
        var pages = Printed.Pages(bill);
        Assert.All(pages[..2], page => page.Has($"Scadenza delle condizioni economiche {end}"));
    }

    private static PaperRecord GiveNotice(string day)
    {
        var registry = ContractRegistry.With(Story.Variable, Offers);
        Assert.Empty(registry.On(day).Notice("made-up", "2028-01-01"));
        return Assert.Single(PaperRecord.ForTermsNotices(registry.Message));
    }

    private static string Print(PaperRecord notice)
    {
        var renderer = new DocumentRenderer(SampleBills.Issuer, new EInvoiceSettings());
        var sources = new DocumentSources(Bills: null!, Costs: null!, Offers.Lists.Offers, CorrectedEInvoices: null!);
        return Assert.Single(Printed.Pages(renderer.Render(notice, sequence: 0, sources).Pdf));
    }
}
