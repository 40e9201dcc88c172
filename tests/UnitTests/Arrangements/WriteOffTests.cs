using Billing.Invoicing.Arrangements;
using Billing.Invoicing.Bills;
using Billing.Invoicing.Issuing.Cancellations;
using Billing.Invoicing.Issuing.Voidings;
using Billing.Invoicing.Receivables.Debts;
using Billing.Invoicing.Reports.Books;

namespace Billing.UnitTests.Arrangements;

public sealed class WriteOffTests
{
    private readonly MoneyOffice _office = new();

    [Fact]
    public void A_write_off_leaves_the_balance_once_and_can_be_taken_back()
    {
        var bill = _office.BillCustomer("Walter", 100);

        Assert.Null(_office.WriteOff(bill).Letter);
        Assert.Equal(ArrangementOutcome.Done, _office.WriteOff(bill));
        Assert.Equal((0m, null), (_office.BalanceOf(bill.Supply), _office[bill].ChaseOn));

        _office.MoveTo("2026-11-05");
        _office.TakeBackWriteOff(bill);
        _office.TakeBackWriteOff(bill);
        Assert.Equal(100, _office[bill].OverdueOn(_office.Today));
        Assert.Equal([100, -100], ToldAmounts());
        Assert.Empty(BookRows.ForAgedDebt(_office[bill], Day("2026-10-31")));
        Assert.Equal(-100m, Assert.Single(DebtBookRows.ForWriteOffs(_office[bill], new YearMonth(2026, 11)))[5]);
        _office.AssertSound();
    }

    [Theory]
    [InlineData("luce IT999E00000001")]
    [InlineData("bolletta 2026-000001")]
    public async Task Money_after_a_write_off_is_a_recovery_and_no_refund(string text)
    {
        var bill = _office.Issue(_office.AddSupply(), 100, kind: BillKind.Closing);
        _office.WriteOff(bill);

        await _office.Import(BankSays.In(60, text, "A"));

        Assert.Empty(_office.RefundsOf(bill.Supply));
        Assert.Equal((0m, 40m), (_office.BalanceOf(bill.Supply), _office[bill].WrittenOff));
        Assert.Equal([100, -60], ToldAmounts());
        Assert.Equal(60, _office.Records.Told.OfType<PaymentMatchedEvent>().Single().Bills.Single().Amount);
        _office.AssertSound();
    }

    [Theory]
    [InlineData(0, 40)]
    [InlineData(1, 0)]
    public async Task After_a_reversal_the_write_off_holds_again(int reversed, int open)
    {
        var bill = _office.BillCustomer("Walter", 100);
        var before = await _office.Key(bill, 70);
        _office.WriteOff(bill);
        var after = await _office.Key(bill, 30);

        await _office.Payments.Reverse(new[] { before, after }[reversed].Id, "keyed wrongly");

        Assert.Equal((open, 30), (_office[bill].Open, _office[bill].WrittenOff));
        _office.AssertSound();
    }

    [Fact]
    public async Task What_was_waived_is_not_taken_from_an_overpayment_of_another_bill()
    {
        var waived = _office.BillCustomer("Walter", 100);
        var other = _office.Issue(waived.Supply, 50);
        Assert.NotNull(_office.WriteOff(waived, WriteOffKind.Waived).Letter);

        await _office.Key(other, 80);

        Assert.Equal((-30m, 100m), (_office.BalanceOf(waived.Supply), _office[waived].WrittenOff));
    }

    [Fact]
    public void Writing_off_the_prescribed_amount_leaves_the_rest_to_be_debited()
    {
        var bill = _office.BillByDebit(100);
        Assert.Contains("is prescribed", _office.WriteOff(bill, WriteOffKind.Prescribed).Refusal);
        _office.Records.Put(_office[bill] with { Prescribed = 40 });
        Assert.Contains("more than the 40.00", _office.WriteOff(bill, WriteOffKind.Prescribed, 41).Refusal);

        _office.WriteOff(bill, WriteOffKind.Prescribed);

        Assert.Equal(60, _office.BalanceOf(bill.Supply));
        Assert.Equal(60, Assert.Single(_office.MakeDebitFiles()).Total);
        Assert.Contains("with the bank", _office.WriteOff(bill).Refusal);
    }

    [Fact]
    public async Task A_bill_with_a_write_off_is_not_cancelled_and_a_voiding_refunds_only_what_was_paid()
    {
        var bill = _office.BillCustomer("Walter", 100);
        await _office.Key(bill, 30);
        _office.WriteOff(bill);
        var ledger = _office.Records.Open([bill.Supply.ToString()]);
        Assert.Contains("write-off", new BillCancellation(bill, "errata", ledger).FindObjection());

        new VoidedReceivables(ledger, bill.Supply).Close([bill]);
        _office.Records.Save(ledger);

        Assert.Equal((0m, 30m), (_office[bill].Open, _office.AccountOf(bill.Supply).Credit));
        Assert.Equal([70, -70], ToldAmounts());
    }

    private decimal[] ToldAmounts() => [.. _office.Records.Told.OfType<WriteOffEvent>().Select(told => told.Amount)];
}
