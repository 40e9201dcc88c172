using Billing.Invoicing.Receivables.BankMovements;
using Billing.Invoicing.Receivables.DirectDebits;
using Billing.Invoicing.Receivables.Payments;
using static Billing.UnitTests.Receivables.InMemoryReceivables;

namespace Billing.UnitTests.Receivables;

public sealed class ReturnedDebitTests
{
    private readonly InMemoryReceivables _supply = new();

    [Fact]
    public void A_return_after_the_collection_reverses_it_and_the_bill_is_chased()
    {
        var debit = _supply.Debit(100);
        var collected = _supply.TakePayment(Collection(debit));

        var reversed = _supply.TakePayment(Return(debit));

        Assert.Equal(
            (collected.Id, PaymentStatus.Reversed, "returned by the bank: AM04"),
            (reversed.Id, reversed.Status, reversed.Note)
        );
        Assert.Equal(
            (100, true, "2027-03-30"),
            (_supply[debit].Open, _supply[debit].Returned, _supply[debit].ChaseKey)
        );
        Assert.Equal([collected, reversed], _supply.Ledger.MovedPayments);
    }

    [Fact]
    public void A_return_before_the_collection_leaves_the_collection_nothing_to_pay()
    {
        var debit = _supply.Debit(100);

        Assert.IsType<DebitAnswerNoted>(_supply.Take(Return(debit)));
        Assert.IsType<DebitAnswerNoted>(_supply.Take(Collection(debit)));

        Assert.Equal((100, true), (_supply[debit].Open, _supply[debit].Returned));
        Assert.Empty(_supply.Ledger.MovedPayments);
    }

    [Fact]
    public void A_return_that_is_reported_twice_is_reversed_once()
    {
        var debit = _supply.Debit(100);
        _supply.Take(Collection(debit));
        _supply.Take(Return(debit));

        Assert.IsType<RepeatedMovement>(_supply.Take(Return(debit) with { Key = "in a status report" }));

        Assert.Equal([100, -100], _supply[debit].Receipts.Select(receipt => receipt.Amount));
    }

    [Theory]
    [InlineData("AC04", "the bank returned a debit with AC04: it needs a new mandate or IBAN")]
    [InlineData("MD01", "the bank returned a debit with MD01: it needs a new mandate or IBAN")]
    [InlineData("AM04", null)]
    public void Only_a_final_reason_stops_the_mandate(string reason, string? whyNotDebit)
    {
        _supply.Take(Return(_supply.Debit(100), reason));

        Assert.Equal(whyNotDebit, _supply.Account.WhyNotDebit(Today));
    }

    [Fact]
    public void A_final_reason_does_not_stop_a_mandate_that_was_given_since()
    {
        var debit = _supply.Debit(100);
        _supply.ChangeMandate();

        _supply.Take(Return(debit, "AC04"));

        Assert.True(_supply[debit].Returned);
        Assert.Null(_supply.Account.Stopped);
    }

    [Fact]
    public void The_fee_is_billed_once_even_if_it_comes_only_with_a_repeat()
    {
        var supply = new InMemoryReceivables(passesOnReturnFees: true);
        var debit = supply.Debit(100);

        supply.Take(Return(debit));
        supply.Take(Return(debit) with { Fee = 2.5m });
        supply.Take(Return(debit) with { Fee = 2.5m });

        var fee = Assert.Single(supply.Account.Raised);
        Assert.Equal((OneOffKind.BankFee, 2.5m, false), (fee.Kind, fee.Amount, fee.Taxable));
    }

    [Fact]
    public void The_fee_stays_with_the_supplier_unless_the_offer_passes_it_on()
    {
        _supply.Take(Return(_supply.Debit(100)) with { Fee = 2.5m });

        Assert.Empty(_supply.Account.Raised);
    }

    [Fact]
    public void A_return_of_no_debit_of_ours_is_left_to_the_operator_once()
    {
        var debit = _supply.Debit(100);
        var stray = Return(debit) with { EndToEndId = "2027-000000001-9" };

        var payment = _supply.TakePayment(stray);

        Assert.Equal((PaymentStatus.Unmatched, -100), (payment.Status, payment.Amount));
        Assert.Equal("a return that names none of our debits: 2027-000000001-9", payment.Note);
        Assert.IsType<RepeatedMovement>(_supply.Take(stray));
        Assert.True(_supply[debit].IsWithBank);
    }
}
