using Billing.Invoicing.Receivables.Debts;

namespace Billing.Invoicing.Receivables.DirectDebits;

/// <summary>A direct debit that went to the bank, as it stood before the answer that is being taken.</summary>
internal sealed record SentDebit(Debt Debt, DebitAttempt Attempt);
