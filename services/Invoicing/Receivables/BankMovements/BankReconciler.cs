using Billing.Inputs;
using Billing.Invoicing.Accounts;
using Billing.Invoicing.Bills;
using Billing.Invoicing.Common;
using Billing.Invoicing.Receivables.Accounting;
using Billing.Invoicing.Receivables.Debts;
using Billing.Invoicing.Receivables.DirectDebits;
using Billing.Invoicing.Receivables.Payments;
using Billing.Invoicing.Receivables.Refunds;
using Billing.Platform.Storage;
using Marten;

namespace Billing.Invoicing.Receivables.BankMovements;

/// <summary>
/// Takes a batch of bank movements. Each is known by its own key or its debit's id, so it counts once however often it
/// comes.
/// </summary>
internal sealed class BankReconciler(ReceivablesStore purses, AccountingPublisher journal)
{
    // The debtor's account or mandate is gone, so another attempt would only fail again.
    private static readonly string[] FinalReasons = ["AC01", "AC04", "AC06", "AG01", "MD01", "MD07", "SL01"];

    /// <returns>How many are left to the operator.</returns>
    public async Task<int> Take(UnitOfWork work, IReadOnlyList<Sourced<BankMovement>> movements)
    {
        await work.Lock(Locks.Payments);
        var ids = movements
            .SelectMany(each =>
                RemittanceText.BillIds(each.Value.Remittance).Append(Debt.IdIn(each.Value.EndToEndId ?? ""))
            )
            .OfType<string>()
            .ToList();
        List<string> pods = [.. movements.SelectMany(each => RemittanceText.Pods(each.Value.Remittance))];
        var (bills, byPod) = (
            await work.Load<Bill>(ids),
            await work.Session.Query<Debt>().Where(debt => debt.Pod.IsOneOf(pods) && debt.Unpaid).ToListAsync()
        );
        var batch = await purses.LockWithAllDebts(
            work,
            bills.Values.Select(bill => bill.Supply.ToString()).Concat(byPod.Select(debt => debt.SupplyKey))
        );
        var payments = await work.Load<PaymentRecord>(
            movements.SelectMany(each =>
                new[] { Fingerprint.Compute(each.Value.Key), PaymentRecord.IdOfDebit(each.Value.EndToEndId ?? "") }
            )
        );

        var (unmatched, refunded) = (0, new HashSet<string>());
        foreach (var (movement, source) in movements)
        {
            var debt = bills.GetValueOrDefault(Debt.IdIn(movement.EndToEndId ?? "") ?? "") is { } debited
                ? batch.Ledger[debited.Supply].Debts.FirstOrDefault(debt => debt.Id == debited.Id)
                : null;
            var fresh = new PaymentRecord(Fingerprint.Compute(movement.Key), movement.Day, movement.Amount ?? 0)
            {
                Remittance = movement.Remittance,
                PayerName = movement.PayerName,
                Source = source,
            };
            var changed =
                movement.Kind == MovementKind.Debit ? await PaidOut(work, movement, refunded)
                : debt?.Attempts.FirstOrDefault(attempt => attempt.EndToEndId == movement.EndToEndId) is { } attempt
                    ? await Answered(batch, debt, attempt, movement, fresh, payments)
                : payments.ContainsKey(fresh.Id) ? null
                : movement.Kind == MovementKind.Return
                    ? fresh with
                    {
                        Amount = -fresh.Amount,
                        Note = $"a return that names none of our debits: {movement.EndToEndId ?? movement.Batch}",
                    }
                : Transfer(batch, movement, fresh, bills, byPod);
            if (changed is not null)
            {
                work.Append(
                    payments[changed.Id] = changed,
                    [new PaymentStep(changed.Status, batch.Ledger.Today, changed.Note)]
                );
                unmatched += changed.Status == PaymentStatus.Unmatched ? 1 : 0;
            }
        }

        await batch.Save();
        return unmatched;
    }

    /// <summary>
    /// A movement for a whole batch stands for each of its debits. A credit does so only if it is the sum of all, or of
    /// all that were not returned.
    /// </summary>
    public static async Task<List<Sourced<BankMovement>>> Expand(Store store, Sourced<BankMovement> each)
    {
        var movement = each.Value;
        if (
            movement is not { EndToEndId: null, Batch: { } name, Kind: not MovementKind.Debit }
            || await store.Find<DebitFile>(DebitFile.IdIn(name)) is not { } file
        )
        {
            return [each];
        }

        await using var session = store.OpenReadSession();
        var attempts = (await session.LoadManyAsync<Debt>(file.Debits.Select(id => Debt.IdIn(id)!)))
            .SelectMany(debt => debt.Attempts)
            .IntersectBy(file.Debits, attempt => attempt.EndToEndId)
            .ToList();
        var meant =
            movement.Amount is null || movement.Amount == file.Total ? attempts
            : movement.Kind == MovementKind.Credit
            && attempts.FindAll(attempt => !attempt.Returned) is var standing
            && standing.Sum(attempt => attempt.Amount) == movement.Amount
                ? standing
            : null;
        return meant?.ConvertAll(attempt =>
            each with
            {
                Value = movement with { EndToEndId = attempt.EndToEndId, Amount = attempt.Amount, Fee = null },
            }
        ) ?? [each];
    }

    private static async Task<PaymentRecord?> Answered(
        ReceivablesBatch batch,
        Debt debt,
        DebitAttempt attempt,
        BankMovement movement,
        PaymentRecord fresh,
        Dictionary<string, PaymentRecord> payments
    )
    {
        var (purse, id) = (batch.Ledger[debt.Supply], PaymentRecord.IdOfDebit(attempt.EndToEndId));
        if (movement.Kind == MovementKind.Credit)
        {
            if (attempt.Collected)
            {
                return null;
            }

            purse.Record(debt.Id, attempt with { Collected = true });
            if (movement.Amount < attempt.Amount)
            {
                // The customer may well have paid it all, so the rest is not debited unasked.
                purse.Record(debt.Id, new DebitSwitched(false));
            }

            return attempt.Returned
                ? null
                : batch.Ledger.Pay(
                    fresh with
                    {
                        Id = id,
                        Amount = movement.Amount ?? attempt.Amount,
                    },
                    debt.Supply,
                    debt.Id
                );
        }

        // The fee may come with only one of two reports of the same return.
        if (movement.Fee is > 0 and var fee && batch.Ledger.CurrentOffer(purse).Billing.PassesOnReturnFees)
        {
            purse.Tracked.Record(
                new ItemRaised(
                    new OneOff(
                        $"fee-{attempt.EndToEndId}",
                        OneOffKind.BankFee,
                        fee,
                        Taxable: false,
                        $"the bank's fee for the returned debit of the bill {debt.Number}",
                        fresh.Source!
                    )
                )
            );
        }

        if (attempt.Returned)
        {
            return null;
        }

        purse.Record(debt.Id, attempt with { Returned = true, Reason = movement.Reason });

        // A file that is refused whole is the supplier's fault, not the debtors': their bills go into the next one.
        if (movement.Batch is null)
        {
            purse.Record(debt.Id, new DebitSwitched(false));
            if (FinalReasons.Contains(movement.Reason) && attempt.Mandate == purse.Tracked.Account.Mandate())
            {
                purse.Tracked.Record(new MandateStopped(attempt.Mandate, movement.Reason!));
            }
        }

        if (payments.GetValueOrDefault(id) is not { Status: PaymentStatus.Matched } paid)
        {
            return null;
        }

        await batch.LockRefunds([id]);
        return batch.Ledger.Reverse(
            paid,
            movement.Day,
            $"returned by the bank: {movement.Reason ?? "no reason given"}"
        );
    }

    private static PaymentRecord Transfer(
        ReceivablesBatch batch,
        BankMovement movement,
        PaymentRecord payment,
        Dictionary<string, Bill> bills,
        IReadOnlyList<Debt> byPod
    )
    {
        var named = RemittanceText.BillIds(movement.Remittance).Select(bills.GetValueOrDefault).OfType<Bill>().ToList();
        List<SupplyId> supplies =
        [
            .. (
                named.Count > 0
                    ? named.Select(bill => bill.Supply)
                    : byPod
                        .Where(debt => RemittanceText.Pods(movement.Remittance).Contains(debt.Pod))
                        .Select(debt => debt.Supply)
            ).Distinct(),
        ];
        return supplies is not [var supply]
                ? payment with
                {
                    Note =
                        supplies.Count == 0
                            ? "it names no bill, and no POD with an unpaid one"
                            : "it names more than one supply",
                }
            : named is [var bill, ..] && !RemittanceText.IsPlausible(movement, bill)
                ? payment with
                {
                    Note = $"it names the bill {bill.Number}, but neither the payer nor the amount is that bill's",
                }
            : batch.Ledger.Pay(payment, supply, named.FirstOrDefault()?.DebtId);
    }

    /// <summary>Money out is ours to note only if it is a refund: it names the bill, and is its amount.</summary>
    private async Task<PaymentRecord?> PaidOut(UnitOfWork work, BankMovement movement, HashSet<string> refunded)
    {
        foreach (var id in RemittanceText.BillIds(movement.Remittance))
        {
            await work.Lock(Locks.Refund(id));
            if (
                await work.Session.LoadAsync<Refund>(id) is { Paid: false } refund
                && refund.Amount == movement.Amount
                && refunded.Add(id)
            )
            {
                var paid = new RefundPaid(movement.Day, movement.Key);
                work.Append(refund with { Payment = paid }, [paid]);
                journal.Publish(work, AccountingPublisher.RefundPaid(refund, paid));
            }
        }

        return null;
    }
}
