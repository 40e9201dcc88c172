using Billing.Invoicing.Accounts;
using Billing.Invoicing.Bills;
using Billing.Invoicing.Issuing;
using Billing.Invoicing.Issuing.Cancellations;
using Billing.Invoicing.Issuing.Runs;
using Billing.Invoicing.Issuing.Voidings;
using Billing.Invoicing.Receivables;
using Billing.Invoicing.Receivables.Debts;
using Billing.Invoicing.Receivables.Refunds;
using Billing.ServiceDefaults.Companies;

namespace Billing.UnitTests.Invoicing;

public class SupplyVoidingTests
{
    private const string Today = "2026-03-20";

    private readonly InMemoryBooks _books = new();
    private readonly List<IssuedBill> _issued = [];
    private readonly ReceivablesLedger _ledger;
    private readonly Supply _supply;
    private bool _isCompanySet = true;

    public SupplyVoidingTests()
    {
        _supply = _books.AddSupply(Example.Resident.On("poste-luce"));
        _ledger = _books.Ledger(Today);
    }

    private SupplyReceivables Receivables => _books[_supply];

    private IEnumerable<decimal> OpenDebts => Receivables.Debts.Select(debt => debt.Open);

    private decimal Refunded =>
        _ledger.Refunds.FindAll(_supply.Id.ToString()).FindAll(refund => !refund.Paid).Sum(refund => refund.Amount);

    [Fact]
    public async Task Each_bill_gets_a_credit_note_no_debt_is_left_and_what_was_paid_is_refunded()
    {
        await IssueTwoBills();
        Pay(_issued[1].Bill, 30);

        var notes = Void();

        Assert.Equal(
            [("2026-000001", -110m, "it fell through"), ("2026-000002", -55m, "it fell through")],
            notes.Select(note => (note.Corrects?.Number, note.Total, note.Cancellation))
        );
        Assert.Equal([0m, 0m], OpenDebts);
        Assert.All(Receivables.Debts, debt => Assert.Equal((null, false), (debt.ChaseKey, debt.ToDebit)));
        Assert.Equal((30m, 0m), (Refunded, Receivables.Account.Credit));
    }

    [Fact]
    public async Task A_bill_that_was_cancelled_is_not_credited_twice()
    {
        await IssueTwoBills();
        var result = new IssuingResult(_books.Numbering);
        new BillCancellation(_issued[0].Bill, "made up", _ledger).Cancel(
            _issued[0].Facts,
            _books.Context(Today),
            result
        );
        Keep(result);

        Assert.Equal(["2026-000002", "2026-000004"], Void().Select(note => note.Corrects?.Number));
        Assert.Equal(0, _issued.Sum(issued => issued.Bill.Total));
    }

    [Fact]
    public void A_credit_that_was_paid_ahead_is_refunded_though_nothing_was_billed()
    {
        _ledger.Credit(_supply.Id, "a payment", 25);

        Assert.Empty(Void());
        Assert.Equal((25m, 0m), (Refunded, Receivables.Account.Credit));
    }

    [Theory]
    [InlineData(40)]
    [InlineData(-40)]
    public void A_balance_that_was_handed_over_goes_with_the_supply_and_comes_back_with_it(int balance)
    {
        var takeover = new Takeover { Balance = balance };
        Receivables.Tracked.Record(Revise() with { SignedAt = 2, Takeover = takeover });

        Void();
        Assert.Equal((0m, 0m), (Refunded, Receivables.Account.Credit));

        TakeBack();
        Assert.Equal((0m, -balance), (Refunded, Receivables.Account.Credit));
    }

    [Fact]
    public async Task A_voiding_that_is_taken_back_issues_the_same_bills_paid_as_they_were()
    {
        await IssueTwoBills();
        Pay(_issued[1].Bill, 30);

        for (var round = 0; round < 2; round++)
        {
            Void();
            var anew = TakeBack();

            Assert.Equal([110m, 55m], anew.Select(bill => bill.Due));
            Assert.Equal(anew.Select(bill => bill.Number), Receivables.Debts.Select(debt => debt.Number));
            Assert.Equal([110m, 25m], OpenDebts);
            Assert.Equal((0m, 30m), (Refunded, _issued[^1].Facts.PaidBefore));
        }
    }

    [Fact]
    public async Task What_has_been_refunded_is_owed_again_if_the_voiding_is_taken_back()
    {
        await IssueTwoBills();
        Pay(_issued[0].Bill, 110);
        Void();
        var refund = Assert.Single(_ledger.Refunds.FindAll(_supply.Id.ToString()).FindAll(refund => !refund.Paid));
        _ledger.Refunds.Pay(refund.Id, new RefundPaid(Day(Today), "made up"));

        TakeBack();

        Assert.Equal([110m, 55m], OpenDebts);
        Assert.Equal(0, Receivables.Account.Credit);
    }

    [Fact]
    public void A_supply_with_no_bill_is_voided_though_the_company_is_not_set()
    {
        _isCompanySet = false;

        Void();

        Assert.Equal((true, false), (Receivables.Account.IsCredited, Receivables.Account.Held));
    }

    [Fact]
    public async Task Credit_notes_that_cannot_be_issued_are_held_through_a_run_until_they_can()
    {
        await IssueTwoBills();
        _isCompanySet = false;

        Assert.Empty(Void());
        Receivables.Tracked.Record(new CompanyArrived());
        await InMemoryBooks.Bill(_books.Part(Today, _supply), Today);

        Assert.Equal([CompanyValues.NotSet], Receivables.Account.RequiredHold.WaitsFor);
        Assert.Equal((true, false), (Receivables.Account.BillsLagVoiding, Receivables.Account.Retry));

        _isCompanySet = true;
        Assert.Equal([-110m, -55m], Follow().Select(note => note.Total));
        Assert.False(Receivables.Account.Held);
    }

    [Fact]
    public async Task Bills_that_cannot_be_issued_anew_move_no_money_until_they_can()
    {
        await IssueTwoBills();
        Pay(_issued[1].Bill, 30);
        Void();
        _isCompanySet = false;

        Assert.Empty(TakeBack());
        Assert.Equal((30m, true), (Refunded, Receivables.Account.Held));

        _isCompanySet = true;
        Follow();
        var retry = await InMemoryBooks.Bill(_books.Part(Today, _supply), Today, RunState.Releasing);

        Assert.Equal([110m, 25m], OpenDebts);
        Assert.Empty(retry.Bills);
        Assert.Equal((0m, false), (Refunded, Receivables.Account.Held));
    }

    private async Task IssueTwoBills()
    {
        _books.Rate(_supply.Costs("2026-01", 100));
        Keep(await InMemoryBooks.Bill(_books.Part("2026-02-10", _supply), "2026-02-10"));
        _books.Rate(_supply.Costs("2026-02", 50));
        Keep(await InMemoryBooks.Bill(_books.Part("2026-03-10", _supply), "2026-03-10"));
    }

    private void Keep(IssuingResult result) =>
        _issued.AddRange(result.Bills.Zip(result.Papers, (bill, paper) => new IssuedBill(bill, paper.RequiredFacts)));

    private void Pay(Bill bill, decimal amount) =>
        Receivables.Record(bill.Id, new Received("a payment", Day("2026-03-15"), amount));

    private SupplyRecorded Revise()
    {
        var account = Receivables.Account;
        var supply = _supply with { Revision = account.RequiredSupply.Revision + 1 };
        return new SupplyRecorded(supply, InMemoryBooks.Customer) { SignedAt = account.SignedAt };
    }

    private List<Bill> Void()
    {
        var revised = Revise();
        var withoutDays = revised.Supply with { End = _supply.FirstDay.PlusDays(-1) };
        return Follow(revised with { Supply = withoutDays, VoidReason = "it fell through" });
    }

    private List<Bill> TakeBack() => Follow(Revise());

    private List<Bill> Follow(SupplyRecorded revision)
    {
        Receivables.Tracked.Record(revision);
        return Follow();
    }

    private List<Bill> Follow()
    {
        var bills = _issued.FindAll(issued => SupplyVoiding.Concerns(Receivables.Account, issued.Bill));
        var result = new IssuingResult(_books.Numbering);
        var context = _books.Context(Today) with { CanIssue = _isCompanySet };
        new SupplyVoiding(_supply.Id, _ledger, context).Follow(bills, result);
        Keep(result);
        return result.Bills;
    }
}
