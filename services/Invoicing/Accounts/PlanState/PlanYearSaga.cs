using Billing.Platform.Storage;
using Billing.Pricing.Offers;
using MassTransit;

namespace Billing.Invoicing.Accounts.PlanState;

/// <summary>One line of a plan year's history.</summary>
internal sealed record YearStepTaken(LocalDate On, string State, string What);

/// <summary>The saga instance: one supply's plan year. A finished one is kept.</summary>
/// <param name="Id">The supply, and the year's place among its years.</param>
internal sealed record PlanYearSaga(string Id, SupplyId Supply, PlanKind Kind) : SagaStateMachineInstance, IDocument
{
    public static string StreamPrefix => "year";

    public Guid CorrelationId { get; set; } = Guid.CreateVersion7();

    /// <summary>The name of one of its machine's states. The names are stored, so they never change.</summary>
    public string? CurrentState { get; set; }

    public required PlanYearState Year { get; set; }

    public string SupplyKey => Supply.ToString();

    public bool Open => CurrentState is not (PlanStates.Settled or PlanStates.Closed);

    /// <summary>Whether it waits for a person, or for an input that a person must get.</summary>
    public bool Attention => Open && (AwaitsCustomer || AwaitsOffice || AwaitsInput);

    private bool AwaitsInput => Year.Delay?.WaitsFor.Count > 0;

    private bool AwaitsCustomer => Year.AnswerBy is not null;

    private bool AwaitsOffice => CurrentState == PlanStates.Proposing || Year.Task is not null || HasUnconfirmedPayout;

    private bool HasUnconfirmedPayout => Year is { Choice: CushionUse.Payout, PayoutConfirmed: false };
}
