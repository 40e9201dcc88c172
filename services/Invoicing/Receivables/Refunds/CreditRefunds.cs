using Billing.Invoicing.Accounts;

namespace Billing.Invoicing.Receivables.Refunds;

/// <summary>Moves money between a supply's credit and its refunds. Neither way changes its balance.</summary>
internal static class CreditRefunds
{
    /// <summary>If it is more than the credit, the next bill asks for the difference.</summary>
    public static Refund RefundCredit(
        this ReceivablesLedger ledger,
        SupplyId supply,
        decimal amount,
        RefundRequested request
    )
    {
        var receivables = ledger[supply];
        var earlier = ledger.Refunds.FindAll(supply.ToString()).Count(refund => refund.Request is not null);
        var id = $"credit-{supply}-{earlier + 1}";
        var customer = receivables.Account.RequiredCustomer;
        receivables.Tracked.Record(new CreditMoved(-amount, id));
        ledger.Refunds.Owe(new Refund(id, Bill: null, supply, customer.Name, customer.Iban, amount, ledger.Today));
        return ledger.Refunds.Record(id, request);
    }

    public static void ReturnToCredit(this ReceivablesLedger ledger, Refund refund, string reason)
    {
        ledger[refund.Supply].Tracked.Record(new CreditMoved(ledger.Refunds.Withdraw(refund.Id), refund.Id));
        ledger.Refunds.Record(refund.Id, new RefundCancelled(ledger.Today, refund.Amount, reason));
    }
}
