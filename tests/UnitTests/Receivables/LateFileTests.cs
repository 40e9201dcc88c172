using Billing.Invoicing.Bills;
using Billing.Invoicing.Receivables.BankMovements;
using static Billing.UnitTests.Support.BankSays;

namespace Billing.UnitTests.Receivables;

/// <summary>Money that is taken back after other money has come.</summary>
public sealed class LateFileTests : IDisposable
{
    private readonly MoneyOffice _office = new();

    public void Dispose() => _office.AssertSound();

    [Theory]
    [InlineData(0, 0)]
    [InlineData(0, 1)]
    [InlineData(1, 0)]
    [InlineData(1, 1)]
    [InlineData(2, 0)]
    [InlineData(2, 1)]
    public async Task A_transfer_that_was_keyed_twice_counts_once_whichever_is_reversed(int keyedFirst, int reversed)
    {
        var bill = _office.BillCustomer("Cliente di Esempio", 100);
        List<string> keyed = [];
        for (var turn = 0; turn < 3; turn++)
        {
            if (turn == keyedFirst)
            {
                await _office.Import(In(100, bill.Number, "T"));
            }
            else
            {
                keyed.Add((await _office.Key(bill, 100)).Id);
            }
        }

        await _office.Payments.Reverse(keyed[reversed], "keyed twice");

        Assert.Equal([0], _office.OpenOf(bill));
        Assert.Equal(0, _office.BalanceOf(bill.Supply));
    }

    [Fact]
    public async Task A_keyed_transfer_that_makes_up_for_a_debit_counts_once_though_the_return_comes_last()
    {
        var bill = await CollectByDebit(100);
        _office.MoveTo("2026-10-28");
        await _office.Key(bill, 100);
        await _office.Import(In(100, bill.Number, "T", "2026-10-28"));

        await _office.Import(Returned($"{bill.Id}-1", 100));

        Assert.Equal(0, _office.BalanceOf(bill.Supply));
    }

    [Fact]
    public async Task A_keyed_transfer_that_makes_up_for_a_debit_counts_once_if_one_file_has_it_and_the_return()
    {
        var bill = await CollectByDebit(100);
        _office.MoveTo("2026-11-03");
        await _office.Key(bill, 100);

        await _office.Import(Returned($"{bill.Id}-1", 100), In(100, bill.Number, "T", "2026-11-03"));

        Assert.Equal(0, _office.BalanceOf(bill.Supply));
    }

    [Fact]
    public async Task A_transfer_that_came_before_the_return_pays_the_bill_that_it_names_and_not_the_next()
    {
        var bill = await CollectByDebit(100);
        var next = _office.Issue(bill.Supply, 70);
        await _office.Import(In(100, bill.Number, "T", "2026-10-28"));

        await _office.Import(Returned($"{bill.Id}-1", 100));

        Assert.Equal([0, 70], _office.OpenOf(bill, next));
        Assert.Equal(0, _office.AccountOf(bill.Supply).Credit);
    }

    [Fact]
    public async Task A_strangers_money_that_a_later_bill_has_used_is_asked_for_on_the_next_and_reopens_no_paid_bill()
    {
        var bill = _office.BillCustomer("Cliente di Esempio", 100);
        var strangers = _office.BillCustomer("Altra Persona", 60);
        await _office.Import(In(60, bill.Number, "S"));
        var wrong = Assert.Single(_office.Records.All<Movement>());
        await _office.Import(In(100, bill.Number, "T"));
        Assert.Equal(20, _office.Issue(bill.Supply, 80).Due);

        await _office.Movements.Move(wrong.Id, 1, strangers.RequiredNumber, "another's");

        Assert.Equal([0, 0], _office.OpenOf(bill, strangers));
        Assert.Equal(140, _office.Issue(bill.Supply, 80).Due);
    }

    [Fact]
    public async Task A_net_credit_is_not_taken_to_lack_an_equal_debit_that_came_back_after_it()
    {
        var rejected = _office.BillByDebit(50);
        var returned = _office.BillByDebit(50);
        var file = Assert.Single(_office.MakeDebitFiles());
        await _office.Import(Returned(file.Debits[1], 50));
        await _office.Import(Credited(file, 50));
        await _office.Import(Rejected(file.Debits[0]));

        await _office.Import(Collected(file.Debits[1], 50, "2026-10-30").AsReversal());

        Assert.Equal([50, 0], _office.OpenOf(rejected, returned));
    }

    [Fact]
    public async Task A_transfer_that_a_later_bill_has_used_in_part_still_pays_all_of_the_bill_that_it_names()
    {
        var bill = await CollectByDebit(100);
        await _office.Import(In(100, bill.Number, "T", "2026-10-28"));
        _office.Issue(bill.Supply, 70);

        await _office.Import(Returned($"{bill.Id}-1", 100));

        Assert.Equal([0], _office.OpenOf(bill));
        Assert.Equal(70, _office.BalanceOf(bill.Supply));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_reversed_return_pays_its_bill_once_both_before_the_files_credit_comes_and_after(bool isMarked)
    {
        var bill = _office.BillByDebit(100);
        var file = Assert.Single(_office.MakeDebitFiles());

        var moneyIn = Collected(file.Debits[0], 100, "2026-10-27");
        var reversal = isMarked ? moneyIn.AsReversal() : moneyIn with { Remittance = "Storno insoluto" };

        await _office.Import(Returned(file.Debits[0], 100), reversal);
        Assert.Equal(0, _office.BalanceOf(bill.Supply));

        await _office.Import(Credited(file, 100));
        Assert.Equal(0, _office.BalanceOf(bill.Supply));
    }

    [Fact]
    public async Task A_keyed_collection_goes_with_its_rejection_even_if_a_transfer_was_taken_for_it()
    {
        var bill = _office.BillByDebit(100);
        var debit = Assert.Single(_office.MakeDebitFiles()).Debits[0];
        _office.MoveTo("2026-10-22");
        await _office.Key(bill, 100, $"SDD {debit}");
        _office.MoveTo("2026-10-28");
        await _office.Import(In(100, bill.Number, "T", "2026-10-28"));
        await _office.Key(bill, 100);

        await _office.Import(Rejected(debit));

        Assert.Equal(0, _office.BalanceOf(bill.Supply));
    }

    [Fact]
    public async Task A_named_bill_stays_paid_when_the_credit_that_was_set_against_it_is_taken_back()
    {
        var bill = await CollectByDebit(100);
        var next = _office.Issue(bill.Supply, 100);
        _office.MoveTo("2026-11-05");
        await _office.Key(bill, 100);
        var again = await _office.Key(bill, 100);
        await _office.Import(Returned($"{bill.Id}-1", 100));

        await _office.Payments.Reverse(again.Id, "keyed twice");

        Assert.Equal([0, 100], _office.OpenOf(bill, next));
    }

    [Fact]
    public async Task A_bill_whose_collection_was_keyed_is_not_debited_again_when_a_strangers_money_leaves_it()
    {
        var bill = _office.BillByDebit(50);
        var file = Assert.Single(_office.MakeDebitFiles());
        await _office.Import(In(50, bill.Number, "S"));
        var wrong = Assert.Single(_office.Records.All<Movement>());
        _office.MoveTo("2026-10-22");
        await _office.Key(bill, 50);
        _office.Issue(bill.Supply, 50);

        await _office.Movements.Undo(wrong.Id, number: null, "another's");
        await _office.Import(Credited(file, 50));

        Assert.Empty(_office.MakeDebitFiles());
    }

    private async Task<Bill> CollectByDebit(decimal amount)
    {
        var bill = _office.BillByDebit(amount);
        await _office.Import(Credited(Assert.Single(_office.MakeDebitFiles()), amount));
        return bill;
    }
}
