using Billing.Invoicing.Bills;
using Billing.Invoicing.Common;
using Billing.Invoicing.Receivables.DirectDebits;
using Billing.Platform.Api;
using Billing.Platform.Storage;
using Microsoft.AspNetCore.Http.HttpResults;

namespace Billing.Invoicing.Receivables.Debts;

/// <summary>What the office does to a debt: it puts it into direct debit, or takes it out.</summary>
internal sealed class DebtCommands(ReceivablesStore receivablesStore, RunSignal runs)
{
    public async Task<Results<Ok<DebtView>, ProblemHttpResult>> SwitchDebit(
        UnitOfWork work,
        string billNumber,
        DebitSwitched request
    )
    {
        if (await work.Session.LoadAsync<Bill>(Bill.IdOf(billNumber) ?? "") is not { } bill)
        {
            return NotFound(billNumber);
        }

        var batch = await receivablesStore.LockWithUnpaidDebts(work, [bill.Supply.ToString()]);
        var receivables = batch.Ledger[bill.Supply];
        if (receivables.Find(bill.DebtId) is not { } debt)
        {
            return NotFound(billNumber);
        }

        if (request.ByDebit && receivables.Account.WhyNotDebit(batch.Ledger.Today) is { } cause)
        {
            return Refuse.Because(cause);
        }

        if (debt.ByDebit != request.ByDebit)
        {
            receivables.Record(debt.Id, request);
            await batch.Save();
            work.AfterCommit(runs.Wake);
        }

        return TypedResults.Ok(DebtView.From(receivables[debt.Id]));
    }

    private static ProblemHttpResult NotFound(string billNumber) => Refuse.NotFound($"unpaid bill {billNumber}");
}
