using Billing.Invoicing.Bills;
using Billing.Invoicing.Documents;
using Billing.Invoicing.Receivables.BankMovements;
using Billing.Invoicing.Receivables.Payments;
using Billing.Invoicing.Receivables.Refunds;
using Billing.Invoicing.Receivables.Upgrading;
using Billing.Invoicing.Reports.Verifying;
using Billing.Platform.Storage;
using static Billing.UnitTests.Support.BankSays;

namespace Billing.UnitTests.Receivables;

public sealed class MoneyCorrectionTests : IDisposable
{
    private readonly MoneyOffice _office = new();
    private readonly Bill _bill;
    private readonly Bill _other;

    public MoneyCorrectionTests()
    {
        _bill = _office.BillCustomer("Cliente di Esempio", 100);
        _other = _office.BillCustomer("Altra Persona", 60);
    }

    private decimal[] Open => _office.OpenOf(_bill, _other);

    private decimal Balance => _office.BalanceOf(_bill.Supply);

    public void Dispose() => _office.AssertSound();

    [Fact]
    public async Task A_movement_is_split_moved_and_undone_and_a_repeat_of_each_changes_nothing()
    {
        var id = await ImportVague(150);
        WantedAllocation[] split = [new(_bill.Number, Amount: 70), new(_bill.Number, Amount: 30)];

        await Twice(() => _office.Movements.Allocate(id, split, reason: null));
        Assert.Equal([0, 60], Open);

        await Twice(() => _office.Movements.Move(id, 2, _other.RequiredNumber, "the other's"));
        await Twice(() => _office.Movements.SetAside(id, "rent"));
        var view = MovementView.From(_office.Records.Get<Movement>(id));
        Assert.Equal([30, 30], Open);
        Assert.Equal((100, 0, 50), (view.Allocated, view.Waiting, view.SetAside));

        await Twice(() => _office.Movements.Undo(id, number: null, "all wrong"));
        Assert.Equal([100, 60], Open);
        Assert.Equal(150, Assert.Single(_office.Waiting).Left);
    }

    [Fact]
    public async Task The_accounting_systems_hear_of_a_move_as_a_reversal_and_a_payment_of_one_movement()
    {
        await _office.Import(In(60, _bill.Number, "T"));
        var id = Assert.Single(_office.Records.All<Movement>()).Id;

        await _office.Movements.Move(id, 1, _other.RequiredNumber, "the other's");

        var reversed = Assert.IsType<PaymentReversedEvent>(_office.Records.Told[1]);
        var matched = Assert.IsType<PaymentMatchedEvent>(_office.Records.Told[2]);
        Assert.Equal(
            (id, _bill.Supply, id, _other.Supply),
            (reversed.Movement, reversed.Supply, matched.Movement, matched.Supply)
        );
    }

    [Theory]
    [InlineData("2026-000002", null, 60, "only 50.00 EUR of it is not allocated")]
    [InlineData("2026-000009", null, 10, "there is no bill 2026-000009")]
    [InlineData("2026-000002", "x", 10, "name exactly one of bill, debit_file, debit, refund and movement")]
    [InlineData("2026-000002", null, 0.001, "amount must be")]
    public async Task A_split_with_one_bad_line_changes_nothing(
        string bill,
        string? refund,
        decimal amount,
        string cause
    )
    {
        var id = await ImportVague(150);

        var result = await _office.Movements.Allocate(
            id,
            [new(_bill.Number, Amount: 100), new(bill, Refund: refund, Amount: amount)],
            reason: null
        );

        Assert.StartsWith(cause, result.Refusal);
        Assert.Equal([100, 60], Open);
    }

    [Fact]
    public async Task A_payment_that_is_keyed_after_its_movement_counts_once_until_the_office_parts_them()
    {
        await _office.Import(In(40, _bill.Number, "T"));

        var keyed = await _office.Key(_bill, 40);
        Assert.Equal((PaymentStatus.Merged, 60), (keyed.Status, Balance));

        await Twice(() => _office.Payments.Part(keyed.Id, "cash too"));
        Assert.Equal(20, Balance);

        await Twice(() => _office.Payments.Reverse(keyed.Id, "it was the same"));
        Assert.Equal(60, Balance);
    }

    [Theory]
    [InlineData("2026-10-18", 1, 100)]
    [InlineData("2026-10-19", 1, 0)]
    [InlineData("2026-10-08", 3, 0)]
    public async Task Twins_are_within_ten_days_and_not_for_two_open_bills(string day, int named, decimal balance)
    {
        _office.Issue(_bill.Supply, 100);
        await _office.Key(_bill, 100);

        await _office.Import(In(100, $"2026-00000{named}", "T", day));

        Assert.Equal(balance, Balance);
    }

    [Fact]
    public async Task The_same_reference_pays_once_and_a_refused_payment_gets_all_its_causes()
    {
        var entered = new EnteredPayment("cash 1", _bill.RequiredNumber, 40, _office.Today);
        var unknown = new EnteredPayment("cash 2", "2026-000009", 40, _office.Today.PlusDays(1));

        var results = await _office.Payments.Enter([
            entered,
            entered,
            entered with
            {
                Amount = 41,
            },
            entered with
            {
                Bill = _other.RequiredNumber,
            },
            unknown,
        ]);

        const string Used = "this reference was used for another payment";
        Assert.Equal(
            ["", "", Used, Used, "there is no bill 2026-000009; on must be a day up to today"],
            results.Select(result => string.Join("; ", result.Causes))
        );
        Assert.Equal([60, 60], Open);
    }

    [Fact]
    public async Task A_credit_is_set_against_an_open_bill_and_the_documents_say_so()
    {
        var inCredit = _office.Issue(_bill.Supply, -130);

        var account = _office.AccountOf(_bill.Supply);
        var facts = BillDocumentBuilder.CollectFacts(inCredit, account, _ => null, [_office[_other]]);
        Assert.Equal((0, 30), (_office[_bill].Open, account.Credit));
        Assert.Contains("sarà compensato con le bollette non pagate", PaymentWords.ExplainCreditLeft(inCredit, facts));
        Assert.EndsWith("della bolletta n. 2026-000001.", PaymentWords.ExplainSetOffs(facts));
    }

    [Theory]
    [InlineData(BillKind.Periodic)]
    [InlineData(BillKind.Closing)]
    internal async Task What_was_paid_twice_covers_the_payment_that_is_reversed_until_it_is_reversed_too(BillKind kind)
    {
        var bill = _office.Issue(_office.AddSupply(), 50, kind: kind);
        _office.MoveTo("2026-11-01");
        var first = await _office.Key(bill, 50);
        var second = await _office.Key(bill, 50);

        await _office.Payments.Reverse(first.Id, "bounced");
        Assert.Equal((0, 0), (_office[bill].Open, _office.RefundsOf(bill.Supply).Count));

        await _office.Payments.Reverse(second.Id, "bounced");
        Assert.Equal((50, 0), (_office[bill].Open, _office.AccountOf(bill.Supply).Credit));
    }

    [Theory]
    [InlineData(30, 0, 1)]
    [InlineData(60, 2, 0)]
    public async Task A_transfer_that_names_two_equal_refunds_pays_both_only_if_it_is_their_sum(
        decimal amount,
        int paid,
        int waiting
    )
    {
        await _office.Import(Out(amount, $"rimborso {OweRefund().Number} {OweRefund().Number}", "R"));

        Assert.Equal(
            (paid, waiting),
            (_office.Records.All<Refund>().Count(refund => refund.Paid), _office.Waiting.Count)
        );
    }

    [Fact]
    public async Task A_refund_that_is_recorded_by_hand_is_paid_once_and_can_be_taken_back_and_paid_again()
    {
        var closing = OweRefund();
        await _office.Refunds.Pay(closing.RequiredNumber, "transfer 1");
        await _office.Import(Out(30, closing.Number, "R"));
        Assert.Equal((0, 0), (_office.BalanceOf(closing.Supply), _office.Waiting.Count));

        await Twice(() => _office.Refunds.Reverse(closing.RequiredNumber, "another customer's"));
        Assert.Equal((-30, 1), (_office.BalanceOf(closing.Supply), _office.Waiting.Count));

        await _office.Movements.Allocate(_office.Waiting[0].Id, [new(Refund: closing.Number)], reason: null);
        Assert.Equal(
            [$"refund-paid/{closing.Id}", $"refund-reversed/{closing.Id}", $"refund-paid/{closing.Id}/2"],
            _office.Records.Told.Select(told => told.Id)
        );
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_refund_that_bounces_is_owed_again_in_either_order(bool isBounceFirst)
    {
        var closing = OweRefund();
        var paid = Out(30, closing.Number, "R");
        var bounced = In(30, closing.Number, "B", "2026-10-09").From("Una Banca").AsReversal();

        await _office.Import(isBounceFirst ? bounced : paid);
        await _office.Import(isBounceFirst ? paid : bounced);

        Assert.Equal(30, Assert.Single(_office.RefundsOf(closing.Supply), refund => !refund.Paid).Amount);
        Assert.Empty(_office.Waiting);
    }

    [Theory]
    [InlineData(PaymentStatus.Dismissed)]
    [InlineData(PaymentStatus.Reversed)]
    internal async Task What_the_office_had_dealt_with_before_movements_were_kept_does_not_count_when_it_comes_again(
        PaymentStatus status
    )
    {
        var transfer = In(100, _bill.Number, "T");
        var earlier = new PaymentRecord(Fingerprint.Compute(transfer.Key), transfer.Day, 100)
        {
            Status = status,
            Source = "files/old#1",
            Note = "keyed too",
        };
        _office.Records.PutMovement(EarlierMoney.ToMovement(earlier, debit: null).Movement);

        await _office.Import(transfer);
        Assert.Equal((100, 0), (Balance, _office.Waiting.Count));

        await _office.Payments.Match(earlier.Id, _bill.RequiredNumber);
        Assert.Equal(0, Balance);
    }

    [Fact]
    public async Task Verifying_finds_an_allocation_that_reached_no_customer()
    {
        await _office.Import(In(60, _bill.Number, "T"));
        var nothing = new AllocationTargets(new Dictionary<string, PaymentRecord>(), null!, null!, null!);

        Assert.Equal(
            "the bank's money is 60, but 0 by what is allocated, waiting and set aside",
            nothing.FindProblem(Assert.Single(_office.Records.All<Movement>()))
        );
    }

    private Bill OweRefund() => _office.Issue(_office.AddSupply(), -30, kind: BillKind.Closing);

    private async Task<string> ImportVague(decimal amount)
    {
        await _office.Import(In(amount, "pagamento luce", "V"));
        return Assert.Single(_office.Waiting).Id;
    }

    private async Task Twice<T>(Func<Task<MoneyResult<T>>> action)
        where T : class
    {
        Assert.Null((await action()).Refusal);
        var stored = ListStored();

        Assert.Null((await action()).Refusal);
        Assert.Equal(stored, ListStored());
    }

    private List<object> ListStored() =>
        [.. _office.Records.All<Movement>(), .. _office.Records.All<PaymentRecord>(), .. _office.Records.All<Refund>()];
}
