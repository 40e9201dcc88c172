using Billing.Invoicing.Bills;
using Billing.Invoicing.Documents;
using Billing.Invoicing.Receivables.Debts;

namespace Billing.UnitTests.Arrangements;

public sealed class SmallAmountTests
{
    private readonly MoneyOffice _office = new();

    [Fact]
    public async Task One_cent_short_is_not_chased_and_the_next_bill_asks_for_it()
    {
        var bill = _office.BillCustomer("Leo", 80.77m);
        await _office.Key(bill, 80.76m);
        Assert.Equal((null, 0m), (_office[bill].ChaseOn, _office[bill].OverdueOn(Day("2026-12-18"))));

        var next = _office.Issue(bill.Supply, 50);

        Assert.Equal([0, 50.01m], _office.OpenOf(bill, next));
        Assert.Contains($"0,01 € della bolletta n. {bill.Number}", PaymentWords.ExplainCarried(next));
        Assert.Equal(50, _office.Issue(bill.Supply, 50).Due);
        _office.AssertSound();
    }

    [Fact]
    public async Task An_amount_at_the_threshold_is_chased_and_a_small_bill_by_debit_is_debited()
    {
        var bill = _office.BillCustomer("Leo", 81);
        await _office.Key(bill, 80);
        _office.BillByDebit(0.40m);

        Assert.NotNull(_office[bill].ChaseOn);
        Assert.Equal(0.40m, Assert.Single(_office.MakeDebitFiles()).Total);
    }

    [Theory]
    [InlineData("bill reverse cent")]
    [InlineData("bill cent reverse")]
    [InlineData("reverse bill cent")]
    [InlineData("reverse cent bill")]
    [InlineData("cent bill reverse")]
    [InlineData("cent reverse bill")]
    public async Task The_next_bill_a_reversal_and_the_cent_itself_end_the_same_in_any_order(string steps)
    {
        var bill = _office.BillCustomer("Leo", 80.77m);
        var payment = await _office.Key(bill, 80.76m);

        foreach (var step in steps.Split(' '))
        {
            await Take(step, bill, payment.Id);
            _office.AssertSound();
        }

        Assert.Equal(130.76m, _office.Records.All<Debt>().Sum(debt => debt.OverdueOn(Day("2026-12-18"))));
        Assert.Equal(0, _office.AccountOf(bill.Supply).CreditForNextBill);
    }

    [Fact]
    public async Task On_a_closed_supply_it_stays_open_and_unchased_until_it_is_written_off()
    {
        var bill = _office.Issue(_office.AddSupply(), 80.77m, kind: BillKind.Closing);
        await _office.Key(bill, 80.76m);
        Assert.Equal((SmallAmount.LeftOver, null), (_office[bill].Small, _office[bill].ChaseOn));
        Assert.Equal(0, _office.AccountOf(bill.Supply).Credit);

        _office.WriteOff(bill);

        Assert.False(_office[bill].Arranged);
        Assert.Empty(_office.AccountOf(bill.Supply).ToCarry);
    }

    private async Task Take(string step, Bill bill, string paymentId)
    {
        if (step == "bill")
        {
            _office.Issue(bill.Supply, 50);
        }
        else if (step == "cent")
        {
            await _office.Key(bill, 0.01m);
        }
        else
        {
            await _office.Payments.Reverse(paymentId, "returned");
        }
    }
}
