using Billing.Inputs;
using Billing.Platform.Storage;

namespace Billing.Invoicing.Receivables.Payments;

internal enum PaymentStatus
{
    Unmatched,
    Matched,
    Reversed,
    Dismissed,
}

internal sealed record PaymentStep(PaymentStatus Status, LocalDate On, string? Note);

/// <summary>Money that came in, or a return that names none of our debits.</summary>
/// <param name="Id">
/// From the bank's reference or the debit's id, so that the same money is the same payment in whichever file it comes.
/// </param>
/// <param name="Amount">Negative for such a return.</param>
internal sealed record PaymentRecord(string Id, LocalDate On, decimal Amount) : IDocument
{
    public static string StreamPrefix => "payment";

    public PaymentStatus Status { get; init; }

    public SupplyId? Supply { get; init; }

    /// <summary>
    /// What was left when the supply's bills were paid. It is set against the next one, or refunded if there will be
    /// none.
    /// </summary>
    public decimal Surplus { get; init; }

    public LocalDate? ReversedOn { get; init; }

    public string? Remittance { get; init; }

    /// <summary>The id of the bill that the office entered it for.</summary>
    public string? EnteredFor { get; init; }

    public string? PayerName { get; init; }

    public string? Source { get; init; }

    /// <summary>Why it is unmatched, reversed or dismissed.</summary>
    public string? Note { get; init; }

    public string? SupplyKey => Supply?.ToString();

    public bool Unmatched => Status == PaymentStatus.Unmatched;

    public static string IdForDebit(string endToEndId) => $"debit-{endToEndId}";

    public static string IdForMovement(BankMovement movement) => Fingerprint.Compute(movement.Key);

    /// <summary>The money as the bank reports it, not matched yet.</summary>
    public static PaymentRecord FromMovement(Sourced<BankMovement> reported)
    {
        var movement = reported.Value;
        return new PaymentRecord(IdForMovement(movement), movement.Day, movement.Amount ?? 0)
        {
            Remittance = movement.Remittance,
            PayerName = movement.PayerName,
            Source = reported.Source,
        };
    }

    public string? WhyNotMatch() => Unmatched && Amount > 0 ? null : "only money in that is unmatched can be matched";

    public string? WhyNotDismiss() => Unmatched ? null : "only an unmatched payment can be dismissed";

    /// <summary>Asking again for one that is reversed is no mistake.</summary>
    public string? WhyNotReverse() =>
        Status is PaymentStatus.Matched or PaymentStatus.Reversed ? null : "only a matched payment can be reversed";

    /// <summary>The supply of a payment that is matched, or was before it was reversed.</summary>
    public SupplyId MatchedSupply() =>
        Supply ?? throw new InvalidOperationException($"The payment {Id} was never matched to a supply.");
}
