using Billing.Inputs;
using Billing.Invoicing.Bills;
using Billing.Invoicing.Receivables.DirectDebits;
using Billing.Invoicing.Receivables.Matching;

namespace Billing.Invoicing.Receivables.BankMovements;

/// <summary>What part of a movement is for. It names exactly one thing.</summary>
/// <param name="Bill">The number of a bill that money in pays.</param>
/// <param name="DebitFile">The id of a debit file that it collects, returns or refuses as a whole.</param>
/// <param name="Debit">The EndToEndId of one direct debit.</param>
/// <param name="Refund">
/// The id of a refund that money out pays, or the number of its bill. A supply's id takes it out of that one's credit.
/// </param>
/// <param name="Movement">The id of the opposite movement, which this one undoes.</param>
/// <param name="Amount">Left out, it is all that is left, or as much of that as a debit or a file is for.</param>
internal sealed record WantedAllocation(
    string? Bill = null,
    string? DebitFile = null,
    string? Debit = null,
    string? Refund = null,
    string? Movement = null,
    decimal? Amount = null
);

/// <summary>Decides on the allocations that the office asks for. One that stands already is not made again.</summary>
internal sealed class ManualAllocations(BankLedger bank, string movementId, string reason)
{
    private readonly Allocator _allocator = new(bank, reason);

    // Within one request, two equal lines are two allocations.
    private readonly List<Allocation> _madeBefore = [.. bank.Movements[movementId].Standing];

    private Movement Movement => bank.Movements[movementId];

    /// <summary>A refund is named by its bill's number or by its id.</summary>
    public static string ToRefundId(string name) => Bill.IdOf(name) ?? name;

    /// <returns>Why it is refused, or null.</returns>
    public string? Make(WantedAllocation wanted)
    {
        if (Movement.Status == MovementStatus.Duplicate)
        {
            return "it is a duplicate: reopen it first";
        }

        return SupplyOrders.Euros("amount", wanted.Amount, least: 0.01m)
            ?? wanted switch
            {
                ({ } bill, null, null, null, null, var amount) => PayBill(bill, amount),
                (null, { } file, null, null, null, var amount) => AnswerFile(file, amount),
                (null, null, { } debit, null, null, var amount) => AnswerDebit(debit, amount),
                (null, null, null, { } refund, null, var amount) => PayRefund(refund, amount),
                (null, null, null, null, { } other, var amount) => Reverse(other, amount),
                _ => "name exactly one of bill, debit_file, debit, refund and movement",
            };
    }

    /// <summary>Makes it even if one just like it stands.</summary>
    public string? MakeAnew(WantedAllocation wanted)
    {
        _madeBefore.Clear();
        return Make(wanted);
    }

    private string? PayBill(string number, decimal? amount)
    {
        if (bank.FindBill(number) is not { } bill)
        {
            return $"there is no bill {number}";
        }

        if (!Movement.IsIn)
        {
            return "only money in can pay a bill";
        }

        var repeated = _madeBefore.Find(made =>
            made.Kind == AllocationKind.Payment && made.Bill == bill.Number && IsAmountOf(made, amount)
        );
        if (repeated is not null)
        {
            _madeBefore.Remove(repeated);
            return null;
        }

        return AllocateIfLeft(amount ?? Movement.Left, () =>
            _allocator.Pay(movementId, bill.Supply, bill, amount ?? Movement.Left)
        );
    }

    private bool IsAmountOf(Allocation made, decimal? amount) =>
        amount is null ? Movement.Left == 0 : made.Amount == amount;

    private string? AnswerFile(string id, decimal? amount)
    {
        if (bank.FindFile(id) is not { } file || bank.FindDebits(file) is not { } debits)
        {
            return $"there is no debit file {id}";
        }

        if (file.Debits.Any(Stands))
        {
            return RestoreReleased(debits);
        }

        var share = amount ?? Math.Min(Movement.Left, file.Total);
        if (DebitMatching.ShareAmongFile(Movement, share, file, debits) is not { } shares)
        {
            return WhyNotTake(share) ?? $"the amount is neither the total of {id} nor net of its returns";
        }

        return AllocateIfLeft(share, () => _allocator.Answer(movementId, shares));
    }

    /// <summary>
    /// It is allocated to the file already, but for any debits whose payments the office has reversed.
    /// </summary>
    private string? RestoreReleased(List<SentDebit> debits)
    {
        var released = debits.FindAll(debit =>
            debit.Attempt.Answers.Any(answer => answer.Released && answer.Movement == movementId)
        );
        var shares = released.ConvertAll(debit => new DebitShare(debit, debit.Attempt.Amount));
        return shares.Count == 0
            ? null
            : AllocateIfLeft(shares.Sum(share => share.Amount), () => _allocator.Answer(movementId, shares));
    }

    private string? AnswerDebit(string endToEndId, decimal? amount)
    {
        if (bank.FindDebit(endToEndId) is not { } debit)
        {
            return $"there is no debit {endToEndId}";
        }

        if (Stands(endToEndId))
        {
            return null;
        }

        var share = Movement.IsBooked ? amount ?? Math.Min(Movement.Left, debit.Attempt.Amount) : debit.Attempt.Amount;
        return AllocateIfLeft(share, () => _allocator.Answer(movementId, [new DebitShare(debit, share)]));
    }

    private string? PayRefund(string name, decimal? amount)
    {
        if (SupplyId.TryParse(name, null, out var supply) && bank.Receivables.Has(supply))
        {
            return PayBack(supply, amount);
        }

        if (bank.Receivables.Refunds.Find(ToRefundId(name)) is not { Amount: > 0 } refund)
        {
            return $"there is no refund {name}";
        }

        if (refund.Movement is { } paidBy)
        {
            return paidBy == movementId ? null : $"the movement {paidBy} has paid that refund";
        }

        if (Movement is not { IsIn: false, IsBooked: true } || (amount ?? refund.Amount) != refund.Amount)
        {
            return "only money out can pay a refund, and only all of it";
        }

        return AllocateIfLeft(refund.Amount, () => _allocator.PayRefund(movementId, refund));
    }

    private string? PayBack(SupplyId supply, decimal? amount)
    {
        if (Movement is not { IsIn: false, IsBooked: true })
        {
            return "only money out can pay a refund, and only all of it";
        }

        var isRepeated = _madeBefore.Exists(made =>
            made.Kind == AllocationKind.Refund && made.Supply == supply && IsAmountOf(made, amount)
        );
        var share = amount ?? Movement.Left;
        return isRepeated ? null : AllocateIfLeft(share, () => _allocator.PayBack(movementId, supply, share));
    }

    private string? Reverse(string otherId, decimal? amount)
    {
        if (bank.Movements.Find(otherId) is not { } other)
        {
            return $"there is no movement {otherId}";
        }

        if (Stands(otherId))
        {
            return null;
        }

        var areOpposite =
            other.IsIn != Movement.IsIn && other.Amount == Movement.Amount && (amount ?? other.Amount) == other.Amount;
        var areMoney = other.IsBooked && Movement.IsBooked && other.Status != MovementStatus.Duplicate;
        if (!areOpposite || !areMoney || other.Standing.Any(allocation => allocation.Kind == AllocationKind.Reversal))
        {
            return "a movement can undo only an opposite one of the same amount, and only once";
        }

        return AllocateIfLeft(other.Amount, () => _allocator.Reverse(otherId, movementId));
    }

    private bool Stands(string target) => Movement.Standing.Any(allocation => allocation.Target == target);

    private string? WhyNotTake(decimal amount)
    {
        var fits = !Movement.IsBooked || (amount > 0 && amount <= Movement.Left);
        return fits ? null : $"only {Sighting.FormatAmount(Movement.Left)} EUR of it is not allocated";
    }

    /// <returns>Why the movement does not have that much left, or null once it is allocated.</returns>
    private string? AllocateIfLeft(decimal amount, Action allocate)
    {
        var cause = WhyNotTake(amount);
        if (cause is null)
        {
            allocate();
        }

        return cause;
    }
}
