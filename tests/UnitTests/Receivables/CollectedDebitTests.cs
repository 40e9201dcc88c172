using Billing.Invoicing.Receivables.BankMovements;
using Billing.Invoicing.Receivables.Payments;
using static Billing.UnitTests.Receivables.InMemoryReceivables;

namespace Billing.UnitTests.Receivables;

public sealed class CollectedDebitTests
{
    private readonly InMemoryReceivables _supply = new();

    [Fact]
    public void A_collection_pays_its_own_bill_once_under_whatever_key_it_comes_again()
    {
        var older = _supply.Issue(40);
        var debit = _supply.Debit(100);

        var payment = _supply.TakePayment(Collection(debit));
        var repeat = _supply.Take(Collection(debit) with { Key = "in another statement" });

        Assert.Equal(("debit-2027-000000002-1", PaymentStatus.Matched), (payment.Id, payment.Status));
        Assert.IsType<RepeatedMovement>(repeat);
        Assert.Equal((40, 0, 0), (_supply[older].Open, _supply[debit].Open, _supply.Account.Credit));
    }

    [Fact]
    public void A_collection_with_no_amount_is_for_all_that_was_debited()
    {
        var debit = _supply.Debit(100);

        Assert.Equal(100, _supply.TakePayment(Collection(debit) with { Amount = null }).Amount);
    }

    [Fact]
    public void What_a_short_collection_leaves_is_not_debited_again()
    {
        var debit = _supply.Debit(100);

        _supply.Take(Collection(debit) with { Amount = 98 });

        Assert.Equal((2, false), (_supply[debit].Open, _supply[debit].ToDebit));
    }
}
