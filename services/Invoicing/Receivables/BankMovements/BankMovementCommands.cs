using Billing.Inputs;
using Billing.Invoicing.Bills;
using Billing.Invoicing.Common;
using Billing.Invoicing.Receivables.Debts;
using Billing.Invoicing.Receivables.DirectDebits;
using Billing.Invoicing.Receivables.Payments;
using Billing.Invoicing.Receivables.Refunds;
using Billing.Platform.Storage;
using Marten;

namespace Billing.Invoicing.Receivables.BankMovements;

/// <summary>
/// Takes a bank file's movements in batches. For each batch it loads what they refer to, lets a
/// <see cref="BankReconciler"/> decide, and stores the result.
/// </summary>
internal sealed class BankMovementCommands(Store store, ReceivablesStore receivables, RefundCommands refunds)
{
    /// <returns>How many are left to the operator.</returns>
    public async Task<int> Import(IReadOnlyList<Sourced<BankMovement>> movements)
    {
        // Answers to single debits go first, since a whole file may be credited net of its returns.
        var unmatched = await TakeInBatches(movements.Where(reported => reported.Value.EndToEndId is not null));

        List<Sourced<BankMovement>> others = [];
        foreach (var reported in movements.Where(reported => reported.Value.EndToEndId is null))
        {
            others.AddRange(await Expand(reported));
        }

        return unmatched + await TakeInBatches(others);
    }

    private async Task<IReadOnlyList<Sourced<BankMovement>>> Expand(Sourced<BankMovement> reported)
    {
        if (
            WholeFileMovement.FileId(reported.Value) is not { } fileId
            || await store.Find<DebitFile>(fileId) is not { } file
        )
        {
            return [reported];
        }

        await using var session = store.OpenReadSession();
        var debts = await session.LoadManyAsync<Debt>(file.Debits.Select(Debt.IdIn).OfType<string>());
        return WholeFileMovement.Expand(reported, file, debts);
    }

    private async Task<int> TakeInBatches(IEnumerable<Sourced<BankMovement>> movements)
    {
        var unmatched = 0;
        foreach (var batch in movements.Chunk(UnitOfWork.BatchSize))
        {
            unmatched += await store.InTransaction(work => TakeBatch(work, batch));
        }

        return unmatched;
    }

    private async Task<int> TakeBatch(UnitOfWork work, Sourced<BankMovement>[] reported)
    {
        List<BankMovement> movements = [.. reported.Select(sourced => sourced.Value)];

        await work.Lock(Locks.Payments);
        var bills = await work.Load<Bill>(movements.SelectMany(MovementReferences.BillIds));
        var unpaidByPod = await LoadUnpaidDebts(work.Session, [.. movements.SelectMany(MovementReferences.Pods)]);
        var supplies = bills
            .Values.Select(bill => bill.Supply.ToString())
            .Concat(unpaidByPod.Select(debt => debt.SupplyKey));
        var batch = await receivables.LockWithAllDebts(work, supplies);
        var payments = await work.Load<PaymentRecord>(movements.SelectMany(MovementReferences.PaymentIds));
        await batch.LockRefunds([
            .. movements.SelectMany(movement => MovementReferences.RefundIds(movement, payments)),
        ]);

        var reconciler = new BankReconciler(batch.Ledger, bills, unpaidByPod, payments);
        List<MovementOutcome> outcomes = [.. reported.Select(reconciler.Take)];

        foreach (var outcome in outcomes)
        {
            StoreOutcome(work, outcome, batch.Ledger.Today);
        }

        await batch.Save();
        return outcomes.Count(outcome => outcome is PaymentChanged { Payment.Unmatched: true });
    }

    private static Task<IReadOnlyList<Debt>> LoadUnpaidDebts(IQuerySession session, List<string> pods) =>
        session.Query<Debt>().Where(debt => debt.Pod.IsOneOf(pods) && debt.Unpaid).ToListAsync();

    private void StoreOutcome(UnitOfWork work, MovementOutcome outcome, LocalDate today)
    {
        switch (outcome)
        {
            case PaymentChanged(var payment):
                work.Append(payment, [new PaymentStep(payment.Status, today, payment.Note)]);
                break;

            case RefundsPaid(var paid):
                foreach (var refund in paid)
                {
                    refunds.StorePaid(work, refund);
                }

                break;

            case DebitAnswerNoted
            or RepeatedMovement
            or OtherMoneyOut:
                break;

            default:
                throw new InvalidOperationException($"{outcome.GetType().Name} is not a movement's outcome.");
        }
    }
}
