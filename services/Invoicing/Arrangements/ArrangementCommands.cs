using Billing.Invoicing.Bills;
using Billing.Invoicing.Common;
using Billing.Invoicing.Documents;
using Billing.Invoicing.Receivables;
using Billing.Invoicing.Receivables.Debts;
using Billing.Platform.Api;
using Billing.Platform.Storage;
using Microsoft.AspNetCore.Http.HttpResults;

namespace Billing.Invoicing.Arrangements;

/// <summary>Gives an action on a bill's debt its transaction, and queues its letter.</summary>
internal sealed class ArrangementCommands(Store store, ReceivablesStore receivables, RunSignal runs)
{
    public Task<Results<Ok<DebtView>, ProblemHttpResult>> Act(
        string billNumber,
        Func<ReceivablesLedger, Debt, ArrangementOutcome> decide
    ) => store.InTransaction(work => Act(work, billNumber, decide));

    private static ProblemHttpResult NotFound(string billNumber) =>
        Refuse.NotFound($"amount due on a bill {billNumber}");

    private async Task<Results<Ok<DebtView>, ProblemHttpResult>> Act(
        UnitOfWork work,
        string billNumber,
        Func<ReceivablesLedger, Debt, ArrangementOutcome> decide
    )
    {
        if (await work.Session.LoadAsync<Bill>(Bill.IdOf(billNumber) ?? "") is not { } bill)
        {
            return NotFound(billNumber);
        }

        var batch = await receivables.LockWithAllDebts(work, [bill.Supply.ToString()]);
        var supply = batch.Ledger[bill.Supply];

        // The office decides on what is open once the customer's own credit has paid.
        batch.Ledger.SetOffCredits();
        if (supply.Find(bill.DebtId) is not { } debt)
        {
            return NotFound(billNumber);
        }

        var outcome = decide(batch.Ledger, debt);
        if (outcome.Refusal is { } cause)
        {
            return Refuse.Because(cause);
        }

        await batch.Save();
        if (outcome.Letter is { } letter)
        {
            await LetterCommands.Queue(work, [letter]);
        }

        work.AfterCommit(runs.Wake);
        return TypedResults.Ok(DebtView.From(supply[debt.Id]));
    }
}
