using Billing.Invoicing.Bills;
using Billing.Invoicing.Receivables.BankMovements;
using Billing.Invoicing.Receivables.DirectDebits;
using Billing.Invoicing.Receivables.Payments;
using static Billing.UnitTests.Support.BankSays;

namespace Billing.UnitTests.Receivables;

public sealed class DebitAnswerTests : IDisposable
{
    private const string First = "2026-000000001-1";
    private const string Second = "2026-000000002-1";

    private readonly MoneyOffice _office = new();
    private readonly Bill _first;
    private readonly Bill _second;
    private readonly DebitFile _file;

    public DebitAnswerTests()
    {
        _first = _office.BillByDebit(100);
        _second = _office.BillByDebit(60);
        _file = Assert.Single(_office.MakeDebitFiles());
        _office.MoveTo("2026-10-30");
    }

    private decimal[] Open => _office.OpenOf(_first, _second);

    public void Dispose() => _office.AssertSound();

    [Fact]
    public async Task A_collection_pays_once_whether_a_file_shows_it_alone_or_in_the_files_sum()
    {
        await _office.Import(
            In(100, "one", null, "2026-10-22") with
            {
                EndToEndId = First,
            },
            In(60, "two", null, "2026-10-22") with
            {
                EndToEndId = Second,
            }
        );
        await _office.Import(Credited(_file, 160));

        Assert.Equal(
            [$"debit-{First}", $"debit-{Second}"],
            _office.Records.All<PaymentRecord>().Select(payment => payment.Id)
        );
        Assert.Equal([0, 0], Open);
        Assert.Empty(_office.Waiting);
    }

    [Fact]
    public async Task A_file_that_is_credited_under_two_references_is_put_to_the_office_which_may_count_both()
    {
        await _office.Import(Credited(_file, 160));
        await _office.Import(In(160, _file.Id, "another entry", "2026-10-23"));

        await _office.Movements.Allocate(Assert.Single(_office.Waiting).Id, [new(DebitFile: _file.Id)], reason: null);

        Assert.Equal(-100, _office.BalanceOf(_first.Supply));
    }

    [Fact]
    public async Task What_a_short_collection_leaves_is_not_debited_again()
    {
        await _office.Import(Collected(First, 98));

        Assert.Equal((2, false), (_office[_first].Open, _office[_first].ToDebit));
    }

    [Fact]
    public async Task A_return_that_is_both_reported_and_booked_is_reversed_once_and_the_bill_is_chased()
    {
        await _office.Import(Collected(First, 100));
        await _office.Import(Rejected(First, "2026-10-25"));
        await _office.Import(Returned(First, 100));

        Assert.Equal([100, -100], _office[_first].Receipts.Select(receipt => receipt.Amount));
        Assert.Equal("returned by the bank: AM04", Assert.Single(_office.Records.All<PaymentRecord>()).Note);
        Assert.Equal((true, "2026-11-01"), (_office[_first].Returned, _office[_first].ChaseKey));
    }

    [Fact]
    public async Task A_return_before_the_collection_leaves_the_collection_nothing_to_pay()
    {
        await _office.Import(Returned(First, 100));
        await _office.Import(Collected(First, 100));

        Assert.Equal((100, true), (_office[_first].Open, _office[_first].Returned));
        Assert.Empty(_office.Records.Told);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task The_reversal_of_a_return_pays_the_bill_and_takes_back_the_fee_and_the_stop(bool isMarked)
    {
        var reversal = Collected(First, 100, "2026-10-28");
        await _office.Import(Collected(First, 100), Returned(First, 100, reason: "AC04") with { Fee = 2.5m });
        Assert.NotNull(_office.AccountOf(_first.Supply).Stopped);

        await _office.Import(isMarked ? reversal.AsReversal() : reversal);

        var account = _office.AccountOf(_first.Supply);
        Assert.Equal((0, null), (_office[_first].Open, account.Stopped));
        Assert.Equal([2.5m, -2.5m], account.Raised.Select(item => item.Amount));
    }

    [Theory]
    [InlineData("AC04", "the bank returned a debit with AC04: it needs a new mandate or IBAN")]
    [InlineData("MD01", "the bank returned a debit with MD01: it needs a new mandate or IBAN")]
    [InlineData("AM04", null)]
    public async Task Only_a_final_reason_stops_the_mandate(string reason, string? whyNotDebit)
    {
        await _office.Import(Rejected(First, reason: reason));

        Assert.Equal(whyNotDebit, _office.AccountOf(_first.Supply).WhyNotDebit(_office.Today));
    }

    [Fact]
    public async Task A_final_reason_does_not_stop_a_mandate_that_was_given_since()
    {
        var account = _office.AccountOf(_first.Supply);
        _office.ChangeBankDetails(account.RequiredSupply.Id, mandate: "made-up-anew");

        await _office.Import(Rejected(First, reason: "AC04"));

        Assert.Equal((true, null), (_office[_first].Returned, _office.AccountOf(_first.Supply).Stopped));
    }

    [Fact]
    public async Task The_fee_is_billed_once_even_if_it_comes_only_with_a_repeat()
    {
        await _office.Import(Returned(First, 100));
        await _office.Import(Returned(First, 100) with { Fee = 2.5m });
        await _office.Import(Returned(First, 100) with { Fee = 2.5m });

        var fee = Assert.Single(_office.AccountOf(_first.Supply).Raised);
        Assert.Equal((OneOffKind.BankFee, 2.5m, false), (fee.Kind, fee.Amount, fee.Taxable));
    }

    [Fact]
    public async Task A_return_of_no_debit_of_ours_waits_once()
    {
        await _office.Import(Returned("2026-000000001-9", 100));
        await _office.Import(Returned("2026-000000001-9", 100));

        var payment = PaymentActions.ToUnmatched(Assert.Single(_office.Waiting));
        Assert.Equal(
            (-100, "a return that names none of our debits: 2026-000000001-9"),
            (payment.Amount, payment.Note)
        );
        Assert.True(_office[_first].IsWithBank);
    }

    [Theory]
    [InlineData(2.5, 0, 2.5)]
    [InlineData(102.5, 100, 2.5)]
    public async Task A_fee_under_a_debits_id_is_not_the_customers(decimal moneyOut, decimal open, decimal waiting)
    {
        await _office.Import(Collected(First, 100), Out(moneyOut, $"insoluto {First}", "fee", "2026-10-26"));

        Assert.Equal((open, waiting), (_office[_first].Open, Assert.Single(_office.Waiting).Left));
    }

    [Fact]
    public async Task A_file_that_is_refused_whole_is_debited_again_and_no_debtor_is_blamed()
    {
        await _office.Import(Refused(_file, "AC01") with { Fee = 5 });

        Assert.Equal(
            (null, 0),
            (_office.AccountOf(_first.Supply).Stopped, _office.AccountOf(_first.Supply).Raised.Count)
        );
        Assert.Equal(["2026-000000001-2", "2026-000000002-2"], Assert.Single(_office.MakeDebitFiles()).Debits);
    }

    [Fact]
    public async Task A_return_that_also_names_its_file_is_no_refusal_of_that()
    {
        await _office.Import(Credited(_file, 160), Returned(First, 100) with { Batch = _file.Id });

        Assert.Equal([100, 0], Open);
        Assert.Empty(_office.MakeDebitFiles());
    }

    [Theory]
    [InlineData(160, 100, 0, 0)]
    [InlineData(60, 100, 0, 0)]
    [InlineData(100, 100, 60, 1)]
    public async Task A_sum_with_no_id_is_matched_by_its_day_gross_or_net_of_a_later_report(
        decimal amount,
        decimal firstOpen,
        decimal secondOpen,
        int waiting
    )
    {
        await _office.Import(In(amount, "incasso SDD", "sum", "2026-10-23"));
        await _office.Import(Rejected(First));

        Assert.Equal([firstOpen, secondOpen], Open);
        Assert.Equal(waiting, _office.Waiting.Count);
    }

    [Fact]
    public async Task A_transfer_that_quotes_a_rejected_debit_pays_its_bill()
    {
        await _office.Import(Rejected(First), In(100, $"saldo addebito {First}", "T", "2026-10-29"));

        Assert.Equal([0, 60], Open);
    }

    [Fact]
    public async Task A_keyed_collection_counts_once_with_the_banks_and_both_go_with_the_return()
    {
        _office.MoveTo("2026-10-22");
        await _office.Key(_first, 100);
        await _office.Import(Credited(_file, 160));
        Assert.Equal(0, _office.BalanceOf(_first.Supply));

        await _office.Import(Returned(First, 100));
        Assert.Equal(100, _office.BalanceOf(_first.Supply));
    }

    [Fact]
    public async Task What_the_customer_paid_after_the_return_stands()
    {
        await _office.Key(_first, 100);
        await _office.Import(Credited(_file, 160), Returned(First, 100));

        Assert.Equal([0, 0], Open);
    }

    [Fact]
    public async Task Undoing_a_files_credit_puts_its_debits_back_with_the_bank()
    {
        await _office.Import(Credited(_file, 160));
        var id = Assert.Single(_office.Records.All<Movement>()).Id;

        await _office.Movements.Undo(id, number: null, "not this file");
        Assert.Equal((true, true), (_office[_first].IsWithBank, _office[_first].ByDebit));

        await _office.Movements.Allocate(id, [new(DebitFile: _file.Id)], reason: null);
        Assert.Equal([0, 0], Open);
    }

    [Fact]
    public async Task A_debits_payment_that_is_reversed_waits_and_its_bill_is_chased_until_it_is_put_back()
    {
        await _office.Import(Credited(_file, 160));

        await _office.Payments.Reverse($"debit-{First}", "a mistake");
        await _office.Import(Credited(_file, 160));
        var movement = Assert.Single(_office.Waiting);
        Assert.Equal((100, "2026-11-01"), (movement.Left, _office[_first].ChaseKey));

        await _office.Movements.Allocate(movement.Id, [new(DebitFile: _file.Id)], reason: null);
        Assert.Equal([0, 0], Open);
    }
}
