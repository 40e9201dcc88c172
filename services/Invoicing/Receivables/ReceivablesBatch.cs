using Billing.Invoicing.Accounts;
using Billing.Invoicing.Common;
using Billing.Invoicing.Plans;
using Billing.Invoicing.Receivables.Accounting;
using Billing.Invoicing.Receivables.Refunds;
using Billing.Platform.Storage;

namespace Billing.Invoicing.Receivables;

/// <summary>
/// Some supplies' accounts and debts, locked for one transaction. Decide on its <see cref="Ledger"/>, and then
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

    /// <summary>Locks the refunds that the ledger may have to pay or withdraw, and gives it those that exist.</summary>
    public async Task LockRefunds(IReadOnlyCollection<string> ids)
    {
        if (ids.Count > 0)
        {
            await work.Lock(ids.Select(Locks.Refund));
            ledger.Refunds.AddStored(await work.Session.LoadMany<Refund>(ids));
        }
    }

    public async Task Save()
    {
        SaveRefunds();
        await SaveDebts();
        accounts.Save();
        PublishPayments();
    }

    private void SaveRefunds()
    {
        foreach (var refund in ledger.Refunds.Withdrawn)
        {
            work.Session.Delete(refund);
        }

        foreach (var refund in ledger.Refunds.NewlyOwed)
        {
            work.Append(refund, [new RefundOwed(refund.Bill, refund.Amount)]);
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
        accounting.Publish(work, events);
    }
}
