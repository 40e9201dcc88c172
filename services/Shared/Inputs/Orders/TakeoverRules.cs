using Billing.Inputs.Values;
using static Billing.Inputs.Orders.FieldRules;

namespace Billing.Inputs.Orders;

/// <summary>The rules for the opening figures of a contract that is taken over from another system.</summary>
internal static class TakeoverRules
{
    public const int MonthsInPlanYear = 12;

    /// <returns>For each rule its mistake, or null.</returns>
    public static string?[] Check(SupplyOrder order)
    {
        if (order.Takeover is not { } takeover)
        {
            return [];
        }

        return
        [
            Require(
                order.SignedOn is null,
                "signed must be empty for a contract that is taken over with opening figures"
            ),
            Euros("opening_balance", takeover.Balance),
            Euros("deposit", takeover.Deposit, least: 0),
            Euros("instalment", takeover.Instalment, least: 0),
            Euros("cushion", takeover.Cushion),
            NotAfterStart("deposit_since", takeover.DepositSince, order.Start)
                ?? Require(takeover.DepositSince is null || takeover.Deposit > 0, "deposit_since needs a deposit"),
            NotAfterStart("terms_from", takeover.TermsFrom, order.Start),
            CheckPlan(takeover, order.Option),
            Within("plan_kwh", takeover.PlanKwh, Bounds.Kwh),
        ];
    }

    private static string? CheckPlan(Takeover takeover, PaymentOption option)
    {
        var hasNoPlan = takeover is { PlanMonth: null, Instalment: null, Cushion: null, PlanKwh: null };
        if (hasNoPlan)
        {
            return null;
        }

        var isComplete =
            takeover is { PlanMonth: >= 1 and <= MonthsInPlanYear, Instalment: not null, Cushion: not null };
        return Require(
            isComplete && option == PaymentOption.Instalment,
            "plan_month (1 to 12), instalment and cushion go together, and need the option instalment"
        );
    }
}
