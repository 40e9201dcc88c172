using Billing.Inputs;
using Billing.Invoicing.Receivables.BankMovements;
using Billing.Invoicing.Receivables.Payments;

namespace Billing.UnitTests.Receivables;

public sealed class IncomingTransferTests
{
    private readonly InMemoryReceivables _supply = new();

    [Theory]
    [InlineData("bolletta 2027-000002", 100, 0)]
    [InlineData("luce it999e00000001", 40, 60)]
    public void A_transfer_pays_the_bill_that_it_names_or_the_oldest_of_its_pod(
        string remittance,
        decimal olderOpen,
        decimal newerOpen
    )
    {
        var older = _supply.Issue(100);
        var newer = _supply.Issue(60);

        _supply.Take(Transfer(60, remittance));

        Assert.Equal((olderOpen, newerOpen), (_supply[older].Open, _supply[newer].Open));
    }

    [Fact]
    public void What_is_paid_over_is_credited_and_a_repeat_pays_nothing()
    {
        var transfer = Transfer(130, _supply.Issue(100).RequiredNumber);

        Assert.Equal(30, _supply.TakePayment(transfer).Surplus);
        Assert.IsType<RepeatedMovement>(_supply.Take(transfer));
        Assert.Equal(30, _supply.Account.Credit);
    }

    [Theory]
    [InlineData("grazie", "it names no bill, and no POD with an unpaid one")]
    [InlineData("2027-000001", "it names the bill 2027-000001, but neither the payer nor the amount is that bill's")]
    public void A_doubtful_transfer_is_left_to_the_operator(string remittance, string note)
    {
        var bill = _supply.Issue(100);

        var payment = _supply.TakePayment(Transfer(70, remittance) with { PayerName = "Ditta Estranea" });

        Assert.Equal((PaymentStatus.Unmatched, note, 100), (payment.Status, payment.Note, _supply[bill].Open));
    }

    private static BankMovement Transfer(decimal amount, string remittance) =>
        new("transfer", MovementKind.Credit, InMemoryReceivables.Today, amount) { Remittance = remittance };
}
