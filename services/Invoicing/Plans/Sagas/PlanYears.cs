using Billing.Invoicing.Accounts;
using Billing.Invoicing.Accounts.PlanState;
using Billing.Pricing.Offers;

namespace Billing.Invoicing.Plans.Sagas;

/// <summary>One account's plan years on one day: the way in which anything reaches their sagas.</summary>
internal sealed class PlanYears(PlanSagas sagas, TrackedAccount tracked, Plan plan, LocalDate today)
{
    public TrackedAccount Tracked => tracked;

    public Account Account => tracked.Account;

    public Plan Plan => plan;

    public LocalDate Today => today;

    /// <summary>Starts the saga of the account's next year.</summary>
    public async Task Open(PlanYearState year)
    {
        var id = $"{Account.Id}/{Account.PlanYears + 1:D3}";
        var saga = new PlanYearSaga(id, Account.RequiredSupply.Id, plan.Kind) { Year = year };
        tracked.Record(new PlanYearOpened());
        await Raise(saga, new Opened());
    }

    /// <returns>The decisions that the step led to: none if the year's state does not expect it.</returns>
    public async Task<IReadOnlyList<PlanDecision>> Raise<TStep>(PlanYearSaga saga, TStep step)
        where TStep : PlanStep
    {
        var context = new StepContext<TStep>(step, saga, tracked, plan, today);
        await sagas.Send(context);
        if (context.Decisions.Count > 0)
        {
            tracked.RecordYear(context.Saga, HistoryOf(context));
        }

        return context.Decisions;
    }

    /// <summary>Raises a step on each open year, oldest first.</summary>
    public async Task<List<PlanDecision>> RaiseOnAll<TStep>(TStep step)
        where TStep : PlanStep
    {
        List<PlanDecision> decisions = [];
        foreach (var saga in tracked.OpenYears.ToList())
        {
            decisions.AddRange(await Raise(saga, step));
        }

        return decisions;
    }

    /// <summary>
    /// Adds a line to the history of the oldest open year, if any, for something that changes no year's state.
    /// </summary>
    public void Note(string happened)
    {
        if (tracked.OpenYears.FirstOrDefault() is { } saga)
        {
            PutBack(saga, happened);
        }
    }

    /// <summary>Stores a year as it is given, with a line for its history.</summary>
    public void PutBack(PlanYearSaga saga, string happened)
    {
        var state = saga.CurrentState ?? throw new InvalidOperationException("The plan year was never opened.");
        tracked.RecordYear(saga, [new YearStepTaken(today, state, happened)]);
    }

    /// <summary>Each line has the state in which the whole step left the year.</summary>
    private IEnumerable<YearStepTaken> HistoryOf(StepContext context)
    {
        var state = context.Saga.CurrentState ?? throw new InvalidOperationException("The step left no state.");
        var lines = context.Decisions.Select(decision => decision.Happened).OfType<string>();
        return lines.Select(line => new YearStepTaken(today, state, line));
    }
}
