namespace Billing.Invoicing.Receivables.Refunds;

internal interface IRefundEvent;

/// <param name="Amount">All that is owed from now on.</param>
internal sealed record RefundOwed(string? Bill, decimal Amount) : IRefundEvent;

/// <summary>It was taken out of the supply's credit.</summary>
/// <param name="Movement">Set if it exists only because that money went out.</param>
internal sealed record RefundRequested(string Reason, string? Movement = null) : IRefundEvent;

/// <summary>It went back to the supply's credit.</summary>
internal sealed record RefundCancelled(LocalDate On, decimal Amount, string Reason) : IRefundEvent;

/// <summary>It is paid to another name or account than the customer had when it was first owed.</summary>
internal sealed record RefundRedirected(string Customer, string? Iban) : IRefundEvent;

/// <summary>It is in a transfer file.</summary>
internal sealed record RefundOrdered(string File, string EndToEndId, LocalDate On, string Iban) : IRefundEvent;

/// <summary>Its transfer was withdrawn, or the bank has reversed it, so it may go into another file.</summary>
internal sealed record RefundRecalled(LocalDate On, string Reason) : IRefundEvent;

/// <param name="Reference">The bank's or the office's own name for the payment.</param>
internal sealed record RefundPaid(LocalDate On, string Reference) : IRefundEvent;

/// <param name="Movement">The money out that paid it. Null when that allocation is undone.</param>
internal sealed record RefundLinked(string? Movement) : IRefundEvent;

/// <param name="Movement">The money in by which it came back. Null when that allocation is undone.</param>
internal sealed record RefundBounced(string? Movement) : IRefundEvent;

/// <summary>It was not paid after all, and is owed again.</summary>
/// <param name="PaidOn">The day of the payment that is taken back.</param>
/// <param name="Iban">The customer's on the day of the reversal, to which it is now to be paid.</param>
internal sealed record RefundReversed(
    LocalDate On,
    LocalDate PaidOn,
    decimal Amount,
    string Reason,
    string? Iban = null
) : IRefundEvent;
