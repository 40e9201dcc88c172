using Billing.Invoicing.Accounts;
using Billing.Invoicing.Plans.Sagas;
using Billing.Pricing.Offers;

namespace Billing.Invoicing.Plans;

/// <summary>
/// Takes a draft through the sagas of its plan. It changes the account that it is given, so give it a copy until the
/// bill is sure.
/// </summary>
internal sealed class PlanBilling(PlanSagas sagas)
{
    /// <returns>Null if the plan has no part in this bill.</returns>
    public async Task<PlanOutcome?> PlanBill(TrackedAccount tracked, DraftBill draft, Plan? plan, LocalDate today)
    {
        if (tracked.Account.Plan is null)
        {
            return null;
        }

        // Once the offer is corrected to one that has no plan, the months that were on a plan are still settled.
        var years = new PlanYears(sagas, tracked, plan ?? PlanCommands.NoTerms, today);
        return draft.InstalmentMonth is null
            ? await new FinalSettlement(years, draft).Make()
            : await new InstalmentBill(years, draft).Make();
    }
}
