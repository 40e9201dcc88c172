using Billing.Invoicing.Bills;
using Billing.Invoicing.Receivables.BankMovements;
using Billing.Invoicing.Receivables.Matching;

namespace Billing.UnitTests.Receivables;

/// <summary>What offices have run into with other billing systems, told with made-up bank files.</summary>
public sealed class MoneyStoryTests : IDisposable
{
    private readonly MoneyOffice _office = new();

    public void Dispose() => _office.AssertSound();

    [Theory]
    [InlineData("statement-twice.xml", "Franca Duevolte", 1913, 48.46, BillKind.Periodic)]
    [InlineData("statement-closed.xml", "Gino Cessato", 1914, 49.65, BillKind.Closing)]
    internal async Task A_payment_that_is_keyed_and_in_a_statement_pays_once_even_if_the_keyed_one_is_reversed(
        string file,
        string name,
        int counter,
        decimal total,
        BillKind kind
    )
    {
        var bill = _office.Issue(_office.AddSupply(name), total, counter, kind);
        var keyed = await _office.Key(bill, total);

        await _office.ImportFile($"keyed-and-in-statement/{file}");
        Assert.Equal((0, 0), (_office[bill].Open, _office.BalanceOf(bill.Supply)));

        await _office.Payments.Reverse(keyed.Id, "doppio");
        Assert.Equal((0, 0, null), (_office[bill].Open, _office.BalanceOf(bill.Supply), _office[bill].ChaseKey));
        Assert.Empty(_office.RefundsOf(bill.Supply));
    }

    [Fact]
    public async Task One_transfer_pays_the_bills_of_three_supplies()
    {
        Bill[] bills =
        [
            _office.BillCustomer("Tina Trecase", 64.02m, 1926),
            _office.BillCustomer("Tina Trecase", 65.21m),
            _office.BillCustomer("Tina Trecase", 66.41m),
        ];

        await _office.ImportFile("one-transfer-many-bills/a.xml");

        Assert.Equal([0, 0, 0], _office.OpenOf(bills));
    }

    [Fact]
    public async Task One_transfer_pays_the_two_bills_that_it_names_and_not_the_oldest()
    {
        var supply = _office.AddSupply("Ugo Trebollette");
        Bill[] bills =
        [
            _office.Issue(supply, 67.60m, 1929),
            _office.Issue(supply, 69.28m, 2155),
            _office.Issue(supply, 67.60m, 2379),
        ];

        await _office.ImportFile("one-transfer-many-bills/b.xml");

        Assert.Equal([67.60m, 0, 0], _office.OpenOf(bills));
    }

    [Fact]
    public async Task A_files_credit_is_matched_by_the_id_in_its_free_text()
    {
        Bill[] bills = [_office.BillByDebit(53.24m, 1917), _office.BillByDebit(54.44m)];
        _office.MakeDebitFiles(20);

        await _office.ImportFile("batch-credit-cannot-be-matched/a-credit.xml");

        Assert.Equal([0, 0], _office.OpenOf(bills));
    }

    [Theory]
    [InlineData("b1-net-credit.xml", "b2-status.xml")]
    [InlineData("b2-status.xml", "b1-net-credit.xml")]
    public async Task A_net_credit_and_the_report_that_explains_it_may_come_in_either_order(string first, string second)
    {
        Bill[] bills = [_office.BillByDebit(55.64m, 1919), _office.BillByDebit(56.84m)];
        _office.MakeDebitFiles(21);

        await _office.ImportFile($"batch-credit-cannot-be-matched/{first}");
        await _office.ImportFile($"batch-credit-cannot-be-matched/{second}");

        Assert.Equal([0, 56.84m], _office.OpenOf(bills));
        Assert.Empty(_office.Waiting);
    }

    [Fact]
    public async Task A_bills_number_counts_as_people_write_it()
    {
        decimal[] totals = [89.13m, 90.33m, 91.53m, 92.73m, 93.93m, 95.12m, 96.32m, 97.50m, 98.71m];
        var bills = totals
            .Select((total, n) => _office.BillCustomer($"Testo Numero{(char)('a' + n)}", total, 1947 + n))
            .ToList();

        Assert.Equal(0, await _office.ImportFile("bill-number-as-people-write-it/texts.xml"));

        Assert.Equal(new decimal[9], _office.OpenOf(bills));
    }

    [Fact]
    public async Task A_collection_that_was_keyed_by_hand_is_undone_by_its_return()
    {
        var bill = _office.BillByDebit(99.90m, 1956);
        _office.MakeDebitFiles(25);
        _office.MoveTo("2026-10-22");
        await _office.Key(bill, 99.90m, "SDD 2026-000001956-1");

        await _office.ImportFile("return-after-keyed-collection/returned.xml");

        Assert.Equal((99.90m, true), (_office[bill].Open, _office[bill].Returned));
    }

    [Fact]
    public async Task A_shared_first_name_only_ranks_a_suggestion_and_a_wrong_match_can_be_moved()
    {
        Bill[] bills =
        [
            _office.BillCustomer("Maria Bianchinelli", 60.41m, 1923),
            _office.BillCustomer("Maria Verdolini", 61.61m),
        ];

        Assert.Equal(1, await _office.ImportFile("wrong-match-cannot-be-moved/slip.xml"));

        var slip = Assert.Single(_office.Waiting);
        var suggested = Suggestions.Rank(
            slip,
            bills.Select(bill => (_office[bill], bill.Customer)),
            new HashSet<string> { bills[0].Id }
        );
        Assert.Equal(["2026-001924", "2026-001923"], suggested.Select(suggestion => suggestion.Target));

        await _office.Payments.Match(slip.Id, "2026-001923");
        await _office.Payments.Reverse(slip.Id, "cliente sbagliato");
        await _office.ImportFile("wrong-match-cannot-be-moved/slip.xml");
        Assert.Equal(slip.Id, Assert.Single(_office.Waiting).Id);

        await _office.Payments.Match(slip.Id, "2026-001924");
        Assert.Equal([60.41m, 0], _office.OpenOf(bills));

        // The movement's id also names the payment that it has made since.
        await _office.Payments.Reverse(slip.Id, "di nuovo");
        Assert.Equal([60.41m, 61.61m], _office.OpenOf(bills));
    }

    [Fact]
    public async Task A_payment_that_was_dismissed_by_mistake_can_be_matched()
    {
        var bill = _office.BillCustomer("Sara Scordata", 62.82m, 1925);
        await _office.ImportFile("wrong-match-cannot-be-moved/vague.xml");
        var id = Assert.Single(_office.Waiting).Id;

        await _office.Payments.Dismiss(id, "per errore");
        Assert.Equal(MovementStatus.SetAside, _office.Records.Get<Movement>(id).Status);

        await _office.Payments.Match(id, "2026-001925");
        Assert.Equal(0, _office[bill].Open);
    }

    [Theory]
    [InlineData("1-collected.xml", "2-returned.xml")]
    [InlineData("2-returned.xml", "1-collected.xml")]
    public async Task Money_out_under_our_debit_is_its_return_whatever_marks_it_lacks(string first, string second)
    {
        Bill[] bills = [_office.BillByDebit(44.86m, 1910), _office.BillByDebit(46.07m), _office.BillByDebit(47.27m)];
        _office.MakeDebitFiles(22);

        await _office.ImportFile($"return-without-iso-marks-ignored/{first}");
        await _office.ImportFile($"return-without-iso-marks-ignored/{second}");

        Assert.Equal([44.86m, 46.07m, 0], _office.OpenOf(bills));
        Assert.Equal([true, true, false], bills.Select(bill => _office[bill].Returned));
    }

    [Fact]
    public async Task The_rejection_of_a_duplicate_leaves_the_first_file_standing()
    {
        var bill = _office.BillByDebit(42.47m, 1908);
        _office.MakeDebitFiles(18);

        await _office.ImportFile("duplicate-file-debits-twice/1-rejected-as-duplicate.xml");

        Assert.Empty(_office.MakeDebitFiles());
        Assert.True(_office[bill].IsWithBank);
        Assert.Empty(_office.Waiting);
    }

    [Fact]
    public async Task When_the_bank_has_credited_two_files_for_one_bill_both_count()
    {
        Bill[] bills = [_office.BillByDebit(42.47m, 1908, daysToPay: 5), _office.BillByDebit(43.67m, daysToPay: 5)];
        await _office.Import(BankSays.Refused(_office.MakeDebitFiles(18)[0], "FF01"));
        _office.MoveTo("2026-10-09");
        _office.MakeDebitFiles(26);

        await _office.ImportFile("duplicate-file-debits-twice/2-both-files-credited.xml");

        Assert.Equal([-42.47m, -43.67m], bills.Select(bill => _office.BalanceOf(bill.Supply)));
    }
}
