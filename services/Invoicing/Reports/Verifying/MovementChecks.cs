using Billing.Invoicing.Receivables.BankMovements;
using Billing.Invoicing.Receivables.Debts;
using Billing.Invoicing.Receivables.Payments;
using Billing.Invoicing.Receivables.Refunds;
using Billing.Platform.Storage;
using Billing.Platform.Verifying;

namespace Billing.Invoicing.Reports.Verifying;

/// <summary>The bank's movements against their events, and against the customers' side of their allocations.</summary>
internal static class MovementChecks
{
    private const string Check = "movements";

    public static async Task Inspect(UnitOfWork work, List<DocumentWithEvents<Movement>> page, Findings findings)
    {
        var allocations = page.SelectMany(movement => movement.Stored.Standing)
            .ToLookup(allocation => allocation.Kind, allocation => allocation.Target);
        var targets = new AllocationTargets(
            await work.Load<PaymentRecord>(allocations[AllocationKind.Payment]),
            await work.Load<Debt>(allocations[AllocationKind.Debit].Select(Debt.IdIn).OfType<string>()),
            await work.Load<Refund>(allocations[AllocationKind.Refund]),
            await work.Load<Movement>(allocations[AllocationKind.Reversal])
        );
        var unindexed = await FindUnindexed(work, page.ConvertAll(movement => movement.Stored));
        foreach (var movement in page)
        {
            var stored = movement.Stored;
            var replayed = movement.Events is [MovementReported first, ..]
                ? movement.Fold<IMovementEvent>(Movement.Start(stored.Id, first), (state, happened) =>
                    state.Apply(happened)
                )
                : null;
            findings.Note(StoreChecks.Events, movement.Name, Discrepancy.Between(stored, replayed, "its events"));
            findings.Note(
                Check,
                movement.Name,
                targets.FindProblem(stored),
                unindexed.Contains(stored.Id) ? "its index lacks an entry" : null
            );
        }
    }

    /// <summary>The other way round: a payment from the bank stands only on an allocation.</summary>
    public static async Task InspectPayments(
        UnitOfWork work,
        List<DocumentWithEvents<PaymentRecord>> page,
        Findings findings
    )
    {
        var payments = page.ConvertAll(payment => payment.Stored);
        var fromBank = payments.FindAll(payment => payment is { Stands: true, IsKeyed: false, IsOnlyMarked: false });
        var movements = await work.Load<Movement>(fromBank.Select(payment => payment.Movement).OfType<string>());
        foreach (var payment in page)
        {
            var replayed = payment.Last<PaymentStep>() is { } step
                ? payment.Stored with
                {
                    Status = step.Status,
                }
                : null;
            findings.Note(
                StoreChecks.Events,
                payment.Name,
                Discrepancy.Between(payment.Stored, replayed, "its events")
            );
        }

        foreach (var payment in fromBank)
        {
            var standing = movements.GetValueOrDefault(payment.Movement ?? "")?.Standing ?? [];
            var isAllocated = standing.Any(allocation => allocation.Target == (payment.Debit ?? payment.Id));
            findings.Note(Check, $"payment/{payment.Id}", isAllocated ? null : "no movement is allocated to it");
        }
    }

    private static async Task<HashSet<string>> FindUnindexed(UnitOfWork work, List<Movement> movements)
    {
        var entries = movements
            .SelectMany(MovementHandles.ListAll, (movement, handle) => (movement.Id, Handle: handle))
            .ToList();
        var ids = await work.Query(
            $"""
            select wanted.id from unnest($1, $2) as wanted (handle, id)
            where not exists (select from {MoneyStore.HandlesTable} as known
                where known.handle = wanted.handle and known.movement = wanted.id)
            """,
            row => row.GetString(0),
            entries.Select(entry => entry.Handle).ToArray(),
            entries.Select(entry => entry.Id).ToArray()
        );
        return [.. ids];
    }
}
