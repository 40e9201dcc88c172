using Billing.Invoicing.Accounts;
using Billing.Invoicing.Receivables.BankMovements;
using Billing.Invoicing.Receivables.Debts;
using Billing.Invoicing.Receivables.Payments;

namespace Billing.Invoicing.Receivables.DirectDebits;

/// <summary>
/// Gives one debit an answer, or takes one away, and then brings its payment, its bill, its mandate and its fee into
/// line with <see cref="DebitOutcome"/>. So any answer can come in any order, and be undone.
/// </summary>
internal sealed class DebitSettlement(BankLedger bank, SentDebit debit)
{
    // A clerk may key a collection on the bill's due date, which can be the weekend before its day.
    private const int MostDaysKeyedEarly = 3;
    private const int MostDaysKeyedLate = 10;

    // The debtor's account or mandate is gone, so another attempt would only fail again.
    private static readonly string[] FinalReasons = ["AC01", "AC04", "AC06", "AG01", "MD01", "MD07", "SL01"];

    private readonly SupplyReceivables _receivables = bank.Receivables[debit.Debt.Supply];

    private DebitAttempt Before => debit.Attempt;

    /// <summary>It replaces any answer that the same movement gave before.</summary>
    public void Add(DebitAnswer answer)
    {
        var after = Before.WithAnswers([.. WithoutAnswerOf(answer.Movement), answer]);
        var reason = after.Returned
            ? $"returned by the bank: {after.Reason ?? "no reason given"}"
            : "the bank has changed what it collected";
        Settle(after, answer.On, reason);
    }

    /// <param name="decision">Null takes the office's decision back.</param>
    public void Decide(DebitDecision? decision, string reason) =>
        Settle((Before with { Decision = decision }).WithAnswers(Before.Answers), bank.Today, reason);

    /// <summary>The movement was not about this debit.</summary>
    public void Remove(string movementId, string reason) =>
        Settle(Before.WithAnswers(WithoutAnswerOf(movementId)), bank.Today, reason);

    /// <summary>The movement did collect this debit, but its money is no longer to pay the bill.</summary>
    public void Release(string movementId, string reason)
    {
        var answers = Before.Answers.Select(answer =>
            answer.Movement == movementId ? answer with { Released = true } : answer
        );
        Settle(Before.WithAnswers(answers), bank.Today, reason);
    }

    private IEnumerable<DebitAnswer> WithoutAnswerOf(string? movementId) =>
        Before.Answers.Where(answer => answer.Movement != movementId);

    private void Settle(DebitAttempt after, LocalDate on, string reason)
    {
        _receivables.Record(debit.Debt.Id, after);
        MovePayment(after, on, reason);
        StopOrResumeMandate(after);
        ConfirmAmendment(after);
        SwitchDebit(after);
        PassOnFee(after);
        NoteOnFile(after);
    }

    private void NoteOnFile(DebitAttempt after)
    {
        var isRefused = after.Has(DebitAnswerKind.Refusal);
        if (isRefused != Before.Has(DebitAnswerKind.Refusal) && bank.FindFile(after.File ?? "") is { } file)
        {
            bank.ChangeFile(file with { Refused = isRefused });
        }

        if (after.File is { } fileId && after.FindReturn() != Before.FindReturn())
        {
            bank.NoteReturn(fileId, after.EndToEndId, after.FindReturn());
        }
    }

    private void MovePayment(DebitAttempt after, LocalDate on, string reason)
    {
        var paid = after.CalculatePaid();
        var payments = bank.Payments.FindAll(debit.Debt.Supply);
        var own = payments.FindAll(payment => payment.Debit == after.EndToEndId);
        var standing = own.Find(payment => payment.Stands);

        List<string> withdrawn = [];
        if (standing is not null && standing.Amount != paid)
        {
            withdrawn.Add(standing.Id);
        }

        var hasJustFailed = after.Returned && !Before.Returned;
        if (hasJustFailed && payments.Find(payment => IsKeyedCollection(payment, standing, on)) is { } keyed)
        {
            withdrawn.Add(keyed.Id);
        }

        bank.Payments.Withdraw(withdrawn, on, reason);
        if (paid > 0 && standing?.Amount != paid)
        {
            Pay(after, paid, PaymentRecord.NextId(PaymentRecord.IdForDebit(after.EndToEndId), own.Count));
        }
        else if (standing?.Amount == paid && after.Decision == DebitDecision.Collected)
        {
            // The bank's collection takes the place of the office's mark, or gives it back.
            bank.Payments.Reattribute(DraftPayment(after, paid, standing.Id));
        }
    }

    private void Pay(DebitAttempt after, decimal amount, string paymentId) =>
        bank.Payments.Take(DraftPayment(after, amount, paymentId), debit.Debt.Supply, debit.Debt.Id);

    private PaymentRecord DraftPayment(DebitAttempt after, decimal amount, string paymentId)
    {
        if (after.IsOnlyMarked)
        {
            var day = LocalDate.Min(after.Day, bank.Today);
            return new(paymentId, day, amount) { Source = $"debits/{after.File}", Debit = after.EndToEndId };
        }

        var collection = after.AnswersOf(DebitAnswerKind.Collection).Last(answer => !answer.Released);
        return new PaymentRecord(paymentId, collection.On, amount)
        {
            Source = collection.Source,
            Movement = collection.Movement,
            Debit = after.EndToEndId,
        };
    }

    /// <summary>
    /// Whether the office keyed this debit by hand. A payment from before the debit's day, or after its return, is the
    /// customer's own.
    /// </summary>
    private bool IsKeyedCollection(PaymentRecord payment, PaymentRecord? collected, LocalDate returnedOn)
    {
        if (payment is not { IsKeyed: true, Stands: true, PartedFrom: null })
        {
            return false;
        }

        var isFreeOrItsTwin = payment.Twin is null || payment.Twin == collected?.Id;
        var lastDay = LocalDate.Min(returnedOn, Before.Day.PlusDays(MostDaysKeyedLate));
        var isOnItsDays = payment.On >= Before.Day.PlusDays(-MostDaysKeyedEarly) && payment.On <= lastDay;
        var isForItsBill = (payment.NamedDebt ?? payment.EnteredFor) == debit.Debt.Id;
        var namesIt = payment.Remittance?.Contains(Before.EndToEndId, StringComparison.Ordinal) == true;
        return payment.Amount == Before.Amount && (namesIt || (isFreeOrItsTwin && isForItsBill && isOnItsDays));
    }

    /// <summary>A mandate that the customer has given since the debit was sent is left alone.</summary>
    private void StopOrResumeMandate(DebitAttempt after)
    {
        var stop = FindStop(after);
        var earlierStop = FindStop(Before);
        if (stop == earlierStop)
        {
            return;
        }

        if (stop is not null && stop.Mandate == _receivables.Account.Mandate())
        {
            _receivables.Tracked.Record(stop);
            NoteOnMandate(MandateChange.Stopped, stop.Reason);
        }
        else if (stop is null && _receivables.Account.Stopped == earlierStop)
        {
            NoteOnMandate(MandateChange.Resumed, code: null);
            _receivables.Tracked.Record(new MandateResumed());
        }
    }

    private void NoteOnMandate(MandateChange change, string? code)
    {
        if (_receivables.Account is { CurrentStop: not null, CurrentMandate: { } mandate })
        {
            _receivables.Tracked.Record(new MandateRecorded(mandate.Note(new MandateEntry(bank.Today, change, code))));
        }
    }

    /// <summary>Once the new account has been debited, the bank knows of it.</summary>
    private void ConfirmAmendment(DebitAttempt after)
    {
        var account = _receivables.Account;
        if (account.CurrentMandate is not { IsAmended: true } mandate)
        {
            return;
        }

        if (after.FindState() == DebitState.Collected && after.Mandate == account.Mandate())
        {
            _receivables.Tracked.Record(new MandateRecorded(mandate with { IbansAtBank = [mandate.Account.Iban] }));
        }
    }

    private static MandateStopped? FindStop(DebitAttempt attempt) =>
        attempt.FindState() == DebitState.Returned && attempt.Reason is { } reason && FinalReasons.Contains(reason)
            ? new MandateStopped(attempt.Mandate, reason)
            : null;

    /// <summary>
    /// A returned bill is chased, and so is what a short collection leaves, since the customer may well have paid it
    /// all. A refused file is the supplier's fault, so its bills go into the next one.
    /// </summary>
    private void SwitchDebit(DebitAttempt after)
    {
        var stateBefore = Before.FindState();
        var state = after.FindState();
        if (state == stateBefore)
        {
            return;
        }

        var byDebit = state switch
        {
            DebitState.Returned => false,
            DebitState.Collected => after.CalculatePaid() >= after.Amount && IsStillByDebit(stateBefore),
            DebitState.WithBank or DebitState.Refused or DebitState.Withdrawn => IsStillByDebit(stateBefore),
        };
        if (byDebit != _receivables[debit.Debt.Id].ByDebit)
        {
            _receivables.Record(debit.Debt.Id, new DebitSwitched(byDebit));
        }
    }

    /// <summary>
    /// What an earlier answer switched off is switched on again, unless the bill was debited anew since.
    /// </summary>
    private bool IsStillByDebit(DebitState stateBefore)
    {
        var wasSwitchedOffByAnswer = stateBefore == DebitState.Returned && debit.Debt.IsLast(Before);
        return debit.Debt.ByDebit || (wasSwitchedOffByAnswer && _receivables.Account.WhyNotDebit(bank.Today) is null);
    }

    /// <summary>The bank's fee goes on the next bill if the offer says so, and is taken back with its return.</summary>
    private void PassOnFee(DebitAttempt after)
    {
        var firstId = $"fee-{after.EndToEndId}";
        var raised = _receivables.Account.Raised;
        var fees = raised
            .Where(item => item.Id == firstId || item.Id.StartsWith($"{firstId}/", StringComparison.Ordinal))
            .ToList();
        var standing = fees.Find(fee => raised.All(item => item.Id != $"undo-{fee.Id}"));
        if (standing is not null && !after.Returned)
        {
            _receivables.Tracked.Record(new ItemRaised(LateInterest.TakeBack(standing)));
        }

        var isPassedOn = after.Returned && bank.Receivables.CurrentOffer(_receivables).Billing.PassesOnReturnFees;
        var charged = after.Answers.FirstOrDefault(answer => answer.Fee > 0);
        if (standing is null && isPassedOn && charged is { Fee: { } amount, Source: { } source })
        {
            var id = fees.Count == 0 ? firstId : $"{firstId}/{fees.Count + 1}";
            var reason = $"the bank's fee for the returned debit of the bill {debit.Debt.Number}";
            _receivables.Tracked.Record(
                new ItemRaised(new OneOff(id, OneOffKind.BankFee, amount, Taxable: false, reason, source))
            );
        }
    }
}
