using Billing.Inputs;
using Billing.Invoicing.Common;
using Billing.Invoicing.Receivables.Payments;
using Billing.Platform.Api;
using Billing.Platform.Storage;
using Microsoft.AspNetCore.Http.HttpResults;

namespace Billing.Invoicing.Receivables.BankMovements;

/// <summary>Gives imports and the office's actions on money their transactions, under the payments' lock.</summary>
internal sealed class MoneyCommands(Store store, ReceivablesStore receivables, RunSignal runs)
{
    /// <inheritdoc cref="BankImport.Import"/>
    public Task<int> Import(string sha256, IEnumerable<Sourced<BankMovement>> movements) =>
        new BankImport(InTransaction).Import(sha256, movements);

    public Task RetryAfterNewBills() => new BankImport(InTransaction).RetryAfterNewBills();

    public async Task<List<PaymentResult>> Enter(IEnumerable<EnteredPayment> entered)
    {
        List<PaymentResult> results = [];
        foreach (var batch in entered.Chunk(UnitOfWork.BatchSize))
        {
            await InTransaction(async records => results.AddRange(await new PaymentActions(records).Enter(batch)));
        }

        return results;
    }

    /// <summary>An action may reopen a bill whose reminder is due, so the runs are woken.</summary>
    public async Task<Results<Ok<T>, ProblemHttpResult>> Act<T>(Func<IMoneyRecords, Task<MoneyResult<T>>> action)
        where T : class
    {
        var result = await store.InTransaction(async work =>
        {
            work.AfterCommit(runs.Wake);
            return await action(await Lock(work));
        });
        return result.Refusal is { } cause ? Refuse.Because(cause) : result.Value.OrNotFound(result.Missing ?? "");
    }

    private Task InTransaction(Func<IMoneyRecords, Task> step) =>
        store.InTransaction(async work => await step(await Lock(work)));

    private async Task<MoneyStore> Lock(UnitOfWork work)
    {
        await work.Lock(Locks.Payments);
        return new MoneyStore(work, receivables);
    }
}
