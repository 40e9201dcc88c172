using Billing.Invoicing.Receivables.Matching;
using Billing.Invoicing.Receivables.Payments;

namespace Billing.Invoicing.Receivables.BankMovements;

/// <summary>A bank movement, and where its money is.</summary>
/// <param name="Amount">
/// Negative for money out. It is allocated, waiting and set aside together, unless it is a duplicate.
/// </param>
/// <param name="Booked">False for what a status report says, which moves no money.</param>
/// <param name="Marks">Each time that it was left to wait, set aside or taken for a duplicate, oldest first.</param>
internal sealed record MovementView(
    string Id,
    LocalDate On,
    MovementStatus Status,
    bool Booked,
    decimal Amount,
    decimal Allocated,
    decimal Waiting,
    decimal SetAside,
    string Source,
    IReadOnlyList<Allocation> Allocations,
    IReadOnlyList<MovementMarked> Marks
)
{
    public string? PayerName { get; init; }

    public string? PayerIban { get; init; }

    public string? Remittance { get; init; }

    /// <summary>Why it waits, is set aside or is a duplicate.</summary>
    public string? Note { get; init; }

    public static MovementView From(Movement movement)
    {
        var isMoney = movement.IsBooked && movement.Status != MovementStatus.Duplicate;
        var waiting = movement.Status == MovementStatus.Waiting ? movement.Left : 0;
        return new MovementView(
            movement.Id,
            movement.On,
            movement.Status,
            movement.IsBooked,
            Amount: movement.Signed(movement.Amount + movement.BookedFee),
            Allocated: Count(movement.Standing.Sum(allocation => allocation.Amount)),
            Waiting: Count(waiting),
            SetAside: Count(movement.Left - waiting + movement.BookedFee),
            movement.Source,
            movement.Allocations,
            movement.Marks
        )
        {
            PayerName = movement.Reported.PayerName,
            PayerIban = movement.Reported.PayerIban,
            Remittance = movement.Reported.Remittance,
            Note = movement.Status == MovementStatus.Allocated ? null : movement.LastMark?.Note,
        };

        decimal Count(decimal amount) => isMoney && amount != 0 ? movement.Signed(amount) : 0;
    }
}

/// <param name="Twins">Its payments that the office had keyed by hand too, or that it has parted from those.</param>
/// <param name="Suggestions">What its money that is not allocated may be for, the likeliest first.</param>
internal sealed record MovementDetails(
    MovementView Movement,
    IReadOnlyList<PaymentRecord> Twins,
    IReadOnlyList<Suggestion> Suggestions
);
