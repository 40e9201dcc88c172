using Billing.Invoicing.Receivables.Debts;

namespace Billing.Invoicing.Receivables.DirectDebits;

internal enum DebitState
{
    WithBank,
    Collected,
    Returned,
    Refused,
    Withdrawn,
}

/// <summary>What all of a debit's answers come to. The order in which they arrived plays no part.</summary>
internal static class DebitOutcome
{
    /// <summary>Money in after this many days is no longer the credit for a debit's own day.</summary>
    public const int MostDaysToCredit = 5;

    public static List<DebitAnswer> AnswersOf(this DebitAttempt attempt, DebitAnswerKind kind) =>
        [.. attempt.Answers.Where(answer => answer.Kind == kind).OrderBy(answer => answer.On)];

    /// <summary>
    /// What the customer has paid by it: the money in, less the money out. A rejection stands for its return until that
    /// is booked, so that a debit which is known to have failed pays nothing meanwhile.
    /// </summary>
    public static decimal CalculatePaid(this DebitAttempt attempt)
    {
        if (attempt.IsOnlyMarked)
        {
            return attempt.Amount;
        }

        var collections = attempt.AnswersOf(DebitAnswerKind.Collection).Where(answer => !answer.Released);
        var returns = attempt.AnswersOf(DebitAnswerKind.Return);
        if (returns.Count == 0 && attempt.AnswersOf(DebitAnswerKind.Rejection) is [.., var rejection])
        {
            var lastDayToCredit = LocalDate.Max(rejection.On, attempt.Day).PlusDays(MostDaysToCredit);
            collections = collections.Where(answer => answer.IsReversal || answer.On > lastDayToCredit);
        }

        var undone = returns.Skip(IsCreditStillToCome(attempt) ? 1 : 0);
        return Math.Max(0, collections.Sum(answer => answer.Amount) - undone.Sum(answer => answer.Amount));
    }

    public static DebitState FindState(this DebitAttempt attempt)
    {
        if (attempt.Answers.Count == 0)
        {
            return attempt.Decision is { } decision ? ToState(decision) : DebitState.WithBank;
        }

        var hasFailed = attempt.Answers.Any(answer => answer.Kind != DebitAnswerKind.Collection);
        if (!hasFailed || attempt.CalculatePaid() > 0)
        {
            return DebitState.Collected;
        }

        var isOnlyRefused = attempt.Has(DebitAnswerKind.Refusal) && !attempt.Has(DebitAnswerKind.Rejection);
        return isOnlyRefused ? DebitState.Refused : DebitState.Returned;
    }

    /// <summary>The attempt with these answers, and with what follows from them.</summary>
    public static DebitAttempt WithAnswers(this DebitAttempt attempt, IEnumerable<DebitAnswer> answers)
    {
        var answered = attempt with { Answers = [.. answers] };
        var hasFailed = answered.FindState() is DebitState.Returned or DebitState.Refused;
        var reasons = answered.Answers.OrderBy(answer => answer.On).Select(answer => answer.Reason);
        return answered with
        {
            Collected = answered.Has(DebitAnswerKind.Collection) || answered.IsOnlyMarked,
            Returned = hasFailed,
            Reason = hasFailed ? reasons.LastOrDefault(reason => reason is not null) : null,
        };
    }

    /// <returns>
    /// Null unless the bank has rejected or returned this very debit, even if it reversed that later.
    /// </returns>
    public static FileReturn? FindReturn(this DebitAttempt attempt)
    {
        var failures = attempt.Answers.Where(answer =>
            answer.Kind is DebitAnswerKind.Return or DebitAnswerKind.Rejection
        );
        return failures.MinBy(answer => answer.On) is { } first
            ? new FileReturn(attempt.EndToEndId, first.On, attempt.Amount)
            : null;
    }

    public static bool Has(this DebitAttempt attempt, DebitAnswerKind kind) =>
        attempt.Answers.Any(answer => answer.Kind == kind);

    private static DebitState ToState(DebitDecision decision) =>
        decision switch
        {
            DebitDecision.Withdrawn => DebitState.Withdrawn,
            DebitDecision.Collected => DebitState.Collected,
        };

    /// <summary>
    /// A return and its reversal are here, and the credit before them is not. That credit and the return cancel out, so
    /// the customer has paid.
    /// </summary>
    private static bool IsCreditStillToCome(DebitAttempt attempt)
    {
        if (
            attempt.AnswersOf(DebitAnswerKind.Return) is not [{ CarriedOver: false } returned, ..]
            || attempt.AnswersOf(DebitAnswerKind.Collection) is not [{ CarriedOver: false } first, ..]
        )
        {
            return false;
        }

        var isTooLateForTheCredit = first.On > attempt.Day.PlusDays(MostDaysToCredit);
        return first.On > returned.On && (first.IsReversal || isTooLateForTheCredit);
    }
}
