using Billing.Invoicing.Receivables;
using Billing.Invoicing.Receivables.Payments;
using Billing.Invoicing.Receivables.Refunds;
using static Billing.UnitTests.Receivables.InMemoryReceivables;

namespace Billing.UnitTests.Receivables;

public sealed class RefundTests
{
    private readonly InMemoryReceivables _supply = new();

    private ReceivablesLedger Ledger => _supply.Ledger;

    private SupplyId Supply => _supply.Account.RequiredSupply.Id;

    private Refund Owed => new("2027-000000007", "2027-000007", Supply, "Cliente di Esempio", null, 30, Today);

    [Fact]
    public void A_refund_is_set_off_only_against_overdue_bills()
    {
        var overdue = _supply.Issue(10, dueDate: "2027-03-09");
        var dueToday = _supply.Issue(10, dueDate: "2027-03-10");

        Ledger.SetOffAndOwe(Owed);

        Assert.Equal((0, 10), (_supply[overdue].Open, _supply[dueToday].Open));
        Assert.Equal(20, Assert.Single(Ledger.Refunds.NewlyOwed).Amount);
    }

    [Fact]
    public void After_the_closing_bill_a_surplus_is_owed_back_until_its_payment_is_reversed()
    {
        _supply.Close();
        _supply.Issue(100);

        var payment = Ledger.Pay(new PaymentRecord("p", Today, 130), Supply, namedDebtId: null);
        Assert.Equal(30, Assert.Single(Ledger.Refunds.NewlyOwed).Amount);

        Ledger.Reverse(payment, Today, "bounced");
        Assert.Empty(Ledger.Refunds.NewlyOwed);
        Assert.Equal(0, _supply.Account.Credit);
    }

    [Fact]
    public void A_surplus_goes_to_the_next_bill_of_a_supply_that_runs_again()
    {
        _supply.Close();
        _supply.PutOffEnd();
        _supply.Issue(100);

        Ledger.Pay(new PaymentRecord("p", Today, 130), Supply, namedDebtId: null);

        Assert.Empty(Ledger.Refunds.NewlyOwed);
        Assert.Equal(30, _supply.Account.Credit);
    }

    [Theory]
    [InlineData(false, 1, 0)]
    [InlineData(true, 0, -30)]
    public void A_reversal_withdraws_a_stored_refund_or_if_that_was_paid_leaves_the_customer_owing_it(
        bool paid,
        int withdrawn,
        decimal credit
    )
    {
        _supply.Close();
        var payment = new PaymentRecord("p", Today, 30)
        {
            Status = PaymentStatus.Matched,
            Supply = Supply,
            Surplus = 30,
        };
        Ledger.Refunds.AddStored([Owed with { Id = "p", Payment = paid ? new RefundPaid(Today, "paid") : null }]);

        Ledger.Reverse(payment, Today, "bounced");

        Assert.Equal((withdrawn, credit), (Ledger.Refunds.Withdrawn.Count, _supply.Account.Credit));
    }
}
