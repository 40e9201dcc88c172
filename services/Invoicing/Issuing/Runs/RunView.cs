namespace Billing.Invoicing.Issuing.Runs;

/// <param name="Total">The sum of the totals of the bills issued.</param>
/// <param name="Held">How many bills were held when it finished.</param>
/// <param name="Seen">How many of the <paramref name="Accounts"/> a run of all has been through.</param>
internal sealed record RunView(
    string Id,
    LocalDate Day,
    RunScope Scope,
    RunState State,
    int Issued,
    decimal Total,
    int? Held,
    int Accounts,
    int Seen
)
{
    public static RunView From(BillRun run) =>
        new(run.Id, run.Day, run.Scope, run.State, run.Issued, run.Total, run.Held, run.Accounts, run.Seen);
}
