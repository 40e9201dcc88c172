using Billing.Invoicing.Accounts;
using Billing.Invoicing.Plans;
using Billing.Invoicing.Receivables.Accounting;
using Billing.Invoicing.Receivables.Debts;
using Billing.Invoicing.Receivables.Refunds;
using Billing.Platform.Storage;

namespace Billing.Invoicing.Receivables;

/// <summary>
/// Some supplies' accounts, debts and refunds, locked for one transaction. Decide on its <see cref="Ledger"/>, and then
/// <see cref="Save"/> it.
/// </summary>
internal sealed class ReceivablesBatch(
    UnitOfWork work,
    AccountBatch accounts,
    ReceivablesLedger ledger,
    PlanCommands plans,
    AccountingPublisher accounting
)
{
    public AccountBatch Accounts => accounts;

    public ReceivablesLedger Ledger => ledger;

    public async Task Save()
    {
        ledger.SetOffCredits();
        SuspensionDoubts.FollowChanges(ledger);
        SaveRefunds(work, ledger.Refunds);
        await SaveDebts();
        accounts.Save();
        PublishPayments();
        accounting.Publish(work, ledger.Supplies.SelectMany(AccountingPublisher.WriteOffsMoved));
    }

    public static void SaveRefunds(UnitOfWork work, RefundLedger refunds)
    {
        foreach (var refund in refunds.Withdrawn)
        {
            work.Session.Delete(refund);
        }

        foreach (var (refund, events) in refunds.Changed)
        {
            work.Append(refund, events);
        }
    }

    /// <summary>A supply's plan is told of its arrears here, so this comes before the accounts are saved.</summary>
    private async Task SaveDebts()
    {
        foreach (var receivables in ledger.Supplies.Where(supply => supply.Events.Count > 0))
        {
            foreach (var (debtId, events) in receivables.Events)
            {
                work.StoreWithEvents(receivables[debtId], events);
            }

            await plans.NoteArrears(receivables.Tracked, receivables.UnderNotice, ledger.Offers, ledger.Today);
        }
    }

    private void PublishPayments()
    {
        var events = ledger.MovedPayments.Select(payment =>
            AccountingPublisher.PaymentMoved(payment, ledger[payment.MatchedSupply()].Debts)
        );
        accounting.Publish(work, events.Concat(ledger.Refunds.Moved.Select(AccountingPublisher.RefundMoved)));
    }
}
