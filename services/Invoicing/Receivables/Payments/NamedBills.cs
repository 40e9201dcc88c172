using Billing.Invoicing.Accounts;
using Billing.Invoicing.Receivables.Debts;

namespace Billing.Invoicing.Receivables.Payments;

/// <summary>
/// Keeps paid the bills that one supply's payments name. A payment that found its bill paid went to other bills or to
/// the credit. If what had paid the bill is taken back, it is those that lack the money. No balance changes.
/// </summary>
internal sealed class NamedBills(SupplyReceivables receivables, IEnumerable<PaymentRecord> payments, LocalDate today)
{
    private readonly ILookup<string?, PaymentRecord> _paymentsByDebt = payments
        .Where(payment => payment.Status == PaymentStatus.Matched)
        .ToLookup(payment => payment.NamedDebt);

    private Account Account => receivables.Account;

    public void KeepPaid()
    {
        foreach (var debt in receivables.Debts.Where(debt => debt.Claim > 0).ToList())
        {
            // A free credit that covers it is set off in the usual way.
            var lacking = Math.Min(debt.Claim, -CalculatePaidByOthers(debt));
            var free = Math.Max(0, Account.Credit);
            if (lacking <= free)
            {
                continue;
            }

            var takenBack = TakeBackFromOtherBills(debt, lacking - free);

            // The rest goes on the next bill, if there is to be one.
            PayFromCredit(debt, Account.HasStayedClosed || Account.IsVoided ? free + takenBack : lacking);
        }
    }

    /// <summary>Negative if it has had less than the payments that name it.</summary>
    private decimal CalculatePaidByOthers(Debt debt) =>
        debt.Receipts.Sum(receipt => receipt.Amount) - _paymentsByDebt[debt.Id].Sum(payment => payment.Amount);

    /// <returns>How much it found, which is now in the credit.</returns>
    private decimal TakeBackFromOtherBills(Debt named, decimal most)
    {
        var ids = _paymentsByDebt[named.Id].Select(payment => payment.Id).ToHashSet();
        var left = most;
        foreach (var other in receivables.Debts.Where(debt => debt.Id != named.Id).Reverse().ToList())
        {
            var received = other
                .Receipts.Where(receipt => ids.Contains(receipt.Payment))
                .Sum(receipt => receipt.Amount);
            var share = Math.Clamp(Math.Min(received, CalculatePaidByOthers(other)), 0, left);
            PayFromCredit(other, -share);
            left -= share;
        }

        return most - left;
    }

    private void PayFromCredit(Debt debt, decimal amount)
    {
        if (amount != 0)
        {
            receivables.Record(debt.Id, new Received(CreditClearing.Source, today, amount));
            receivables.Tracked.Record(new CreditMoved(-amount, debt.Id));
        }
    }
}
