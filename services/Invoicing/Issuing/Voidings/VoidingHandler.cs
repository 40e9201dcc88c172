using Billing.Invoicing.Accounts;
using Billing.Invoicing.Bills;
using Billing.Invoicing.Common;
using Billing.Invoicing.Documents;
using Billing.Invoicing.Documents.EInvoices;
using Billing.Invoicing.Receivables;
using Billing.Platform.Messaging;
using Billing.Platform.Storage;

namespace Billing.Invoicing.Issuing.Voidings;

/// <summary>
/// Locks and loads what <see cref="SupplyVoiding"/> needs, and stores what it decides. It does not wait for a run, so
/// that no reminder or debit goes out meanwhile.
/// </summary>
internal sealed class VoidingHandler(ReceivablesStore receivables, IssuingStore issuing) : IHandler<VoidingsChanged>
{
    /// <summary>Sends this handler those of the accounts whose bills have yet to follow.</summary>
    public static void Request(UnitOfWork work, IEnumerable<Account> accounts)
    {
        var lagging = accounts.Where(account => account.BillsLagVoiding);
        work.Publish(lagging.Select(account => new[] { account.RequiredSupply.Id }), ids => new VoidingsChanged(ids));
    }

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

    private static async Task<List<IssuedBill>> LoadBills(
        UnitOfWork work,
        List<SupplyId> supplies,
        ReceivablesLedger ledger
    )
    {
        var bySupply = await BillQueries.LoadBySupply(work.Session, supplies);
        var bills = supplies
            .SelectMany(supply => bySupply[supply])
            .Where(bill => SupplyVoiding.Concerns(ledger[bill.Supply].Account, bill))
            .ToList();
        var papers = await work.Load<PaperRecord>(bills.Select(bill => bill.Id));
        return bills.ConvertAll(bill => new IssuedBill(bill, papers[bill.Id].RequiredFacts));
    }
}
