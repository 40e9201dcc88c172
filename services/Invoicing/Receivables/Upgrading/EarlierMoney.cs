using Billing.Inputs;
using Billing.Invoicing.Receivables.BankMovements;
using Billing.Invoicing.Receivables.Debts;
using Billing.Invoicing.Receivables.Payments;

namespace Billing.Invoicing.Receivables.Upgrading;

/// <summary>
/// Tells, in movements and answers, what a release that kept only payments had taken from the bank. It moves no money.
/// </summary>
internal static class EarlierMoney
{
    /// <summary>
    /// The movement has the payment's id, by which a file that is sent again finds it. What the office had reversed or
    /// dismissed is set aside, since it has dealt with that.
    /// </summary>
    /// <param name="debit">The debit that the payment collected, if any.</param>
    public static (Movement Movement, List<object> Events) ToMovement(PaymentRecord payment, DebitAttempt? debit)
    {
        var kind = payment.Amount > 0 ? MovementKind.Credit : MovementKind.Return;
        var reported = new BankMovement(payment.Id, kind, payment.On, Math.Abs(payment.Amount))
        {
            EndToEndId = debit?.EndToEndId,
            Remittance = payment.Remittance,
            PayerName = payment.PayerName,
        };
        var first = new MovementReported(reported, payment.Source ?? "", File: null, References: []);
        List<IMovementEvent> events = [first, .. ListDecisions(payment, debit)];
        return (
            events.Aggregate(Movement.Start(payment.Id, first), (movement, happened) => movement.Apply(happened)),
            [.. events]
        );
    }

    /// <param name="payment">The one that its collection made. There is none if its return came first.</param>
    public static DebitAttempt AddAnswers(DebitAttempt attempt, PaymentRecord? payment)
    {
        List<DebitAnswer> answers = [];
        if (attempt.Collected)
        {
            answers.Add(
                new DebitAnswer(
                    DebitAnswerKind.Collection,
                    payment?.On ?? attempt.Day,
                    payment?.Amount ?? attempt.Amount
                )
                {
                    Movement = payment?.Id,
                    Source = payment?.Source,
                    Released = payment is null || WasReversedByOffice(payment, attempt),
                    CarriedOver = true,
                }
            );
        }

        if (attempt.Returned)
        {
            answers.Add(
                new DebitAnswer(DebitAnswerKind.Rejection, payment?.ReversedOn ?? attempt.Day, attempt.Amount)
                {
                    Reason = attempt.Reason,
                    CarriedOver = true,
                }
            );
        }

        return attempt with
        {
            Answers = answers,
        };
    }

    private static bool WasReversedByOffice(PaymentRecord payment, DebitAttempt? debit) =>
        payment.Status == PaymentStatus.Reversed && debit is not { Returned: true };

    private static IEnumerable<IMovementEvent> ListDecisions(PaymentRecord payment, DebitAttempt? debit)
    {
        var note = payment.Note ?? "";
        if (!payment.HasCounted)
        {
            var status = payment.Unmatched ? MovementStatus.Waiting : MovementStatus.SetAside;
            yield return new MovementMarked(status, payment.On, note) { ByOffice = !payment.Unmatched };
            yield break;
        }

        var kind = debit is null ? AllocationKind.Payment : AllocationKind.Debit;
        var allocation = new Allocation(kind, debit?.EndToEndId ?? payment.Id, payment.Amount)
        {
            Number = 1,
            On = payment.On,
            Supply = payment.Supply,
        };
        yield return new MovementAllocated([allocation]);

        if (WasReversedByOffice(payment, debit))
        {
            var on = payment.ReversedOn ?? payment.On;
            yield return new AllocationsUndone([allocation.Number], new Undoing(on, note));
            yield return new MovementMarked(MovementStatus.SetAside, on, note) { ByOffice = true };
        }
    }
}
