namespace Billing.Contracts;

/// <summary>An amount for the next bill, in EUR before VAT. A credit is negative.</summary>
public sealed record OneOff(string Id, OneOffKind Kind, decimal Amount, bool Taxable, string Reason, string Source);

public enum OneOffKind
{
    DistributorWork,
    HandlingFee,
    Indemnity,
    Cmor,
    Charge,
    Credit,
    Deposit,
    DepositReturn,
    DepositInterest,
    Guarantees,
    LateInterest,
    BankFee,
}
