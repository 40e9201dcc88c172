using Billing.Inputs;
using Billing.Invoicing.Bills;
using Billing.Invoicing.Common;
using Billing.Platform.Api;
using Billing.Platform.Storage;
using Billing.Pricing.Calendar;
using Microsoft.AspNetCore.Http.HttpResults;

namespace Billing.Invoicing.Receivables.Payments;

/// <summary>What the office does to payments: it enters, matches, dismisses and reverses them.</summary>
internal sealed class PaymentCommands(Store store, ReceivablesStore receivables, IClock clock, RunSignal runs)
{
    public async Task<List<PaymentResult>> Enter(IEnumerable<EnteredPayment> entered)
    {
        List<PaymentResult> results = [];
        foreach (var batch in entered.Chunk(UnitOfWork.BatchSize))
        {
            results.AddRange(await store.InTransaction(work => EnterBatch(work, batch)));
        }

        return results;
    }

    public async Task<Results<Ok<PaymentRecord>, ProblemHttpResult>> Match(
        UnitOfWork work,
        string id,
        string billNumber
    )
    {
        if (await LockPayment(work, id) is not { } payment)
        {
            return NotFound(id);
        }

        if (payment.WhyNotMatch() is { } cause)
        {
            return Refuse.Because(cause);
        }

        if (await work.Session.LoadAsync<Bill>(Bill.IdOf(billNumber) ?? "") is not { } bill)
        {
            return Refuse.Because($"there is no bill {billNumber}");
        }

        var batch = await receivables.LockWithUnpaidDebts(work, [bill.Supply.ToString()]);
        var matched = batch.Ledger.Pay(payment, bill.Supply, bill.DebtId);
        await batch.Save();
        StoreStep(work, matched);
        return TypedResults.Ok(matched);
    }

    public async Task<Results<Ok<PaymentRecord>, ProblemHttpResult>> Dismiss(UnitOfWork work, string id, string reason)
    {
        if (await LockPayment(work, id) is not { } payment)
        {
            return NotFound(id);
        }

        if ((SupplyOrders.Text("reason", reason) ?? payment.WhyNotDismiss()) is { } cause)
        {
            return Refuse.Because(cause);
        }

        var dismissed = payment with { Status = PaymentStatus.Dismissed, Note = reason };
        StoreStep(work, dismissed);
        return TypedResults.Ok(dismissed);
    }

    /// <summary>A payment that is reversed already stays as it is.</summary>
    public async Task<Results<Ok<PaymentRecord>, ProblemHttpResult>> Reverse(UnitOfWork work, string id, string reason)
    {
        if (await LockPayment(work, id) is not { } payment)
        {
            return NotFound(id);
        }

        if ((SupplyOrders.Text("reason", reason) ?? payment.WhyNotReverse()) is { } cause)
        {
            return Refuse.Because(cause);
        }

        var batch = await receivables.LockWithAllDebts(work, [payment.MatchedSupply().ToString()]);
        work.AfterCommit(runs.Wake);
        if (payment.Status == PaymentStatus.Reversed)
        {
            return TypedResults.Ok(payment);
        }

        await batch.LockRefunds([payment.Id]);
        var reversed = batch.Ledger.Reverse(payment, batch.Ledger.Today, reason);
        await batch.Save();
        StoreStep(work, reversed);
        return TypedResults.Ok(reversed);
    }

    private async Task<List<PaymentResult>> EnterBatch(UnitOfWork work, EnteredPayment[] entered)
    {
        await work.Lock(Locks.Payments);
        var bills = await work.Load<Bill>(entered.Select(payment => Bill.IdOf(payment.Bill)).OfType<string>());
        var stored = await work.Load<PaymentRecord>(entered.Select(ManualPayments.PaymentId));
        var batch = await receivables.LockWithUnpaidDebts(work, bills.Values.Select(bill => bill.Supply.ToString()));

        var payments = new ManualPayments(batch.Ledger, bills, stored);
        List<PaymentResult> results = [.. entered.Select(payments.Enter)];

        foreach (var payment in payments.Added)
        {
            work.Append(payment, [new PaymentStep(payment.Status, batch.Ledger.Today, "entered by hand")]);
        }

        await batch.Save();
        return results;
    }

    private static async Task<PaymentRecord?> LockPayment(UnitOfWork work, string id)
    {
        await work.Lock(Locks.Payments);
        return await work.Session.LoadAsync<PaymentRecord>(id);
    }

    private static ProblemHttpResult NotFound(string id) => Refuse.NotFound($"payment {id}");

    private void StoreStep(UnitOfWork work, PaymentRecord payment) =>
        work.Append(payment, [new PaymentStep(payment.Status, clock.Today(), payment.Note)]);
}
