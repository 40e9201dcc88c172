using Billing.Invoicing.Accounts;
using Billing.Invoicing.Accounts.PlanState;

namespace Billing.Invoicing.Plans;

/// <summary>
/// Closes a voided supply's plan years and drops its held bill, and puts both back as they were if the voiding is
/// taken back.
/// </summary>
internal static class BillingStop
{
    public static void Stop(TrackedAccount tracked, LocalDate today)
    {
        if (tracked.Account.Stop is not null)
        {
            return;
        }

        var years = tracked.OpenYears.ToList();
        tracked.Record(new BillingStopped(years, tracked.Account.Hold));
        foreach (var saga in years)
        {
            var closed = saga with { CurrentState = PlanStates.Closed, Year = saga.Year with { AnswerBy = null } };
            tracked.RecordYear(closed, [new YearStepTaken(today, PlanStates.Closed, "the supply was voided")]);
        }
    }

    public static void Resume(TrackedAccount tracked, LocalDate today)
    {
        if (tracked.Account.Stop is not { } stop)
        {
            return;
        }

        tracked.Record(new BillingResumed());
        foreach (var saga in stop.Years)
        {
            var state = saga.CurrentState ?? throw new InvalidOperationException("The plan year was never opened.");
            tracked.RecordYear(saga, [new YearStepTaken(today, state, "the voiding was taken back")]);
            if (saga.Year.AnswerBy is { } answerBy)
            {
                tracked.Deadlines.Add(new Deadline(saga.Supply, DeadlineKind.Answer, answerBy.PlusDays(1)));
            }
        }
    }
}
