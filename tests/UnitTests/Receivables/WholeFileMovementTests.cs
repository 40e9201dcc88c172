using Billing.Inputs;
using Billing.Invoicing.Receivables.DirectDebits;
using static Billing.UnitTests.Receivables.InMemoryReceivables;

namespace Billing.UnitTests.Receivables;

public sealed class WholeFileMovementTests
{
    private readonly InMemoryReceivables _supply = new();
    private readonly DebitOrder _first;
    private readonly DebitOrder _second;
    private readonly DebitFile _file;

    public WholeFileMovementTests()
    {
        _first = _supply.Debit(100);
        _second = _supply.Debit(60);
        string[] debits = [_first.EndToEndId, _second.EndToEndId];
        _file = new DebitFile(DebitFile.BuildId(Today, 1), DebitFormat.Cbi, Today, _first.Day, 160, debits, "");
    }

    [Fact]
    public void Only_a_credit_or_a_return_that_names_no_single_debit_is_for_a_whole_file()
    {
        var credit = ForFile(MovementKind.Credit, 160);

        Assert.Equal(_file.Id, WholeFileMovement.FileId(credit));
        Assert.Null(WholeFileMovement.FileId(credit with { EndToEndId = _first.EndToEndId }));
        Assert.Null(WholeFileMovement.FileId(ForFile(MovementKind.Debit, 160)));
    }

    [Fact]
    public void A_file_that_is_refused_whole_is_debited_again_and_no_debtor_is_blamed()
    {
        var returns = Expand(ForFile(MovementKind.Return, amount: null) with { Reason = "AC01", Fee = 5 });
        foreach (var movement in returns)
        {
            _supply.Take(movement);
        }

        Assert.Equal([(100, null), (60, null)], returns.Select(movement => (movement.Amount, movement.Fee)));
        Assert.Null(_supply.Account.Stopped);
        Assert.Equal(
            ["2027-000000001-2", "2027-000000002-2"],
            DebitSelection
                .Choose(_supply.Ledger, [.. _supply.Receivables.Debts], leadDays: 2)
                .Orders.Select(order => order.EndToEndId)
        );
    }

    [Theory]
    [InlineData(MovementKind.Credit, 160, "2027-000000001-1 2027-000000002-1")]
    [InlineData(MovementKind.Credit, 60, "2027-000000002-1")]
    [InlineData(MovementKind.Credit, 100, "unexpanded")]
    [InlineData(MovementKind.Return, 60, "unexpanded")]
    public void An_amount_must_be_the_total_or_for_a_credit_the_total_less_the_returns(
        MovementKind kind,
        decimal amount,
        string debits
    )
    {
        _supply.Take(Return(_first));

        var movements = Expand(ForFile(kind, amount));

        Assert.Equal(debits, string.Join(' ', movements.Select(movement => movement.EndToEndId ?? "unexpanded")));
    }

    private BankMovement ForFile(MovementKind kind, decimal? amount) =>
        new("whole", kind, Today, amount) { Batch = DebitCollection.BatchId(_file.Id, _file.Day) };

    private List<BankMovement> Expand(BankMovement movement)
    {
        var reported = new Sourced<BankMovement>(movement, "files/made-up#1");
        return [.. WholeFileMovement.Expand(reported, _file, _supply.Receivables.Debts).Select(single => single.Value)];
    }
}
