using Billing.Invoicing.Receivables.BankMovements;

namespace Billing.Invoicing.Receivables.Matching;

/// <summary>
/// Decides what each movement is: one that is known already, the answer to a direct debit, the reversal of another, a
/// refund or a transfer. Deciding again on the same facts changes nothing.
/// </summary>
internal sealed class BankReconciler(BankLedger bank)
{
    private readonly RepeatedMovements _repeats = new(bank);
    private readonly DebitMatching _debits = new(bank);
    private readonly RefundMatching _refunds = new(bank);
    private readonly TransferFileMatching _transferFiles = new(bank);
    private readonly TransferMatching _transfers = new(bank);
    private readonly Allocator _allocator = new(bank);

    /// <summary>The movements that need a transaction of their own.</summary>
    public List<string> Deferred { get; } = [];

    /// <summary>Those that have gained details from a duplicate, and are worth another look.</summary>
    public IEnumerable<string> Completed => _repeats.Completed;

    public void Decide(string id)
    {
        if (bank.Movements[id].Status == MovementStatus.Duplicate)
        {
            return;
        }

        var outcome = _repeats.Examine(bank.Movements[id]) ?? Match(bank.Movements[id]);
        if (outcome == MovementOutcome.Deferred)
        {
            Deferred.Add(id);
        }
        else if (outcome?.Note is { } note)
        {
            bank.Movements.Mark(id, new MovementMarked(outcome.Status, bank.Today, note) { Other = outcome.Other });
        }
    }

    private MovementOutcome? Match(Movement movement)
    {
        if (!movement.Retriable)
        {
            _debits.Refresh(movement);
            return null;
        }

        var clues = MovementClues.Read(movement);
        return _debits.Match(movement, clues)
            ?? _transferFiles.Match(movement, clues)
            ?? (movement.IsIn ? MatchMoneyIn(movement, clues) : MatchMoneyOut(movement, clues));
    }

    private MovementOutcome MatchMoneyIn(Movement movement, MovementClues clues) =>
        _refunds.MatchBounce(movement, clues) ?? MatchReversal(movement) ?? _transfers.Match(movement, clues);

    private MovementOutcome MatchMoneyOut(Movement movement, MovementClues clues)
    {
        if (!movement.IsReversal)
        {
            return _refunds.MatchMoneyOut(movement, clues);
        }

        var named = movement.Reported.EndToEndId ?? movement.Reported.Batch;
        return MatchReversal(movement) ?? MovementOutcome.Waits($"a return that names none of our debits: {named}");
    }

    /// <returns>Null unless it is marked as a reversal, and the movement that it undoes is here.</returns>
    private MovementOutcome? MatchReversal(Movement reversal)
    {
        if (reversal is not { IsReversal: true, IsBooked: true })
        {
            return null;
        }

        // A shared reference says more than a shared bill.
        var sharingReference = bank.Movements.FindOthers(reversal, MovementHandles.ForReferences(reversal));
        var sharingAnything = bank.Movements.FindOthers(reversal, MovementHandles.ForOriginals(reversal));
        if (
            sharingAnything.Concat(sharingReference).LastOrDefault(other => CanBeUndoneBy(other, reversal))
            is not { } original
        )
        {
            return null;
        }

        if (!_allocator.CanUndo(original))
        {
            return MovementOutcome.Deferred;
        }

        _allocator.Reverse(original.Id, reversal.Id);
        return MovementOutcome.Allocated;
    }

    private static bool CanBeUndoneBy(Movement original, Movement reversal)
    {
        var isItsOpposite = original.IsIn != reversal.IsIn && original.Amount == reversal.Amount;
        var isUndoneAlready = original.Standing.Any(allocation => allocation.Kind == AllocationKind.Reversal);
        var isKnownToBeMoney = original.Status != MovementStatus.Duplicate && original.LastMark?.Other is null;
        return isItsOpposite && isKnownToBeMoney && !isUndoneAlready && original.On <= reversal.On;
    }
}
