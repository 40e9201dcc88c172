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
