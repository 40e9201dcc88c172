using Billing.Invoicing.Accounts;
using Billing.Invoicing.Bills;
using Billing.Invoicing.Receivables.DirectDebits;

namespace Billing.UnitTests.Receivables;

public sealed class DebitSelectionTests
{
    private readonly InMemoryReceivables _supply = new();

    [Theory]
    [InlineData("2027-03-01", "2027-03-12")]
    [InlineData("2027-03-16", "2027-03-16")]
    [InlineData("2027-03-20", "2027-03-22")]
    public void A_bill_is_collected_on_the_first_business_day_that_its_due_date_and_the_bank_allow(
        string due,
        string collected
    )
    {
        var bill = _supply.Issue(100, due, byDebit: true);

        Assert.Equal(Day(collected), Assert.Single(Choose(bill).Orders).Day);
    }

    [Fact]
    public void A_bill_that_went_to_the_bank_since_it_was_read_is_not_debited_twice()
    {
        var bill = _supply.Issue(100, byDebit: true);
        var asRead = _supply[bill];
        Choose(bill);

        Assert.Empty(DebitSelection.Choose(_supply.Ledger, [asRead], leadDays: 2).Orders);
    }

    [Fact]
    public void A_bill_whose_mandate_was_stopped_leaves_direct_debit_and_is_chased()
    {
        var bill = _supply.Issue(100, byDebit: true);
        _supply.Receivables.Tracked.Record(new MandateStopped(_supply.Account.Mandate(), "MD01"));

        var selection = Choose(bill);

        Assert.Empty(selection.Orders);
        Assert.Equal(
            ["2027-000001: the bank returned a debit with MD01: it needs a new mandate or IBAN"],
            selection.LeftOut
        );
        Assert.Equal("2027-03-30", _supply[bill].ChaseKey);
    }

    private DebitSelection Choose(Bill bill) => DebitSelection.Choose(_supply.Ledger, [_supply[bill]], leadDays: 2);
}
