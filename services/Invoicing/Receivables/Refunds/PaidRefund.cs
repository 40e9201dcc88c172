using Billing.Inputs;
using Billing.Invoicing.Receivables.BankMovements;

namespace Billing.Invoicing.Receivables.Refunds;

/// <summary>
/// Money out is ours to note only if it pays a refund: it names the bill, and is the refund's amount.
/// </summary>
internal static class PaidRefund
{
    public static MovementOutcome Take(RefundLedger refunds, BankMovement movement)
    {
        List<Refund> paid = [];
        foreach (var billId in RemittanceText.BillIds(movement.Remittance))
        {
            if (refunds.FindUnpaid(billId) is { } refund && refund.Amount == movement.Amount)
            {
                paid.Add(refunds.Pay(refund, new RefundPaid(movement.Day, movement.Key)));
            }
        }

        return paid.Count > 0 ? new RefundsPaid(paid) : new OtherMoneyOut();
    }
}
