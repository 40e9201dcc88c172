using Billing.Invoicing.Accounts.PlanState;
using Billing.Invoicing.Bills;
using Billing.Invoicing.Plans.Sagas;

namespace Billing.Invoicing.Plans.RataFissa;

/// <summary>Rata Fissa's monthly instalment, which stays the same through a year.</summary>
internal static class Instalments
{
    public static bool IsFixed(PlanContext context) => context.Year.Basis is not null;

    public static decimal Amount(PlanContext context) => context.Basis.Instalment ?? throw context.Lacks("instalment");

    /// <summary>The supply was taken over from another system after that had issued the year's bill 12.</summary>
    public static bool WereAllBilledElsewhere(PlanContext context) =>
        IsFixed(context) && context.Account.RequiredPlan.LastInstalment?.Month == context.Year.Last;

    /// <summary>
    /// The first instalment is the opening quote. With no quote there is no amount, so this one bill does wait.
    /// </summary>
    public static PlanDecision FixFirst(PlanContext context, PlanPosition bill)
    {
        if (bill.Outlook.Opening is not { } quote)
        {
            return context.NoChange() with { WaitsFor = bill.Outlook.WaitsFor };
        }

        var amount = context.Plan.InstalmentOf(quote);
        var kwh = context.Opening.Terms.AnnualKwh;
        return new PlanDecision(
            context.Year with
            {
                Basis = new Basis(kwh, amount),
            },
            $"the instalment is {amount} EUR, quoted on {context.Opening.On.Iso()} for {kwh.Plain()} kWh a year"
        );
    }

    public static PlanDecision Charge(PlanContext context, PlanPosition bill) =>
        new(context.Year) { Events = [new CushionMoved(bill.Month, ItemKind.Instalment, Amount(context))] };

    public static PlanDecision Revise(PlanContext context, Revised revised) =>
        new(
            context.Year with
            {
                Basis = revised.Basis,
            },
            $"the late update of the year before makes the instalment {revised.Basis.Instalment} EUR"
        );
}
