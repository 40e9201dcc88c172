using Billing.Invoicing.Accounts;
using Billing.Invoicing.Accounts.PlanState;
using Billing.Pricing.Offers;

namespace Billing.Invoicing.Plans;

/// <summary>All that a decision on a plan year sees. It gives back a <see cref="PlanDecision"/>.</summary>
/// <param name="Plan">The offer's terms for the plan.</param>
internal sealed record PlanContext(PlanYearState Year, Plan Plan, Account Account, LocalDate Today)
{
    public Supply Supply => Account.RequiredSupply;

    /// <summary>What the instalment rests on. A year has it from its first bill.</summary>
    public Basis Basis => Year.Basis ?? throw Lacks("instalment");

    /// <summary>The quote that the plan began with. Only its first year has one.</summary>
    public OpeningQuote Opening => Year.Opening ?? throw Lacks("opening quote");

    public PlanDecision NoChange() => new(Year);

    /// <summary>The refusal cites the contract's clause on that topic.</summary>
    public PlanDecision Refuse(PlanTopic topic, string cause) => new(Year) { Refusal = Plan.Refusal(topic, cause) };

    public InvalidOperationException Lacks(string what) => new($"The plan year from {Year.First.Iso()} has no {what}.");
}
