using Billing.Invoicing.Accounts;
using Billing.Invoicing.Accounts.PlanState;

namespace Billing.Invoicing.Plans;

/// <summary>A choice or a change of option, as the office sees it.</summary>
/// <param name="Request">The choice or the option.</param>
/// <param name="TakenBack">Why it was taken back. Null while it stands.</param>
/// <param name="IsLatest">No later one stands, so this is the one that may be taken back.</param>
internal sealed record PlanRequestView(int Number, string Request, LocalDate On, string? TakenBack, bool IsLatest);

/// <summary>Notes each request to a plan with what it found, so that it can be taken back.</summary>
internal static class PlanRequestHistory
{
    /// <param name="request">The choice or the option, in the API's word.</param>
    /// <returns>Why it is refused, or null.</returns>
    public static async Task<string?> CarryOut(
        TrackedAccount tracked,
        string request,
        LocalDate today,
        Func<Task<string?>> decide
    )
    {
        var before = tracked.Account.Plan ?? new PlanLedger();
        List<YearBefore> years =
        [
            .. tracked.OpenYears.Select(saga => new YearBefore(saga.Id, saga.CurrentState, saga.Year)),
        ];
        if (await decide() is { } refusal)
        {
            return refusal;
        }

        var account = tracked.Account;
        var number = before.Noted is [.., var last] ? last.Number + 1 : 1;
        var lastBill = account.LastBill?.Number;
        tracked.Record(
            new PlanRequestNoted(
                number,
                request,
                today,
                lastBill,
                before.Membership,
                years,
                account.RequiredPlan.Stints
            )
        );
        return null;
    }

    public static List<PlanRequestView> List(PlanLedger ledger) =>
        [
            .. ledger.Noted.Select(noted => new PlanRequestView(
                noted.Number,
                noted.Request,
                noted.On,
                noted.TakenBack,
                IsLatest: noted.Number == ledger.LatestStanding?.Number
            )),
        ];
}
