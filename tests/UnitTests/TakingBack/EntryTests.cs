using Billing.Supplies.Extras;
using Billing.Supplies.SupplyContracts;
using Billing.UnitTests.Plans;

namespace Billing.UnitTests.TakingBack;

/// <summary>What a contract is once an entry of its history is taken back. Entry 1 is the signing.</summary>
public class EntryTests
{
    private static readonly TermsChange MorePower = new() { From = Day("2027-03-01"), Kw = 6 };

    private readonly ContractRegistry _registry = ContractRegistry.With(Story.Variable).On("2027-04-01");

    [Fact]
    public void A_change_goes_and_a_later_one_stays()
    {
        _registry.Change(MorePower);
        _registry.Change(new TermsChange { From = Day("2027-04-01"), AnnualKwh = 2000 });

        Assert.Empty(_registry.TakeBack(2));

        Assert.Equal([(3m, 1200m), (3m, 2000m)], _registry.Supply.Terms.Select(terms => (terms.Kw, terms.AnnualKwh)));
    }

    [Fact]
    public void Taking_back_twice_changes_nothing_and_taking_back_the_take_back_restores_the_entry()
    {
        _registry.Change(MorePower);
        _registry.TakeBack(2);

        Assert.Empty(_registry.TakeBack(2));
        Assert.Equal(3, _registry.Supply.Revision);

        Assert.Empty(_registry.TakeBack(3));
        Assert.Equal(6, _registry.Supply.Terms[^1].Kw);
    }

    [Fact]
    public void An_end_that_corrected_another_gives_way_to_it()
    {
        _registry.End(Day("2027-12-31"));
        _registry.End(Day("2027-02-28"));

        _registry.TakeBack(3);
        Assert.Equal(Day("2027-12-31"), _registry.Supply.End);

        _registry.TakeBack(2);
        Assert.Null(_registry.Supply.End);
    }

    [Fact]
    public void An_end_stays_while_another_holder_follows()
    {
        _registry.End(Day("2027-02-28"));
        _registry.Start(Story.Variable with { Start = Day("2027-06-01") });

        Assert.StartsWith("a POD has one holder on any day", Assert.Single(_registry.TakeBack(2, holder: 0)));
    }

    [Fact]
    public void The_SIIs_data_take_with_them_the_end_that_they_caused()
    {
        var registry = ContractRegistry.With(Story.Variable).On("2027-04-01");
        registry.SiiData(new TermsChange { From = registry.Today, Use = Use.Business });
        Assert.NotNull(registry.Supply.End);

        Assert.Equal(["entry 3 is part of entry 2: take that one back"], registry.TakeBack(3));
        Assert.Empty(registry.TakeBack(2));

        Assert.Equal((null, Use.Resident), (registry.Supply.End, Assert.Single(registry.Supply.Terms).Use));
    }

    [Fact]
    public void An_iban_stays_while_the_direct_debit_rests_on_it()
    {
        _registry.Change(new CustomerChange(Iban: Example.Iban));
        _registry.Change(new TermsChange { From = _registry.Today, Payment = Payment.DirectDebit });

        Assert.Contains("with no iban", Assert.Single(_registry.TakeBack(2)));

        Assert.Empty(_registry.TakeBack(3));
        Assert.Empty(_registry.TakeBack(2));
        Assert.Null(_registry.Message.Customer.Iban);
    }

    [Fact]
    public void A_short_notice_goes_with_its_terms_and_its_indemnity_and_can_be_given_again()
    {
        var registry = ContractRegistry.With(Story.Variable).On("2027-04-01");
        registry.Notice("polis-dodeka", "2027-05-01");

        Assert.Empty(registry.TakeBack(2));

        Assert.Single(registry.Supply.Terms);
        Assert.Empty(registry.Message.Items);
        Assert.Equal(-30, Assert.Single(registry.Message.ItemsTakenBack).Item.Amount);
        Assert.Empty(registry.Notice("polis-dodeka", "2027-07-01"));
        Assert.Equal([new NoticeReversal(0, registry.Today, Stands: false)], registry.Message.NoticeReversals);
        Assert.Equal([30, 0], registry.Message.Notices.Select(notice => notice.Indemnity));
    }

    [Fact]
    public void A_late_repeat_of_its_request_does_not_bring_an_item_back()
    {
        var charge = new AddItem(OneOffKind.Cmor, 12, "made up");
        _registry.Add(charge, "the key");
        _registry.TakeBack(2);

        Assert.Empty(_registry.Add(charge, "the key"));

        Assert.Empty(_registry.Message.Items);
    }

    [Theory]
    [InlineData(1, "a signing is not taken back")]
    [InlineData(0, "the history has no entry 0")]
    [InlineData(2, "the history has no entry 2")]
    public void Only_what_was_entered_since_the_signing_is_taken_back(int entry, string cause) =>
        Assert.StartsWith(cause, Assert.Single(_registry.TakeBack(entry)));

    [Fact]
    public void A_reason_is_needed()
    {
        _registry.Change(MorePower);

        Assert.Equal(["reason is blank"], _registry.TakeBack(2, reason: " "));
    }

    [Fact]
    public void A_withdrawal_that_is_taken_back_lets_the_supply_start_with_its_plan()
    {
        var order = Story.RataFissa with { Offer = "made-up", SignedOn = Day("2026-12-01") };
        var tariffs = RoundTariffs.All.WithMadeUpOffer(
            "energy: { bands: single, price: 0.145 }",
            "plan: { kind: rata-fissa }",
            "signing: { cooling_off_days: 14 }"
        );
        var twin = new Story(order, 100, tariffs).Until("2027-02-10");

        var story = new Story(order, 100, tariffs).Does(registry => registry.Withdraw()).Until("2026-12-20");
        story.Does(registry => registry.TakeBack(2)).Until("2027-02-10");

        Assert.Equal(2, story.Bills.Count);
        Assert.Equal(twin.Bills.Select(bill => bill.Total), story.Bills.Select(bill => bill.Total));
    }

    [Fact]
    public void A_deposit_is_charged_again_when_its_waiver_is_taken_back()
    {
        var story = new Story(Story.Placet, 100, RoundTariffs.WithInterest).Until("2027-03-15");
        story.Does(registry => registry.Waive(OneOffKind.Deposit)).Until("2027-05-15");
        Assert.Null(story.Office.Ledger.Account.Deposit);

        story.Does(registry => registry.TakeBack(2)).Until("2027-07-10");

        Assert.Equal(34.50m, story.Last.Other);
    }
}
