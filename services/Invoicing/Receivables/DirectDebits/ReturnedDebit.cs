using Billing.Inputs;
using Billing.Invoicing.Accounts;
using Billing.Invoicing.Receivables.BankMovements;
using Billing.Invoicing.Receivables.Debts;
using Billing.Invoicing.Receivables.Payments;

namespace Billing.Invoicing.Receivables.DirectDebits;

/// <summary>
/// The bank has rejected, returned or refunded a debit. What it paid is reversed, and its bill is chased like any
/// other. The return may come before the collection, and more than once.
/// </summary>
internal static class ReturnedDebit
{
    // The debtor's account or mandate is gone, so another attempt would only fail again.
    private static readonly string[] FinalReasons = ["AC01", "AC04", "AC06", "AG01", "MD01", "MD07", "SL01"];

    /// <param name="collection">The payment that the debit made, if it has been collected.</param>
    public static MovementOutcome Take(
        ReceivablesLedger ledger,
        SentDebit debit,
        Sourced<BankMovement> reported,
        PaymentRecord? collection
    )
    {
        // The fee may come with only one of two reports of the same return, so a repeat is looked at for it too.
        PassOnFee(ledger, debit, reported);

        var (debt, attempt) = debit;
        if (attempt.Returned)
        {
            return new RepeatedMovement();
        }

        var movement = reported.Value;
        var receivables = ledger[debt.Supply];
        receivables.Record(debt.Id, attempt with { Returned = true, Reason = movement.Reason });

        // A file that is refused whole is the supplier's fault, not the debtors': their bills go into the next one.
        var fileRefusedWhole = movement.Batch is not null;
        if (!fileRefusedWhole)
        {
            receivables.Record(debt.Id, new DebitSwitched(false));
            StopMandateIfFinal(receivables, attempt, movement.Reason);
        }

        if (collection is not { Status: PaymentStatus.Matched })
        {
            return new DebitAnswerNoted();
        }

        var reason = $"returned by the bank: {movement.Reason ?? "no reason given"}";
        return new PaymentChanged(ledger.Reverse(collection, movement.Day, reason));
    }

    /// <summary>A return that names none of our debits is kept for the operator, as a negative payment.</summary>
    public static PaymentChanged LeaveUnmatched(Sourced<BankMovement> reported)
    {
        var movement = reported.Value;
        var payment = PaymentRecord.FromMovement(reported);
        var note = $"a return that names none of our debits: {movement.EndToEndId ?? movement.Batch}";
        return new PaymentChanged(payment with { Amount = -payment.Amount, Note = note });
    }

    /// <summary>The bank's fee goes on the next bill, if the offer says so.</summary>
    private static void PassOnFee(ReceivablesLedger ledger, SentDebit debit, Sourced<BankMovement> reported)
    {
        var receivables = ledger[debit.Debt.Supply];
        var fee = reported.Value.Fee ?? 0;
        if (fee <= 0 || !ledger.CurrentOffer(receivables).Billing.PassesOnReturnFees)
        {
            return;
        }

        var item = new OneOff(
            $"fee-{debit.Attempt.EndToEndId}",
            OneOffKind.BankFee,
            fee,
            Taxable: false,
            $"the bank's fee for the returned debit of the bill {debit.Debt.Number}",
            reported.Source
        );
        receivables.Tracked.Record(new ItemRaised(item));
    }

    /// <summary>A mandate that the customer has given since the debit was sent is left alone.</summary>
    private static void StopMandateIfFinal(SupplyReceivables receivables, DebitAttempt attempt, string? reason)
    {
        if (reason is null || !FinalReasons.Contains(reason))
        {
            return;
        }

        if (attempt.Mandate == receivables.Account.Mandate())
        {
            receivables.Tracked.Record(new MandateStopped(attempt.Mandate, reason));
        }
    }
}
