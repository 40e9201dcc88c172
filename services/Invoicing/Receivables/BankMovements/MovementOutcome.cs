using Billing.Invoicing.Receivables.Payments;
using Billing.Invoicing.Receivables.Refunds;

namespace Billing.Invoicing.Receivables.BankMovements;

/// <summary>What one bank movement came to, beside what it did to the debts and accounts in the ledger.</summary>
internal abstract record MovementOutcome;

/// <summary>Money came in, matched or not, or a payment was reversed.</summary>
internal sealed record PaymentChanged(PaymentRecord Payment) : MovementOutcome;

/// <summary>Money went out, and paid these refunds.</summary>
internal sealed record RefundsPaid(IReadOnlyList<Refund> Refunds) : MovementOutcome;

/// <summary>
/// The answer is recorded on the debit, and no money moves: a return that comes before the collection has nothing to
/// reverse, and the collection that follows it pays nothing.
/// </summary>
internal sealed record DebitAnswerNoted : MovementOutcome;

/// <summary>The bank has reported the same before.</summary>
internal sealed record RepeatedMovement : MovementOutcome;

/// <summary>Money went out that is no refund still to be paid, so it is none of invoicing's business.</summary>
internal sealed record OtherMoneyOut : MovementOutcome;
