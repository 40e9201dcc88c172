namespace Billing.Invoicing.Receivables.Debts;

/// <summary>What becomes of a claim that is too small to chase.</summary>
internal enum SmallAmount
{
    /// <summary>The next bill asks for it.</summary>
    Carried,

    /// <summary>The supply is closed, so there may be no next bill.</summary>
    LeftOver,
}

/// <param name="Small">Null if it is small no longer.</param>
internal sealed record SmallAmountNoted(SmallAmount? Small) : IDebtEvent;
