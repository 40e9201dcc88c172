using Billing.Invoicing.Accounts.PlanState;
using MassTransit;
using MassTransit.Context;

namespace Billing.Invoicing.Plans.Sagas;

/// <summary>
/// The instance comes with the step: the account's batch has loaded it from Marten under the account's lock, and will
/// store it.
/// </summary>
internal sealed class LoadedSagaRepository : ISagaRepository<PlanYearSaga>
{
    public Task Send<T>(
        ConsumeContext<T> context,
        ISagaPolicy<PlanYearSaga, T> policy,
        IPipe<SagaConsumeContext<PlanYearSaga, T>> next
    )
        where T : class
    {
        var step = context.Message as StepContext ?? throw new NotSupportedException("A plan year takes only steps.");
        return policy.Existing(new DefaultSagaConsumeContext<PlanYearSaga, T>(context, step.Saga), next);
    }

    public Task SendQuery<T>(
        ConsumeContext<T> context,
        ISagaQuery<PlanYearSaga> query,
        ISagaPolicy<PlanYearSaga, T> policy,
        IPipe<SagaConsumeContext<PlanYearSaga, T>> next
    )
        where T : class => throw new NotSupportedException("Plan years are correlated by id.");

    public void Probe(ProbeContext context) => context.Add("persistence", "marten");
}
