using Billing.Invoicing.Receivables.Payments;
using static Billing.UnitTests.Receivables.InMemoryReceivables;

namespace Billing.UnitTests.Receivables;

public sealed class ManualPaymentsTests
{
    private readonly InMemoryReceivables _supply = new();
    private readonly ManualPayments _payments;

    public ManualPaymentsTests() =>
        _payments = new ManualPayments(_supply.Ledger, _supply.Bills, new Dictionary<string, PaymentRecord>());

    [Fact]
    public void The_same_reference_pays_once_and_is_refused_for_another_amount_or_bill()
    {
        var bill = _supply.Issue(100);
        var other = _supply.Issue(100);
        var entered = new EnteredPayment("cash 1", bill.RequiredNumber, 40, Today);

        var first = _payments.Enter(entered);
        var again = _payments.Enter(entered);
        var otherAmount = _payments.Enter(entered with { Amount = 41 });
        var otherBill = _payments.Enter(entered with { Bill = other.RequiredNumber });

        Assert.Equal(first.Payment, Assert.Single(_payments.Added));
        Assert.Equal(first.Payment, again.Payment);
        Assert.Equal(["this reference was used for another payment"], otherAmount.Causes);
        Assert.Equal(otherAmount.Causes, otherBill.Causes);
        Assert.Equal((60, 100), (_supply[bill].Open, _supply[other].Open));
    }

    [Fact]
    public void A_refused_payment_gets_all_its_causes()
    {
        var result = _payments.Enter(new EnteredPayment("cash 1", "2027-000009", 40, Today.PlusDays(1)));

        Assert.Equal(["there is no bill 2027-000009", "on must be a day up to today"], result.Causes);
        Assert.Empty(_payments.Added);
    }
}
