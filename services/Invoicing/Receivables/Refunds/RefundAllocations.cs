using Billing.Invoicing.Receivables.BankMovements;
using Billing.Invoicing.Receivables.Payments;

namespace Billing.Invoicing.Receivables.Refunds;

/// <summary>What the <see cref="Allocator"/>'s allocations do to refunds, and how each effect is undone.</summary>
internal sealed class RefundAllocations(BankLedger bank)
{
    private ReceivablesLedger Ledger => bank.Receivables;

    private RefundLedger Refunds => Ledger.Refunds;

    /// <summary>A refund that the office has recorded as paid is not paid again: it only gains its movement.</summary>
    public void Link(Movement moneyOut, Refund refund)
    {
        PayUnlessPaid(moneyOut, refund);
        Refunds.Link(refund.Id, moneyOut.Id);
    }

    /// <summary>
    /// A refund that the office recorded as paid, or that came back, stays paid. One that was never asked for goes.
    /// </summary>
    public void Unlink(Movement moneyOut, string refundId, string reason)
    {
        Refunds.Link(refundId, movementId: null);
        if (Refunds[refundId].Bounce is null)
        {
            UnpayIfPaidBy(moneyOut, refundId, reason);
        }

        if (Refunds.Find(refundId) is { IsFree: true } refund && refund.Request?.Movement == moneyOut.Id)
        {
            Ledger.ReturnToCredit(refund, reason);
        }
    }

    /// <summary>
    /// Money that comes back must have gone out, even if no statement has shown that yet. What it leaves over is owed
    /// again: after the closing bill, the payment itself sees to that.
    /// </summary>
    /// <param name="payment">What the money in has paid to the supply.</param>
    public void Bounce(Movement moneyIn, Refund refund, PaymentRecord payment)
    {
        PayUnlessPaid(moneyIn, refund);
        Refunds.Record(refund.Id, new RefundBounced(moneyIn.Id));

        var account = Ledger[refund.Supply].Account;
        var owedAgain = Math.Min(payment.Surplus, account.Credit);
        if (owedAgain > 0 && !account.HasStayedClosed)
        {
            Ledger.RefundCredit(refund.Supply, owedAgain, new RefundRequested("an earlier refund came back"));
        }
    }

    /// <summary>For the supply's refunds that this money in was taken to bring back, if there are any.</summary>
    public void UndoBounces(Movement moneyIn, SupplyId supply, string reason)
    {
        foreach (var refund in Refunds.FindAll(supply.ToString()).Where(refund => refund.Bounce == moneyIn.Id))
        {
            Refunds.Record(refund.Id, new RefundBounced(Movement: null));
            if (refund.Movement is null)
            {
                UnpayIfPaidBy(moneyIn, refund.Id, reason);
            }
        }
    }

    /// <summary>The bank has reversed the money out, so the refund's transfer is over.</summary>
    public void Reverse(string refundId, LocalDate on, string reason)
    {
        Unpay(refundId, on, reason);
        if (Refunds.Find(refundId) is { Order: not null })
        {
            Refunds.Record(refundId, new RefundRecalled(on, reason));
        }
    }

    /// <summary>Takes back a refund's payment. If it is in a transfer file, it is with the bank again.</summary>
    public void Unpay(string refundId, LocalDate on, string reason)
    {
        if (Refunds.Find(refundId) is { Paid: true } refund)
        {
            var iban = refund.Order?.Iban ?? Ledger[refund.Supply].Account.RequiredCustomer.Iban;
            Refunds.Reverse(refundId, on, reason, iban);
        }
    }

    /// <summary>Unless a transfer file has it, it went to the account that the customer has today.</summary>
    public void Pay(Refund refund, RefundPaid payment)
    {
        var redirected = refund.ToAccountOf(Ledger[refund.Supply].Account.RequiredCustomer);
        if (redirected.Iban != refund.Iban || redirected.Customer != refund.Customer)
        {
            Refunds.Record(refund.Id, new RefundRedirected(redirected.Customer, redirected.Iban));
        }

        Refunds.Pay(refund.Id, payment);
    }

    private void PayUnlessPaid(Movement movement, Refund refund)
    {
        if (!refund.Paid)
        {
            Pay(refund, new RefundPaid(movement.On, movement.Reported.Key));
        }
    }

    private void UnpayIfPaidBy(Movement movement, string refundId, string reason)
    {
        if (Refunds.Find(refundId)?.Payment?.Reference == movement.Reported.Key)
        {
            Unpay(refundId, bank.Today, reason);
        }
    }
}
