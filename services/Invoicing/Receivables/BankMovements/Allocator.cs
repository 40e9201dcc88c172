using Billing.Invoicing.Bills;
using Billing.Invoicing.Receivables.Debts;
using Billing.Invoicing.Receivables.DirectDebits;
using Billing.Invoicing.Receivables.Matching;
using Billing.Invoicing.Receivables.Payments;
using Billing.Invoicing.Receivables.Refunds;

namespace Billing.Invoicing.Receivables.BankMovements;

/// <summary>A debit, and how much of a movement is for it.</summary>
internal sealed record DebitShare(SentDebit Debit, decimal Amount);

/// <summary>
/// Makes and undoes allocations, each together with its effect on the customer's side. Whether the system or the office
/// has decided, money moves only here.
/// </summary>
/// <param name="officesReason">Null where the system decides.</param>
internal sealed class Allocator(BankLedger bank, string? officesReason = null)
{
    private readonly RefundAllocations _refunds = new(bank);

    /// <param name="bill">The bill that it pays first, if one is named.</param>
    public PaymentRecord Pay(string movementId, SupplyId supply, Bill? bill, decimal amount)
    {
        var movement = bank.Movements[movementId];
        var earlier = movement.Allocations.Count(allocation => allocation.Kind == AllocationKind.Payment);
        var payment = DraftPayment(movement, amount) with { Id = PaymentRecord.NextId(movementId, earlier) };
        Record(
            movementId,
            [new Allocation(AllocationKind.Payment, payment.Id, amount) { Supply = supply, Bill = bill?.Number }]
        );
        return bank.Payments.Take(payment, supply, bill?.DebtId);
    }

    public void Answer(string movementId, IReadOnlyList<DebitShare> shares)
    {
        var movement = bank.Movements[movementId];
        List<Allocation> allocations = [];
        foreach (var (debit, amount) in shares)
        {
            // A fee for several debits is no single debtor's.
            var answer = DraftAnswer(movement, amount) with { Fee = shares.Count == 1 ? movement.Reported.Fee : null };
            Settle(debit.Attempt.EndToEndId).Add(answer);
            allocations.Add(
                new Allocation(AllocationKind.Debit, debit.Attempt.EndToEndId, amount)
                {
                    Supply = debit.Debt.Supply,
                    Bill = debit.Debt.Number,
                }
            );
        }

        Record(movementId, allocations);
    }

    public void PayRefund(string movementId, Refund refund)
    {
        _refunds.Link(bank.Movements[movementId], refund);
        Record(
            movementId,
            [
                new Allocation(AllocationKind.Refund, refund.Id, refund.Amount)
                {
                    Supply = refund.Supply,
                    Bill = refund.Bill,
                },
            ]
        );
    }

    /// <summary>Money has gone out to the customer with no refund made, so it comes out of the credit.</summary>
    public void PayBack(string movementId, SupplyId supply, decimal amount)
    {
        var request = new RefundRequested(officesReason ?? "a statement shows that it was sent back", movementId);
        PayRefund(movementId, bank.Receivables.RefundCredit(supply, amount, request));
    }

    /// <summary>The money in is a refund that has come back, and is the customer's again.</summary>
    public void Bounce(string movementId, Refund refund)
    {
        var payment = Pay(movementId, refund.Supply, bill: null, refund.Amount);
        _refunds.Bounce(bank.Movements[movementId], refund, payment);
    }

    /// <summary>
    /// The reversal takes the original's money back. So whatever that paid is unpaid, even if the office had
    /// keyed it too.
    /// </summary>
    public void Reverse(string originalId, string reversalId)
    {
        var original = bank.Movements[originalId];
        var reversal = bank.Movements[reversalId];
        var reason = officesReason ?? $"returned by the bank: {reversal.Reported.Reason ?? "no reason given"}";
        foreach (var allocation in original.Standing)
        {
            TakeBack(allocation, reversal.On, reason);
        }

        Undo(originalId, [.. original.Standing], reason);
        Record(originalId, [new Allocation(AllocationKind.Reversal, reversalId, original.Amount)]);
        Record(reversalId, [new Allocation(AllocationKind.Reversal, originalId, original.Amount)]);
    }

    /// <summary>Whether all that its allocations touch is loaded.</summary>
    public bool CanUndo(Movement movement) => movement.Standing.All(allocation => CanUndo(movement, allocation));

    public void Undo(string movementId, IReadOnlyList<Allocation> allocations, string reason)
    {
        foreach (var allocation in allocations)
        {
            UndoEffect(bank.Movements[movementId], allocation, reason);
        }

        RecordUndone(movementId, allocations, reason);
    }

    /// <summary>Undoes the allocation of a collection, and leaves its debit as collected.</summary>
    public void Release(string movementId, Allocation allocation, string reason)
    {
        Settle(allocation.Target).Release(movementId, reason);
        RecordUndone(movementId, [allocation], reason);
    }

    public static PaymentRecord DraftPayment(Movement movement, decimal amount) =>
        new(movement.Id, movement.On, amount)
        {
            Remittance = movement.Reported.Remittance,
            PayerName = movement.Reported.PayerName,
            Source = movement.Source,
            Movement = movement.Id,
        };

    public static DebitAnswer DraftAnswer(Movement movement, decimal amount) =>
        new(FindAnswerKind(movement), movement.On, amount)
        {
            Movement = movement.Id,
            Source = movement.Source,
            EntryReference = movement.Reported.Booking?.EntryReference,
            IsReversal =
                movement.IsIn
                && (movement.IsReversal || RemittanceText.SpeaksOfReversal(movement.Reported.Remittance ?? "")),
            Reason = movement.IsIn ? null : movement.Reported.Reason,
            Fee = movement.Reported.Fee,
        };

    /// <summary>Only a status report refuses a file, and only if it names no single debit.</summary>
    private static DebitAnswerKind FindAnswerKind(Movement movement) =>
        movement switch
        {
            { IsIn: true } => DebitAnswerKind.Collection,
            { IsBooked: true } => DebitAnswerKind.Return,
            { Reported: { EndToEndId: null, Batch: not null } } => DebitAnswerKind.Refusal,
            _ => DebitAnswerKind.Rejection,
        };

    private bool CanUndo(Movement movement, Allocation allocation) =>
        allocation.Kind switch
        {
            AllocationKind.Payment or AllocationKind.Refund => allocation.Supply is { } supply
                && bank.Receivables.Has(supply),
            AllocationKind.Debit => bank.FindDebit(allocation.Target) is { } debit
                && (movement.IsIn || HasFileOf(debit)),
            AllocationKind.Reversal => bank.Movements.Find(allocation.Target) is not null,
        };

    private bool HasFileOf(SentDebit debit) => debit.Attempt.File is not { } id || bank.FindFile(id) is not null;

    /// <summary>What the office keyed for the same money goes too.</summary>
    private void TakeBack(Allocation allocation, LocalDate on, string reason)
    {
        if (allocation.Kind == AllocationKind.Payment)
        {
            string?[] twins = [allocation.Target, bank.Payments[allocation.Target].Twin];
            bank.Payments.Withdraw(twins.OfType<string>(), on, reason);
        }
        else if (allocation.Kind == AllocationKind.Refund)
        {
            _refunds.Reverse(allocation.Target, on, reason);
        }
    }

    private void UndoEffect(Movement movement, Allocation allocation, string reason)
    {
        switch (allocation.Kind)
        {
            case AllocationKind.Payment:
                bank.Payments.Withdraw([allocation.Target], bank.Today, reason);
                _refunds.UndoBounces(movement, bank.Payments[allocation.Target].MatchedSupply(), reason);
                break;
            case AllocationKind.Debit:
                Settle(allocation.Target).Remove(movement.Id, reason);
                break;
            case AllocationKind.Refund:
                _refunds.Unlink(movement, allocation.Target, reason);
                break;
            case AllocationKind.Reversal:
                Unpair(movement, allocation.Target, reason);
                break;
        }
    }

    private void Unpair(Movement movement, string otherId, string reason)
    {
        RecordUndone(otherId, [.. bank.Movements[otherId].Standing.Where(back => back.Target == movement.Id)], reason);
        var waits = new MovementMarked(MovementStatus.Waiting, bank.Today, reason)
        {
            ByOffice = officesReason is not null,
        };
        bank.Movements.Mark(otherId, waits);
    }

    private DebitSettlement Settle(string endToEndId) =>
        new(
            bank,
            bank.FindDebit(endToEndId) ?? throw new InvalidOperationException($"The debit {endToEndId} is not loaded.")
        );

    private void Record(string movementId, IEnumerable<Allocation> allocations)
    {
        var first = bank.Movements[movementId].Allocations.Count + 1;
        var numbered = allocations.Select(
            (allocation, place) => allocation with { Number = first + place, On = bank.Today, Reason = officesReason }
        );
        bank.Movements.Record(movementId, new MovementAllocated([.. numbered]));
    }

    private void RecordUndone(string movementId, IReadOnlyList<Allocation> allocations, string reason)
    {
        if (allocations.Count > 0)
        {
            List<int> numbers = [.. allocations.Select(allocation => allocation.Number)];
            bank.Movements.Record(movementId, new AllocationsUndone(numbers, new Undoing(bank.Today, reason)));
        }
    }
}
