using Billing.Supplies.SupplyContracts;

namespace Billing.Supplies.Signing;

internal enum SigningOutcome
{
    Started,
    Unchanged,
    Refused,
}

internal sealed record SigningResult(SupplyId Id, SigningOutcome Outcome, IReadOnlyList<string> Causes)
{
    /// <summary>Whose the supply is, unless it was refused.</summary>
    public string? CustomerId { get; init; }

    /// <summary>What the office should look at, though the supply has started.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    public static SigningResult From(SupplyId id, Decision decision)
    {
        if (decision.IsRefused)
        {
            return new SigningResult(id, SigningOutcome.Refused, decision.Causes);
        }

        return new SigningResult(id, decision.HasEvents ? SigningOutcome.Started : SigningOutcome.Unchanged, []);
    }
}
