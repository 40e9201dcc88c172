namespace Billing.Invoicing.Receivables.Debts;

/// <summary>Why an overdue bill is chased no further for now.</summary>
internal enum ChaseBar
{
    // These stop every step.
    InCredit,
    MoneyWaits,
    Disputed,
    InParts,
    TooSmall,

    // These stop only a proposal to suspend.
    SupplyEnded,
    Protected,
    OnlyCanone,
    WithinDeposit,
    UnderThreshold,
    NoNotice,
    NoReceipt,
    NoticeReturned,
    AlreadyRequested,
}
