using Billing.Invoicing.Arrangements;
using Billing.Invoicing.Receivables.Debts;

namespace Billing.UnitTests.Arrangements;

public sealed class DisputeTests
{
    private readonly MoneyOffice _office = new();

    [Theory]
    [InlineData("Rejected", "2026-12-17")]
    [InlineData("Withdrawn", "2026-12-17")]
    [InlineData("Upheld", "2027-02-10")]
    [InlineData("Mistake", "2026-11-01")]
    public void A_disputed_bill_is_not_chased_until_the_day_that_its_outcome_gives(string outcome, string chasedFrom)
    {
        var bill = _office.BillCustomer("Dora", 100);
        _office.Dispute(bill);
        _office.MoveTo("2026-12-01");
        Assert.Equal((null, 0m), (_office[bill].ChaseOn, _office[bill].OverdueOn(_office.Today)));

        _office.CloseDispute(bill, Enum.Parse<DisputeOutcome>(outcome));

        Assert.Equal(Day(chasedFrom), _office[bill].ChaseOn);
        Assert.Equal(100, _office.BalanceOf(bill.Supply));
    }

    [Fact]
    public async Task Only_the_undisputed_part_is_debited_and_the_rest_follows_the_outcome()
    {
        var bill = _office.BillByDebit(100);
        _office.Dispute(bill, 30);
        var file = Assert.Single(_office.MakeDebitFiles());
        Assert.Equal(70, file.Total);

        _office.MoveTo("2026-10-23");
        await _office.Import(BankSays.Collected(file.Debits[0], 70));
        Assert.Empty(_office.MakeDebitFiles());

        _office.CloseDispute(bill, DisputeOutcome.Rejected, payBy: Day("2026-11-16"));
        var rest = Assert.Single(_office.MakeDebitFiles());
        Assert.Equal((Day("2026-11-16"), 30m), (rest.Day, rest.Total));
    }

    [Fact]
    public async Task The_customers_credit_does_not_pay_a_disputed_amount_until_the_dispute_ends()
    {
        var disputed = _office.BillCustomer("Dora", 100);
        var other = _office.Issue(disputed.Supply, 50);
        _office.Dispute(disputed);

        await _office.Key(other, 80);
        Assert.Equal([100, 0], _office.OpenOf(disputed, other));

        var letter = _office.CloseDispute(disputed, DisputeOutcome.Rejected).Letter;
        Assert.Equal([70, 0], _office.OpenOf(disputed, other));
        Assert.Equal(70, letter?.Arrangement?.ToPay);
        _office.AssertSound();
    }

    [Fact]
    public void A_repeat_changes_nothing_and_a_contradiction_is_refused()
    {
        var bill = _office.BillCustomer("Dora", 100);
        Assert.Contains("no open dispute", _office.CloseDispute(bill, DisputeOutcome.Upheld).Refusal);
        Assert.Contains("more than the 100.00", _office.Dispute(bill, 100.01m).Refusal);
        Assert.NotNull(_office.Dispute(bill, 0).Refusal);

        _office.Dispute(bill, 30);
        Assert.Equal(ArrangementOutcome.Done, _office.Dispute(bill, 30));
        Assert.Contains("disputed already", _office.Dispute(bill, 40).Refusal);
        Assert.Contains("pay_by", _office.CloseDispute(bill, DisputeOutcome.Upheld, Day("2026-10-07")).Refusal);

        _office.CloseDispute(bill, DisputeOutcome.Upheld);
        Assert.Equal(ArrangementOutcome.Done, _office.CloseDispute(bill, DisputeOutcome.Upheld));
        Assert.Single(_office[bill].Disputes);
    }
}
