using Billing.Invoicing.Accounts;
using Billing.Invoicing.Bills;
using Billing.Invoicing.Issuing;
using Billing.Invoicing.Issuing.Cancellations;
using Billing.Invoicing.Receivables.Debts;
using Billing.Invoicing.Receivables.Refunds;

namespace Billing.UnitTests.Invoicing;

public class BillCancellationTests
{
    private const string RunDay = "2026-02-10";
    private const string Today = "2026-02-20";
    private const string Reason = "a wrong reading";

    private readonly InMemoryBooks _books = new();
    private readonly Supply _supply;

    public BillCancellationTests() => _supply = _books.AddSupply();

    private Account Account => _books[_supply].Account;

    [Fact]
    public async Task A_credit_note_takes_the_bill_back_and_the_next_number_bills_the_latest_rating()
    {
        var wrong = await IssueJanuary(100);
        _books.Rate(_supply.Costs("2026-01", 60, version: 2));

        var (creditNote, replacement) = Cancel(wrong).Issued!;

        Assert.Equal(("2026-000002", -110m, Reason), (creditNote.Number, creditNote.Total, creditNote.Cancellation));
        Assert.Equal(("2026-000003", 66m), (replacement.Number, replacement.Due));
        Assert.Equal((Day(Today), Day("2026-03-07")), (replacement.Issued, replacement.DueDate));
        Assert.Empty(Account.ChangedMonths);
    }

    [Fact]
    public async Task The_new_bill_names_the_corrected_offer_and_days_and_the_credit_note_the_wrong_ones()
    {
        var wrong = await IssueJanuary(100);
        var firstDay = Day("2026-01-15");
        var terms = _supply.Terms[0].On("poste-luce") with { From = firstDay };
        var corrected = _supply with { Revision = 2, CorrectedStart = firstDay, Terms = [terms] };
        _books[_supply].Tracked.Record(new SupplyRecorded(corrected, InMemoryBooks.Customer));
        _books.Rate(corrected.Costs("2026-01", 60, version: 2));
        var result = new IssuingResult(_books.Numbering);

        var cancellation = new BillCancellation(wrong.Bills[0], Reason, _books.Ledger(Today));
        var (creditNote, anew) = cancellation.Cancel(wrong.Papers[0].Facts!, _books.Context(Today), result).Issued!;

        var days = Days("2026-01-15", "2026-01-31");
        var facts = result.Papers[^1].RequiredFacts;
        Assert.Equal((terms.Offer, days), (anew.Offer, anew.Days));
        Assert.Equal((terms.Offer, firstDay, days), (facts.Terms.Offer, facts.OfferSince, facts.History[0].Days));
        Assert.Equal((wrong.Bills[0].Offer, Days("2026-01")), (creditNote.Offer, creditNote.Days));
    }

    [Fact]
    public async Task What_was_paid_counts_for_the_new_bill()
    {
        var wrong = await IssueJanuary(100);
        Pay(wrong, 50);
        _books.Rate(_supply.Costs("2026-01", 60, version: 2));

        Cancel(wrong);

        var debt = Assert.Single(_books[_supply].Debts);
        Assert.Equal((wrong.Bills[0].Id, "2026-000003", 16m), (debt.Id, debt.Number, debt.Open));
        Assert.Equal(0, Account.Credit);
    }

    [Fact]
    public async Task What_was_paid_beyond_the_new_bill_becomes_a_credit()
    {
        var wrong = await IssueJanuary(100);
        Pay(wrong, 110);
        _books.Rate(_supply.Costs("2026-01", 60, version: 2));

        Cancel(wrong);

        Assert.Equal((0m, 44m), (Assert.Single(_books[_supply].Debts).Open, Account.Credit));
    }

    [Fact]
    public async Task A_bill_that_left_a_credit_may_come_back_as_a_debt_under_its_first_id()
    {
        var wrong = await IssueJanuary(-10);
        Assert.Equal(11, Account.Credit);
        _books.Rate(_supply.Costs("2026-01", 60, version: 2));

        Cancel(wrong);

        var debt = Assert.Single(_books[_supply].Debts);
        Assert.Equal((wrong.Bills[0].Id, 66m, 0m), (debt.Id, debt.Open, Account.Credit));
    }

    [Fact]
    public async Task Neither_the_cancelled_bill_nor_its_credit_note_can_be_cancelled_but_the_new_bill_can()
    {
        var wrong = await IssueJanuary(100);

        var (creditNote, replacement) = Cancel(wrong).Issued!;

        Assert.Equal("it is cancelled already", Objection(wrong.Bills[0]));
        Assert.Equal("a credit note cannot be cancelled", Objection(creditNote));
        Assert.Null(Objection(replacement));
    }

    [Fact]
    public async Task A_cancellation_needs_a_reason()
    {
        var bill = (await IssueJanuary(100)).Bills[0];

        Assert.Contains("reason", Objection(bill, reason: ""));
    }

    [Theory]
    [InlineData(false, null)]
    [InlineData(true, "its refund is with the bank: withdraw the transfer, or import the statement first")]
    public async Task A_closing_bill_stands_only_while_its_refund_is_with_the_bank(bool isOrdered, string? objection)
    {
        var bill = (await IssueJanuary(-10)).Bills[0] with { Kind = BillKind.Closing };
        var order = isOrdered ? new RefundOrdered("a file", "a transfer", bill.Issued, Example.Iban) : null;
        var ledger = _books.Ledger(Today);
        ledger.Refunds.AddStored([Refund.FromBill(bill)! with { Order = order }]);

        Assert.Equal(objection, new BillCancellation(bill, Reason, ledger).FindObjection());
    }

    [Fact]
    public async Task A_bill_whose_debit_is_with_the_bank_must_wait_for_the_answer()
    {
        var bill = (await IssueJanuary(100)).Bills[0];
        _books[_supply].Record(bill.Id, new DebitAttempt($"{bill.Id}-1", bill.DueDate, bill.Due, "a mandate"));

        Assert.StartsWith("its direct debit is with the bank", Objection(bill));
    }

    [Fact]
    public async Task Documents_that_SdI_would_reject_take_no_number_and_change_nothing()
    {
        var wrong = await IssueJanuary(100);
        var withoutTaxCode = InMemoryBooks.Customer with { TaxCode = null };
        _books[_supply].Tracked.Record(new SupplyRecorded(_supply with { Revision = 2 }, withoutTaxCode));

        var outcome = Cancel(wrong);

        Assert.Null(outcome.Issued);
        Assert.StartsWith("a correction, since SdI would reject it", outcome.Refusals[0]);
        Assert.Equal(1, _books.Numbering.Counter.Last);
        Assert.Empty(Account.Cancelled);
        Assert.Equal("2026-000001", Assert.Single(_books[_supply].Debts).Number);
    }

    private Task<IssuingResult> IssueJanuary(decimal amount)
    {
        _books.Rate(_supply.Costs("2026-01", amount));
        return InMemoryBooks.Bill(_books.Part(RunDay, _supply), RunDay);
    }

    private void Pay(IssuingResult issued, decimal amount) =>
        _books[_supply].Record(issued.Bills[0].Id, new Received("a payment", Day("2026-02-15"), amount));

    private string? Objection(Bill bill, string reason = Reason) =>
        new BillCancellation(bill, reason, _books.Ledger(Today)).FindObjection();

    private CancellationOutcome Cancel(IssuingResult issued)
    {
        var cancellation = new BillCancellation(issued.Bills[0], Reason, _books.Ledger(Today));
        return cancellation.Cancel(issued.Papers[0].Facts!, _books.Context(Today), new IssuingResult(_books.Numbering));
    }
}
