using Billing.Inputs;
using Billing.Invoicing.Receivables.BankMovements;
using Billing.Invoicing.Receivables.Debts;
using Billing.Invoicing.Receivables.Payments;

namespace Billing.Invoicing.Receivables.DirectDebits;

/// <summary>The bank has credited one of our debits. It pays its bill, unless its return came first.</summary>
internal static class CollectedDebit
{
    public static MovementOutcome Take(ReceivablesLedger ledger, SentDebit debit, Sourced<BankMovement> reported)
    {
        var (debt, attempt) = debit;
        if (attempt.Collected)
        {
            return new RepeatedMovement();
        }

        var receivables = ledger[debt.Supply];
        receivables.Record(debt.Id, attempt with { Collected = true });

        var amount = reported.Value.Amount ?? attempt.Amount;
        if (amount < attempt.Amount)
        {
            // The customer may well have paid it all, so the rest is not debited unasked.
            receivables.Record(debt.Id, new DebitSwitched(false));
        }

        if (attempt.Returned)
        {
            return new DebitAnswerNoted();
        }

        var payment = PaymentRecord.FromMovement(reported) with { Id = debit.PaymentId, Amount = amount };
        return new PaymentChanged(ledger.Pay(payment, debt.Supply, debt.Id));
    }
}
