using Billing.Invoicing.Accounts;
using Billing.Invoicing.Accounts.PlanState;
using Billing.Pricing.Offers;

namespace Billing.Invoicing.Plans.Sagas;

/// <summary>
/// The message that a machine gets: the year and the account that a step works on, and its decisions.
/// </summary>
internal abstract class StepContext(PlanYearSaga saga, TrackedAccount tracked, Plan plan, LocalDate today)
{
    private readonly List<PlanDecision> _decisions = [];

    /// <summary>A copy, so that a step which the year's state does not expect leaves no trace.</summary>
    public PlanYearSaga Saga { get; } = saga with { };

    /// <summary>The year and the account as the decisions so far have left them.</summary>
    public PlanContext Current => new(Saga.Year, plan, tracked.Account, today);

    public IReadOnlyList<PlanDecision> Decisions => _decisions;

    /// <summary>Takes each decision as it is made, so that the next one sees its effect.</summary>
    public void Take(PlanDecision decision)
    {
        Saga.Year = decision.Year;
        _decisions.Add(decision);
        foreach (var happened in decision.Events)
        {
            tracked.Record(happened);
        }
    }
}

internal sealed class StepContext<TStep>(
    TStep step,
    PlanYearSaga saga,
    TrackedAccount tracked,
    Plan plan,
    LocalDate today
) : StepContext(saga, tracked, plan, today)
    where TStep : PlanStep
{
    public TStep Step => step;
}
