namespace Billing.Invoicing.Accounts.PlanState;

/// <summary>
/// The stored names of the sagas' states that a plan year must recognise by itself. The machines have the rest.
/// </summary>
internal static class PlanStates
{
    public const string Proposing = "Proposing";
    public const string Settled = "Settled";
    public const string Closed = "Closed";
}
