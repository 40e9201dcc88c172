using Billing.Invoicing.Accounts;
using Billing.Pricing.Offers;

namespace Billing.Invoicing.Plans;

/// <summary>What a customer or the office may tell a plan.</summary>
internal enum PlanChoice
{
    /// <summary>The SII's data differ: keep the instalment.</summary>
    Keep,

    /// <summary>The SII's data differ: work the instalment out from them.</summary>
    Recalculate,

    /// <summary>The SII's data differ: leave the plan.</summary>
    Variable,

    /// <summary>A credit lowers next year's instalment.</summary>
    Reduce,

    /// <summary>A credit is paid out.</summary>
    Payout,

    ConfirmPayoutAccount,

    /// <summary>Sets the amount of unpaid bills under formal notice.</summary>
    Arrears,

    /// <summary>The customer declared a false consumption.</summary>
    FalseData,

    KeepTier,
    AcceptProposal,
    DeclineProposal,

    /// <summary>Clears the year's task.</summary>
    Acknowledge,
}

/// <summary>What a decision sees beside the year.</summary>
internal sealed record PlanContext(Plan Plan, Account Account, LocalDate Today);

/// <param name="SetOff">The part that goes against arrears.</param>
internal sealed record Payout(decimal Amount, decimal SetOff);

/// <summary>The result of a decision: the year as it now is, and what follows from that.</summary>
/// <param name="Happened">For the year's history. Null if nothing worth telling did.</param>
internal sealed record PlanDecision(PlanYearState Year, string? Happened = null)
{
    public IReadOnlyList<IPlanEvent> Events { get; init; } = [];

    /// <summary>Set if the step is not allowed. Nothing that it led to is then kept.</summary>
    public string? Refusal { get; init; }

    /// <summary>What the bill must wait for.</summary>
    public IReadOnlyList<string> WaitsFor { get; init; } = [];

    /// <summary>What the following year's instalment rests on, from this bill.</summary>
    public Basis? Carry { get; init; }

    public Payout? Payout { get; init; }

    public decimal? NextInstalment { get; init; }

    public static PlanDecision Refused(PlanYearState year, PlanContext setting, PlanTopic topic, string cause) => new(year) { Refusal = setting.Plan.Refusal(topic, cause) };
}
