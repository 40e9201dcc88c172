using Billing.Invoicing.Bills;
using Billing.Invoicing.Common;
using Billing.Invoicing.Documents;
using Billing.Invoicing.Documents.EInvoices;
using Billing.Invoicing.Receivables;
using Billing.Platform.Storage;

namespace Billing.Invoicing.Issuing.Cancellations;

/// <summary>Locks and loads what <see cref="BillCancellation"/> needs, and stores what it decides.</summary>
internal sealed class CancellationCommands(ReceivablesStore receivables, IssuingStore issuing)
{
    /// <returns>Null if there is no such bill.</returns>
    public async Task<CancellationOutcome?> Cancel(UnitOfWork work, string number, string reason)
    {
        await work.Lock(Locks.Runs);
        if (Bill.IdOf(number) is not { } id || await work.Session.LoadAsync<Bill>(id) is not { } bill)
        {
            return null;
        }

        var batch = await receivables.LockWithAllDebts(work, [bill.Supply.ToString()]);
        var cancellation = new BillCancellation(bill, reason, batch.Ledger);
        if (cancellation.FindObjection() is { } objection)
        {
            return CancellationOutcome.Refused(objection);
        }

        var context = await issuing.LoadContext(work.Session, [.. batch.Accounts.Accounts], BillLines.CostIds(bill));
        var paper = await work.Session.LoadAsync<PaperRecord>(bill.Id);
        var facts = paper?.Facts ?? throw new InvalidOperationException($"The bill {number} has no stored facts.");

        var result = new IssuingResult(context.Numbering);
        var outcome = cancellation.Cancel(facts, context, result);
        if (outcome.Issued is { } issued)
        {
            issuing.Save(work, result);
            await batch.Save();
            await SdiHoldCommands.AfterCancelling(work, [issued.CreditNote]);
        }

        return outcome;
    }
}
