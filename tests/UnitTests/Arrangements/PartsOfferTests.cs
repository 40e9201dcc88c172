using Billing.Invoicing.Documents;
using Billing.UnitTests.Documents;
using Billing.UnitTests.Plans;

namespace Billing.UnitTests.Arrangements;

public sealed class PartsOfferTests
{
    private readonly Office _office = new Office(Example.Order).Receive(Flow.Reading("2025-12-31", "0/0/0"));
    private int _register;

    private PartsOffer? LastOffer => _office.Ledger.Facts[_office.Bills[^1].Id].PartsOffer;

    [Theory]
    [InlineData(200, 260, false)]
    [InlineData(200, 450, true)]
    [InlineData(1, 70, false)]
    public void A_bill_far_above_the_usual_offers_parts_unless_it_is_small(int usualKwh, int kwh, bool isOffered)
    {
        Read(1, usualKwh).Run(Day("2026-02-10"));
        Assert.Null(LastOffer);

        Read(2, kwh).Run(Day("2026-03-10"));

        Assert.Equal(isOffered ? new PartsOffer(PartsOfferCause.AnomalousAmount, 2, 10) : null, LastOffer);
    }

    [Fact]
    public void After_missed_bills_it_offers_a_part_for_each()
    {
        foreach (var month in Enumerable.Range(1, 4))
        {
            Read(month, 200);
        }

        _office.Run(Day("2026-05-10"));

        Assert.Equal(new PartsOffer(PartsOfferCause.MissedBills, 3, 10), LastOffer);
    }

    [Fact]
    public void After_estimates_that_were_far_too_low_it_offers_a_part_for_each()
    {
        _office.Run(Day("2026-02-10")).Run(Day("2026-03-10")).Run(Day("2026-04-10"));

        Read(4, 1800).Run(Day("2026-05-10"));

        Assert.Equal(new PartsOffer(PartsOfferCause.Recalculation, 3, 10), LastOffer);
    }

    [Fact]
    public void An_ordinary_instalment_offers_none()
    {
        var story = new Story(Story.Dodeka, 250).Until("2027-03-20");

        Assert.Contains(story.Bills, bill => bill.Due > 50);
        Assert.All(story.Office.Ledger.Facts.Values, facts => Assert.Null(facts.PartsOffer));
    }

    [Fact]
    public void Only_a_bill_whose_facts_have_the_offer_says_how_and_by_when_to_ask()
    {
        var plain = SampleBills.Household;
        var offer = new PartsOffer(PartsOfferCause.MissedBills, 3, 10);
        var askBy = plain.Bill.DueDate.PlusDays(10);

        var pages = Printed.Pages(plain with { Facts = plain.Facts with { PartsOffer = offer } });

        pages[0].Has("almeno 3 rate", $"entro il {askBy.Day:D2}/{askBy.Month:D2}/2026");
        string.Join(' ', pages.Skip(1)).Has("almeno 3 rate");
        Printed.Whole(plain).Lacks("può pagarla");
    }

    private Office Read(int month, int kwh)
    {
        _register += kwh;
        return _office.Receive(Flow.Reading(DayRange.Of(new YearMonth(2026, month)).To.Iso(), $"{_register}/0/0"));
    }
}
