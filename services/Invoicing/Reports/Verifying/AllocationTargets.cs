using Billing.Invoicing.Receivables.BankMovements;
using Billing.Invoicing.Receivables.Debts;
using Billing.Invoicing.Receivables.Payments;
using Billing.Invoicing.Receivables.Refunds;
using Billing.Platform.Verifying;

namespace Billing.Invoicing.Reports.Verifying;

/// <summary>The records that some movements are allocated to, by id.</summary>
internal sealed record AllocationTargets(
    IReadOnlyDictionary<string, PaymentRecord> Payments,
    IReadOnlyDictionary<string, Debt> Debts,
    IReadOnlyDictionary<string, Refund> Refunds,
    IReadOnlyDictionary<string, Movement> Movements
)
{
    /// <summary>
    /// The bank's money must be allocated, waiting or set aside. What is allocated is read from these records, and not
    /// from the movement's own word for it.
    /// </summary>
    public string? FindProblem(Movement movement)
    {
        var arrived = movement.Standing.Sum(allocation => FindArrived(movement, allocation));
        if (!movement.IsBooked || movement.Status == MovementStatus.Duplicate)
        {
            var claimed = movement.Standing.Sum(allocation => allocation.Amount);
            return Discrepancy.Between("what it is allocated to", claimed, arrived, "the debts");
        }

        var view = MovementView.From(movement);
        var accountedFor = movement.Signed(arrived) + view.Waiting + view.SetAside;
        return Discrepancy.Between(
            "the bank's money",
            view.Amount,
            accountedFor,
            "what is allocated, waiting and set aside"
        );
    }

    private decimal FindArrived(Movement movement, Allocation allocation) =>
        allocation.Kind switch
        {
            AllocationKind.Payment => FindPaid(movement, allocation.Target),
            AllocationKind.Debit => FindAnswered(movement, allocation.Target),
            AllocationKind.Refund => FindRefunded(movement, allocation.Target),
            AllocationKind.Reversal => FindReversed(movement, allocation.Target),
        };

    private decimal FindPaid(Movement movement, string id) =>
        Payments.GetValueOrDefault(id) is { Stands: true } payment && payment.Movement == movement.Id
            ? payment.Amount
            : 0;

    private decimal FindAnswered(Movement movement, string endToEndId)
    {
        var attempts = Debts.GetValueOrDefault(Debt.IdIn(endToEndId) ?? "")?.Attempts ?? [];
        var answers = attempts
            .Where(attempt => attempt.EndToEndId == endToEndId)
            .SelectMany(attempt => attempt.Answers);
        return answers.Where(answer => answer.Movement == movement.Id && !answer.Released).Sum(answer => answer.Amount);
    }

    private decimal FindRefunded(Movement movement, string id) =>
        Refunds.GetValueOrDefault(id) is { Paid: true } refund && refund.Movement == movement.Id ? refund.Amount : 0;

    private decimal FindReversed(Movement movement, string id)
    {
        var allocations = Movements.GetValueOrDefault(id)?.Standing ?? [];
        return allocations.Where(allocation => allocation.Target == movement.Id).Sum(allocation => allocation.Amount);
    }
}
