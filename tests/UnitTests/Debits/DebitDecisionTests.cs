using Billing.Invoicing.Bills;
using Billing.Invoicing.Receivables.DirectDebits;
using Billing.Invoicing.Receivables.Payments;
using static Billing.UnitTests.Support.BankSays;

namespace Billing.UnitTests.Debits;

public sealed class DebitDecisionTests : IDisposable
{
    private const string Reason = "the bank's portal";

    private readonly MoneyOffice _office = new();
    private readonly Bill[] _bills;
    private readonly DebitFile _file;

    public DebitDecisionTests()
    {
        _bills = [_office.BillByDebit(42.47m, 1908, daysToPay: 5), _office.BillByDebit(43.67m, daysToPay: 5)];
        _file = _office.MakeDebitFiles(18)[0];
    }

    private decimal[] Balances => [.. _bills.Select(bill => _office.BalanceOf(bill.Supply))];

    public void Dispose() => _office.AssertSound();

    [Fact]
    public async Task The_bills_of_a_withdrawn_file_go_into_the_next_and_nobody_is_chased()
    {
        Assert.Equal($"2026-10-13/{_file.Id}", _office[_bills[0]].AwaitedKey);

        await _office.DebitFiles.Withdraw(_file.Id, Reason);
        var again = await _office.DebitFiles.Withdraw(_file.Id, Reason);

        Assert.Single(again.Value!.History);
        Assert.All(_bills, bill => Assert.True(_office[bill] is { AwaitedKey: null, ChaseKey: null, Returned: false }));
        Assert.Equal(["2026-000001908-2", "2026-000001909-2"], Assert.Single(_office.MakeDebitFiles()).Debits);
    }

    [Fact]
    public async Task A_withdrawal_is_taken_back_only_while_no_other_file_has_its_bills()
    {
        var second = Assert.Single(await _office.MakeAgain(_file.Id));
        Assert.Empty(await _office.MakeAgain(_file.Id));

        Assert.Contains(second.Id, (await _office.DebitFiles.TakeBack(_file.Id, Reason)).Refusal);
        await _office.DebitFiles.Withdraw(second.Id, Reason);
        var restored = await _office.DebitFiles.TakeBack(_file.Id, Reason);

        Assert.Empty(restored.Value!.Withdrawn);
        Assert.Empty(_office.MakeDebitFiles());
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Nor_is_it_taken_back_when_both_debits_would_fit_in_a_bill_that_is_partly_paid(bool isCollected)
    {
        await _office.Key(_office.BillByDebit(100), 60);
        var first = Assert.Single(_office.MakeDebitFiles());
        var second = Assert.Single(await _office.MakeAgain(first.Id));
        if (isCollected)
        {
            await _office.Import(Collected(second.Debits[0], 40));
        }

        Assert.Contains(second.Id, (await _office.DebitFiles.TakeBack(first.Id, Reason)).Refusal);
    }

    [Fact]
    public async Task A_file_that_the_office_made_again_and_the_bank_ran_too_counts_twice()
    {
        await _office.ImportFile("duplicate-file-debits-twice/1-rejected-as-duplicate.xml");
        Assert.Null(_office[_bills[0]].RefusedIn);
        _office.MoveTo("2026-10-09");
        await _office.MakeAgain(_file.Id, 26);

        await _office.ImportFile("duplicate-file-debits-twice/2-both-files-credited.xml");

        Assert.Equal([-42.47m, -43.67m], Balances);
    }

    [Fact]
    public async Task A_sum_with_no_id_is_for_the_file_that_stands()
    {
        var second = Assert.Single(await _office.MakeAgain(_file.Id));

        Assert.Equal(0, await _office.Import(In(86.14m, "incasso SDD", "S", second.Day.Iso())));

        Assert.True(_office[_bills[0]].Attempts.Single(attempt => attempt.File == second.Id).Collected);
    }

    [Fact]
    public async Task A_refused_file_is_listed_until_it_is_made_again()
    {
        await _office.Import(Refused(_file, "FF01"));
        Assert.Equal(
            (_file.Id, true),
            (_office[_bills[0]].RefusedIn, _office.Records.Get<DebitFile>(_file.Id).Refused)
        );
        Assert.NotNull((await _office.DebitFiles.MarkAsCollected(_file.Id, Reason)).Refusal);

        Assert.Single(await _office.MakeAgain(_file.Id));

        Assert.Null(_office[_bills[0]].RefusedIn);
    }

    [Fact]
    public async Task Of_a_file_that_was_run_only_an_unanswered_debit_can_be_withdrawn()
    {
        await _office.Import(Collected(_file.Debits[0], 42.47m, "2026-10-13"));

        Assert.StartsWith("the bank has run it", (await _office.DebitFiles.Withdraw(_file.Id, Reason)).Refusal);
        await _office.DebitFiles.Withdraw(_file.Debits[1], Reason);

        Assert.Equal(43.67m, Assert.Single(_office.MakeDebitFiles()).Total);
    }

    [Fact]
    public async Task A_payment_that_was_keyed_outlasts_the_withdrawal_of_its_bills_debit()
    {
        _office.MoveTo("2026-10-13");
        await _office.Key(_bills[0], 42.47m);

        Assert.Equal(43.67m, Assert.Single(await _office.MakeAgain(_file.Id)).Total);
    }

    [Fact]
    public async Task A_file_that_is_marked_as_collected_pays_once_whatever_else_tells_of_it()
    {
        _office.MoveTo("2026-10-14");
        await _office.Key(_bills[0], 42.47m);
        await _office.DebitFiles.MarkAsCollected(_file.Id, Reason);
        await _office.DebitFiles.MarkAsCollected(_file.Id, Reason);
        Assert.Equal([0, 0], Balances);

        Assert.Equal(0, await _office.Import(Credited(_file, 86.14m)));
        await _office.DebitFiles.TakeBack(_file.Id, Reason);

        Assert.Equal([0, 0], Balances);
        Assert.DoesNotContain(_office.Records.All<PaymentRecord>(), payment => payment.IsOnlyMarked || !payment.Stands);
    }

    [Fact]
    public async Task A_return_reopens_a_bill_that_was_marked_as_collected()
    {
        await _office.DebitFiles.MarkAsCollected(_file.Id, Reason);

        await _office.Import(Returned(_file.Debits[0], 42.47m));
        Assert.Equal([42.47m, 0], Balances);

        await _office.Import(Credited(_file, 86.14m));
        Assert.Equal([42.47m, 0], Balances);
    }

    [Fact]
    public async Task A_mark_is_taken_back_for_the_file_or_by_reversing_one_payment()
    {
        await _office.DebitFiles.MarkAsCollected(_file.Id, Reason);
        Assert.StartsWith("it is marked", (await _office.DebitFiles.Withdraw(_file.Id, Reason)).Refusal);

        await _office.Payments.Reverse(PaymentRecord.IdForDebit(_file.Debits[0]), Reason);
        Assert.Equal([42.47m, 0], Balances);

        await _office.DebitFiles.TakeBack(_file.Id, Reason);
        Assert.Equal([42.47m, 43.67m], Balances);
        Assert.All(_bills, bill => Assert.True(_office[bill] is { IsWithBank: true, ByDebit: true }));
    }
}
