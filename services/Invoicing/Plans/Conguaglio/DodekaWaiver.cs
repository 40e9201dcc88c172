using Billing.Invoicing.Bills;
using Billing.Pricing.Offers;

namespace Billing.Invoicing.Plans.Conguaglio;

/// <summary>
/// A conguaglio in debit by a small sum is not asked for: the bill shows it, and a discount that cancels it. The offer
/// file gives the limit, which for Dodeka is 10 EUR.
/// </summary>
internal static class DodekaWaiver
{
    public static bool Covers(decimal debit, Plan plan) => debit > 0 && debit <= plan.WaiveUpTo;

    public static PlanItem DiscountFor(PlanItem conguaglio) =>
        new(conguaglio.Month, ItemKind.Waiver, -conguaglio.Amount, $"discount that cancels the {conguaglio.Text}");

    public static PlanItem DiscountForCushion(PlanItem finalSettlement) =>
        new(
            finalSettlement.Month,
            ItemKind.Waiver,
            -finalSettlement.Amount,
            "discount that cancels the cushion's debit"
        );
}
