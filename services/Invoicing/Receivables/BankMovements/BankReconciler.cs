using Billing.Inputs;
using Billing.Invoicing.Bills;
using Billing.Invoicing.Receivables.Debts;
using Billing.Invoicing.Receivables.DirectDebits;
using Billing.Invoicing.Receivables.Payments;
using Billing.Invoicing.Receivables.Refunds;

namespace Billing.Invoicing.Receivables.BankMovements;

/// <summary>
/// Tells what each movement of a batch is: a <see cref="PaidRefund"/>, a <see cref="CollectedDebit"/>, a
/// <see cref="ReturnedDebit"/> or an <see cref="IncomingTransfer"/>. Each is known by its own key or its debit's id, so
/// it counts once however often it comes.
/// </summary>
/// <param name="ledger">The supplies of the bills and debts below, with their paid debts too.</param>
/// <param name="bills">Those that the movements name, by id.</param>
/// <param name="unpaidByPod">The unpaid debts of the PODs that they name.</param>
/// <param name="storedPayments">Any that the same movements made before, by id.</param>
internal sealed class BankReconciler(
    ReceivablesLedger ledger,
    IReadOnlyDictionary<string, Bill> bills,
    IReadOnlyList<Debt> unpaidByPod,
    IReadOnlyDictionary<string, PaymentRecord> storedPayments
)
{
    private readonly Dictionary<string, PaymentRecord> _payments = new(storedPayments);

    public MovementOutcome Take(Sourced<BankMovement> reported)
    {
        var outcome = Route(reported);
        if (outcome is PaymentChanged(var payment))
        {
            _payments[payment.Id] = payment;
        }

        return outcome;
    }

    private MovementOutcome Route(Sourced<BankMovement> reported) =>
        reported.Value.Kind switch
        {
            MovementKind.Credit => TakeMoneyIn(reported),
            MovementKind.Return => TakeReturn(reported),
            MovementKind.Debit => PaidRefund.Take(ledger.Refunds, reported.Value),
        };

    private MovementOutcome TakeMoneyIn(Sourced<BankMovement> reported)
    {
        if (FindDebit(reported.Value) is { } debit)
        {
            return CollectedDebit.Take(ledger, debit, reported);
        }

        return IsRepeat(reported.Value)
            ? new RepeatedMovement()
            : IncomingTransfer.Take(ledger, reported, bills, unpaidByPod);
    }

    private MovementOutcome TakeReturn(Sourced<BankMovement> reported)
    {
        if (FindDebit(reported.Value) is { } debit)
        {
            return ReturnedDebit.Take(ledger, debit, reported, _payments.GetValueOrDefault(debit.PaymentId));
        }

        return IsRepeat(reported.Value) ? new RepeatedMovement() : ReturnedDebit.LeaveUnmatched(reported);
    }

    private bool IsRepeat(BankMovement movement) => _payments.ContainsKey(PaymentRecord.IdForMovement(movement));

    /// <returns>Null if the movement names none of our debits.</returns>
    private SentDebit? FindDebit(BankMovement movement)
    {
        if (MovementReferences.DebitedBillId(movement) is not { } billId || !bills.TryGetValue(billId, out var bill))
        {
            return null;
        }

        if (ledger[bill.Supply].Find(bill.Id) is not { } debt)
        {
            return null;
        }

        var attempt = debt.Attempts.FirstOrDefault(attempt => attempt.EndToEndId == movement.EndToEndId);
        return attempt is null ? null : new SentDebit(debt, attempt);
    }
}
