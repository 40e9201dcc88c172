using Billing.Invoicing.Accounts;
using Billing.Invoicing.Bills;
using Billing.Invoicing.Issuing.Items;
using Billing.UnitTests.Plans;

namespace Billing.UnitTests.Extras;

public sealed class IndemnityTests
{
    private const string OfClosingBill = "late-closing";
    private const string OfJanuary = "late-2027-01-31";

    [Fact]
    public void A_closing_bills_indemnity_can_be_waived_first_and_the_waiver_taken_back()
    {
        var story = new Story(Story.Variable, 100).Ends("2027-01-31").DownUntil("2027-03-25");
        Assert.Equal(OneOffState.IfLate, story.StateOf(OfClosingBill));

        story.TakesBackItem(OfClosingBill).Office.Run(story.Today);
        story.Until("2027-04-20").Confirms(OfClosingBill).Until("2027-06-10");

        Assert.Equal([33m, -6], story.Bills.Select(bill => bill.Total));
    }

    [Fact]
    public void One_that_a_closing_bill_has_paid_comes_back_when_it_is_waived()
    {
        var story = new Story(Story.Variable, 100).Ends("2027-01-31").DownUntil("2027-03-25");
        story.Office.Run(story.Today);
        Assert.Equal(OneOffState.Billed, story.StateOf(OfClosingBill));

        story.TakesBackItem(OfClosingBill).Until("2027-04-20").Confirms(OfClosingBill).Until("2027-06-10");

        Assert.Equal([27m, 6, -6], story.Bills.Select(bill => bill.Total));
    }

    [Theory]
    [InlineData("2027-01-01", true)]
    [InlineData("2027-03-20", false)]
    public void An_end_that_is_taken_back_takes_its_indemnity_with_it_once(string enteredOn, bool wasPaid)
    {
        const int EndsEntry = 2;
        var story = new Story(Story.Variable, 100).DownUntil(enteredOn);
        story.Office.Retry(story.Today);
        story.Ends("2027-01-31").DownUntil("2027-03-25").Office.Run(story.Today);

        story.Does(registry => registry.TakeBack(EndsEntry)).TakesBackItem(OfClosingBill).Until("2027-05-10");

        decimal[] billed = wasPaid ? [-6, 6] : [];
        Assert.Equal(billed, story.Bills.SelectMany(bill => bill.Items).Select(item => item.Amount));
        Assert.Equal(ItemReversal.SupplyGoesOn, story.Office.Ledger.OneOff(OfClosingBill).TakenBackBecause);
    }

    [Theory]
    [InlineData("2027-03-25", 0)]
    [InlineData("2027-04-20", -6)]
    public void A_periodic_bills_indemnity_is_waived_before_it_is_billed_or_after(string waivedOn, decimal paid)
    {
        var story = new Story(Story.Variable, 100).DownUntil("2027-03-25");
        story.Office.Ledger.Run(Day("2027-03-25"), runDay: Day("2027-02-10"));

        story.Until(waivedOn).TakesBackItem(OfJanuary).Until("2027-06-10");

        Assert.Equal((paid, 0m), (story.Bills.Min(bill => bill.Other), story.Bills.Sum(bill => bill.Other)));
    }

    [Theory]
    [InlineData(PaymentOption.Variable)]
    [InlineData(PaymentOption.Instalment)]
    public void After_an_end_that_is_entered_too_late_the_office_decides(PaymentOption option)
    {
        var story = new Story(Story.Variable with { Option = option }, 100).Until("2027-04-20").Ends("2027-01-31");

        story.Until("2027-06-20");

        Assert.Equal((BillKind.Closing, Day("2027-05-10"), 0m), (story.Last.Kind, story.Last.Issued, story.Last.Other));
        var question = Assert.Single(IndemnitiesToDecide.From(story.Office.Ledger.Account).Indemnities);
        Assert.Equal((-14m, Day("2027-04-20")), (question.Item.Amount, question.DateEnteredOn));

        story.Confirms(OfClosingBill).Until("2027-07-10");

        Assert.Equal(-14, story.Last.Total);
        Assert.False(story.Office.Ledger.Account.HasItemQuestions);
    }

    [Theory]
    [InlineData("2027-03-09", false)]
    [InlineData("2027-03-11", true)]
    public void A_date_is_too_late_if_it_missed_the_last_run_that_was_in_time(string enteredOn, bool isQuestioned)
    {
        var story = new Story(Story.Variable, 100).DownUntil(enteredOn);
        story.Office.Retry(story.Today);

        story.Ends("2027-01-31").DownUntil("2027-03-25").Office.Run(story.Today);

        Assert.Equal(isQuestioned ? OneOffState.ToDecide : OneOffState.Billed, story.StateOf(OfClosingBill));
    }

    [Theory]
    [InlineData(null, null, "2027-01-01", null, "2027-01-01 to 2027-05-19")]
    [InlineData("2027-03-01", null, "2027-01-01", null, "2027-01-01 to 2027-02-28")]
    [InlineData("2027-01-01", null, "2027-03-01", null, "")]
    [InlineData("2027-01-01", null, "2027-01-01", "2027-01-31", "2027-01-31")]
    [InlineData("2027-01-01", null, "2027-01-01", "2027-05-31", "")]
    [InlineData("2027-01-01", "2027-01-15", "2027-01-01", "2027-02-28", "2027-01-16 to 2027-02-28")]
    [InlineData("2027-01-01", "2027-01-15", "2027-01-01", null, "2027-01-16 to 2027-05-19")]
    [InlineData("2027-01-01", "2027-01-15", "2027-01-01", "2027-01-15", "")]
    public void Only_the_past_days_that_an_entry_touches_are_backdated(
        string? firstBefore,
        string? lastBefore,
        string first,
        string? last,
        string backdated
    )
    {
        var before = firstBefore is null ? null : Supplied(firstBefore, lastBefore);

        var entries = BackdatedDays.Find(before, Supplied(first, last), Day("2027-05-20"));

        Assert.Equal(backdated, string.Concat(entries.Select(entry => entry.Days)));
    }

    [Fact]
    public void A_supply_that_is_entered_long_after_its_start_is_not_paid_for_its_late_first_bill_unasked()
    {
        var supply = Example.Supply();
        var signed = ContractRegistry.With(Example.Order).Message with { Supply = supply };
        var account = new InMemoryAccount().Note(signed, Day("2026-03-20"));
        account.Note(Invoicing.Ratings.Costs(supply, "2026-01", 100));

        account.Run(Day("2026-03-25"), runDay: Day("2026-02-10"));

        Assert.Equal(OneOffState.ToDecide, account.OneOff("late-2026-01-31").State);
        Assert.Empty(account.Account.UnbilledItems);
    }

    private static Supply Supplied(string first, string? last) =>
        Example.Supply() with
        {
            CorrectedStart = Day(first),
            End = last is null ? null : Day(last),
        };
}
