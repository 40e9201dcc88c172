using Billing.Invoicing.Receivables.Debts;
using Billing.Invoicing.Receivables.Payments;

namespace Billing.Invoicing.Receivables.DirectDebits;

/// <summary>A direct debit that went to the bank, as it stood before the answer that is being taken.</summary>
internal sealed record SentDebit(Debt Debt, DebitAttempt Attempt)
{
    /// <summary>The id of the payment that its collection makes.</summary>
    public string PaymentId => PaymentRecord.IdForDebit(Attempt.EndToEndId);
}
