using Billing.Invoicing.Arrangements;
using Billing.Invoicing.Bills;
using Billing.Invoicing.Documents;
using Billing.Invoicing.Issuing.Voidings;
using Billing.Invoicing.Receivables.Debts;
using Billing.Invoicing.Reports.Books;

namespace Billing.UnitTests.Arrangements;

public sealed class ScheduleTests
{
    private static readonly ScheduleRequest ThreeParts = new("asked by phone")
    {
        Count = 3,
        FirstOn = Day("2026-11-30"),
    };

    private readonly MoneyOffice _office = new();

    [Fact]
    public void Equal_parts_add_up_to_the_cent_and_keep_their_day_of_the_month()
    {
        var bill = _office.BillCustomer("Nora", 100.01m);

        _office.AgreeParts(bill, ThreeParts with { FirstOn = Day("2027-01-31") });

        Assert.Equal(
            [Part("2027-01-31", 33.34m), Part("2027-02-28", 33.34m), Part("2027-03-31", 33.33m)],
            _office[bill].InParts?.Owed
        );
        Assert.Equal(100.01m, _office.BalanceOf(bill.Supply));
    }

    [Fact]
    public async Task A_customer_who_pays_the_agreed_parts_is_never_chased()
    {
        var bill = _office.BillCustomer("Nora", 83.16m);
        SchedulePart[] parts = [Part("2026-10-22", 30), Part("2026-11-22", 30), Part("2026-12-22", 23.16m)];
        _office.AgreeParts(bill, new ScheduleRequest("agreed") { Parts = parts });

        foreach (var part in parts)
        {
            _office.MoveTo(part.On.PlusDays(10).Iso());
            Assert.Equal(0, _office[bill].OverdueOn(_office.Today));
            Assert.True(_office[bill].ChaseOn > _office.Today);
            await _office.Key(bill, part.Amount);
        }

        Assert.False(_office[bill].Arranged);
        Assert.Null(_office[bill].ChaseOn);
    }

    [Fact]
    public async Task A_missed_part_makes_every_bill_overdue_until_it_is_paid_under_any_of_their_numbers()
    {
        var (older, newer) = IssueTwo(Payment.Transfer);
        _office.AgreeParts(older, ThreeParts with { OtherBills = [newer.RequiredNumber] });

        _office.MoveTo("2026-12-11");
        Assert.Equal([100, 200], OverdueOf(older, newer));
        Assert.Equal(_office.Today, _office[newer].ChaseOn);

        var payment = await _office.Key(newer, 100);
        Assert.Equal([0, 0], OverdueOf(older, newer));
        Assert.Equal(Day("2027-01-10"), _office[older].ChaseOn);

        await _office.Payments.Reverse(payment.Id, "keyed wrongly");
        Assert.Equal([100, 200], OverdueOf(older, newer));
        _office.AssertSound();
    }

    [Fact]
    public async Task Parts_that_are_a_cent_short_are_kept_and_the_last_cents_are_carried()
    {
        var bill = _office.BillCustomer("Nora", 90);
        _office.AgreeParts(bill, ThreeParts);

        await _office.Key(bill, 29.99m);
        Assert.Equal([Part("2026-12-30", 30.01m), Part("2027-01-30", 30)], _office[bill].InParts?.Owed);

        await _office.Key(bill, 59.98m);
        Assert.Equal(-0.03m, _office.AccountOf(bill.Supply).CreditForNextBill);
    }

    [Fact]
    public async Task Money_beyond_a_named_bill_pays_a_new_bill_before_the_later_parts()
    {
        var (older, newer) = IssueTwo(Payment.Transfer);
        _office.AgreeParts(newer, ThreeParts with { Count = 2 });
        var latest = _office.Issue(older.Supply, 40);

        _office.MoveTo("2026-11-28");
        await _office.Key(older, 100 + 100 + 40);

        Assert.Equal([0, 100, 0], _office.OpenOf(older, newer, latest));
    }

    [Fact]
    public async Task A_part_does_not_pay_the_disputed_amount_of_the_bill_that_it_names()
    {
        var (older, newer) = IssueTwo(Payment.Transfer);
        _office.Dispute(older, 60);
        _office.AgreeParts(older, ThreeParts with { OtherBills = [newer.RequiredNumber] });

        await _office.Key(older, 80);

        Assert.Equal([60, 160], _office.OpenOf(older, newer));
        Assert.True(_office[newer].IsInKeptSchedule(Day("2026-12-11")));
    }

    [Fact]
    public async Task Each_part_is_debited_on_its_day_and_a_return_breaks_the_schedule()
    {
        var bill = _office.BillByDebit(90);
        _office.AgreeParts(bill, ThreeParts with { ByDebit = true });

        var first = Assert.Single(_office.MakeDebitFiles());
        Assert.Equal((Day("2026-11-30"), 30m), (first.Day, first.Total));
        Assert.Empty(_office.MakeDebitFiles());

        _office.MoveTo("2026-12-01");
        await _office.Import(BankSays.Collected(first.Debits[0], 30, "2026-11-30"));
        var second = Assert.Single(_office.MakeDebitFiles());
        Assert.Equal((Day("2026-12-30"), 30m), (second.Day, second.Total));

        _office.MoveTo("2027-01-04");
        await _office.Import(BankSays.Rejected(second.Debits[0], "2026-12-31"));
        Assert.Equal(Day("2027-01-10"), _office[bill].ChaseOn);
        Assert.Equal(60, _office[bill].OverdueOn(Day("2027-01-10")));
        _office.AssertSound();
    }

    [Fact]
    public void A_part_that_spans_two_bills_is_two_debits_on_its_day()
    {
        var (older, newer) = IssueTwo(Payment.DirectDebit);
        _office.AgreeParts(older, ThreeParts with { Count = 2, ByDebit = true, OtherBills = [newer.RequiredNumber] });

        var file = Assert.Single(_office.MakeDebitFiles());

        Assert.Equal((Day("2026-11-30"), 150m, 2), (file.Day, file.Total, file.Debits.Count));
    }

    [Fact]
    public void A_withdrawal_puts_every_bill_back_as_it_was_and_nothing_is_done_twice()
    {
        var (older, newer) = IssueTwo(Payment.DirectDebit);
        _office.MoveTo("2026-11-01");
        var request = ThreeParts with { WithOverdue = true };
        Assert.NotNull(_office.AgreeParts(newer, request).Letter);
        Assert.Equal(ArrangementOutcome.Done, _office.AgreeParts(newer, request));
        Assert.Empty(_office.MakeDebitFiles());

        Assert.NotNull(_office.WithdrawParts(older).Letter);
        Assert.Equal(ArrangementOutcome.Done, _office.WithdrawParts(newer));

        Assert.Equal([100, 200], OverdueOf(older, newer));
        Assert.Equal(300, Assert.Single(_office.MakeDebitFiles()).Total);
    }

    [Fact]
    public void Parts_that_are_paid_by_transfer_are_not_debited_once_their_bill_is_issued_anew()
    {
        var bill = _office.BillByDebit(90);
        _office.AgreeParts(bill, ThreeParts);
        var ledger = _office.Records.Open([bill.Supply.ToString()]);
        var money = new VoidedReceivables(ledger, bill.Supply);

        money.Close([bill]);
        money.Reopen([bill], money.TakeBackRefunds([bill]), anew => anew.DueDate);
        _office.Records.Save(ledger);

        Assert.Equal(90, _office[bill].Open);
        Assert.Empty(_office.MakeDebitFiles());
    }

    [Fact]
    public void A_bill_that_is_issued_anew_asks_for_a_transfer_while_its_parts_are_paid_so()
    {
        var bill = _office.BillByDebit(90);
        Assert.Equal(Payment.DirectDebit, FindPaymentOnNewBill());

        _office.AgreeParts(bill, ThreeParts);

        Assert.Equal(Payment.Transfer, FindPaymentOnNewBill());

        Payment FindPaymentOnNewBill()
        {
            var ledger = _office.Records.Open([bill.Supply.ToString()]);
            var account = ledger[bill.Supply].Account;
            var terms = account.RequiredSupply.TermsOn(ledger.Today);
            var facts = new BillFacts(terms, SupplyEnd: null, terms.From, [], []);
            return BillDocumentBuilder.UpdateFacts(facts, bill, account, [_office[bill]], ledger.Today).Terms.Payment;
        }
    }

    [Fact]
    public void The_aged_debt_shows_what_was_disputed_and_in_parts_on_its_day()
    {
        var bill = _office.BillCustomer("Nora", 100);
        _office.MoveTo("2026-11-02");
        _office.Dispute(bill, 10);
        _office.AgreeParts(bill, ThreeParts);
        _office.MoveTo("2026-12-02");
        _office.WithdrawParts(bill);

        Assert.Equal([0m, 0m], CellsOn("2026-10-31"));
        Assert.Equal([10m, 90m], CellsOn("2026-11-30"));
        Assert.Equal([10m, 0m], CellsOn("2026-12-31"));

        object?[] CellsOn(string day) => Assert.Single(BookRows.ForAgedDebt(_office[bill], Day(day)))[^2..];
    }

    [Fact]
    public void A_schedule_that_cannot_be_kept_is_refused_with_its_cause()
    {
        var bill = _office.BillCustomer("Nora", 90);
        var stranger = _office.BillCustomer("Omar", 90);
        var given = new ScheduleRequest("agreed");
        (ScheduleRequest Request, string Cause)[] refused =
        [
            (ThreeParts with { Reason = " " }, "needs a reason"),
            (given, "give either"),
            (ThreeParts with { Parts = [Part("2026-11-30", 90)] }, "give either"),
            (ThreeParts with { Count = 0 }, "count must be"),
            (ThreeParts with { Count = 100 }, "at least 1.00"),
            (ThreeParts with { EveryMonths = 0 }, "every_months must be"),
            (ThreeParts with { FirstOn = Day("9999-12-01") }, "10 years"),
            (ThreeParts with { FirstOn = Day("2026-10-07") }, "before today"),
            (ThreeParts with { FirstOn = Day("2026-10-21") }, "before it is due"),
            (ThreeParts with { OtherBills = [stranger.RequiredNumber] }, "has no bill"),
            (ThreeParts with { ByDebit = true }, "debit"),
            (given with { Parts = [] }, "from 1 to"),
            (given with { Parts = [Part("2026-11-30", 89.99m)] }, "add up to 89.99"),
            (given with { Parts = [Part("2026-11-30", 45.005m), Part("2026-12-30", 44.995m)] }, "whole cents"),
            (given with { Parts = [Part("2026-11-30", 45), Part("2026-11-30", 45)] }, "after the one before"),
        ];

        Assert.All(refused, row => Assert.Contains(row.Cause, _office.AgreeParts(bill, row.Request).Refusal));

        _office.AgreeParts(bill, ThreeParts);
        Assert.Contains("withdraw that first", _office.AgreeParts(bill, ThreeParts with { Count = 2 }).Refusal);
    }

    private static SchedulePart Part(string day, decimal amount) => new(Day(day), amount);

    private (Bill Older, Bill Newer) IssueTwo(Payment payment)
    {
        var supply = _office.AddSupply(payment: payment);
        return (_office.Issue(supply, 100), _office.Issue(supply, 200));
    }

    private decimal[] OverdueOf(params Bill[] bills) =>
        [.. bills.Select(bill => _office[bill].OverdueOn(_office.Today))];
}
