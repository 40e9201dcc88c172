using Billing.Invoicing.Bills;
using Billing.Invoicing.Common;
using Billing.Invoicing.Documents;
using Billing.Invoicing.Documents.EInvoices;
using Billing.Invoicing.Receivables;
using Billing.Platform.Messaging;
using Billing.Platform.Storage;
using Marten;

namespace Billing.Invoicing.Issuing.Voidings;

/// <summary>
/// Locks and loads what <see cref="SupplyVoiding"/> needs, and stores what it decides. It does not wait for a run, so
/// that no reminder or debit goes out meanwhile.
/// </summary>
internal sealed class VoidingHandler(ReceivablesStore receivables, IssuingStore issuing) : IHandler<VoidingsChanged>
{
    public async Task Handle(VoidingsChanged message, UnitOfWork work)
    {
        await work.Lock(Locks.Runs);
        var batch = await receivables.LockWithAllDebts(work, message.Supplies.Select(id => id.ToString()));
        var accounts = batch.Accounts.Accounts.Where(account => account.BillsLagVoiding).ToList();
        if (accounts.Count == 0)
        {
            return;
        }

        var supplies = accounts.ConvertAll(account => account.RequiredSupply.Id);
        var bills = await LoadBills(work, supplies, batch.Ledger);
        var costIds = bills.SelectMany(issued => BillLines.CostIds(issued.Bill));
        var context = await issuing.LoadContext(work.Session, accounts, costIds);

        var result = new IssuingResult(context.Numbering);
        foreach (var supply in supplies)
        {
            var own = bills.FindAll(issued => issued.Bill.Supply == supply);
            new SupplyVoiding(supply, batch.Ledger, context).Follow(own, result);
        }

        issuing.Save(work, result);
        await batch.Save();
        await SdiHoldCommands.AfterCancelling(work, result.Bills.FindAll(bill => bill.Cancellation is not null));
        await LetterCommands.StopChasing(work, accounts.ConvertAll(account => account.Id));
    }

    /// <summary>Bills are indexed by POD, so those of the PODs' other supplies come too, and are left out.</summary>
    private static async Task<List<IssuedBill>> LoadBills(
        UnitOfWork work,
        List<SupplyId> supplies,
        ReceivablesLedger ledger
    )
    {
        var pods = supplies.ConvertAll(id => id.Pod.ToString());
        var ofPods = await work.Session.Query<Bill>().Where(bill => bill.Pod.IsOneOf(pods)).ToListAsync();
        var bills = ofPods
            .Where(bill => supplies.Contains(bill.Supply) && SupplyVoiding.Concerns(ledger[bill.Supply].Account, bill))
            .OrderBy(bill => bill.Id, StringComparer.Ordinal)
            .ToList();
        var papers = await work.Load<PaperRecord>(bills.Select(bill => bill.Id));
        return bills.ConvertAll(bill => new IssuedBill(bill, papers[bill.Id].RequiredFacts));
    }
}
