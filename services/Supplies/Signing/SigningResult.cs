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
    public static SigningResult From(SupplyId id, Decision decision)
    {
        if (decision.IsRefused)
        {
            return new SigningResult(id, SigningOutcome.Refused, decision.Causes);
        }

        return new SigningResult(id, decision.HasEvents ? SigningOutcome.Started : SigningOutcome.Unchanged, []);
    }
}
