using Billing.Inputs;
using Billing.Pricing.Calendar;
using Billing.Pricing.Offers;
using Billing.Supplies.Signing;
using Billing.Supplies.SupplyContracts;

namespace Billing.Supplies.FirstDays;

/// <summary>Decides whether a supply began on another day, or never.</summary>
internal static class FirstDayRules
{
    /// <param name="replaced">The earlier holder whose last day moves with this supply's first, if any.</param>
    /// <param name="offer">The one that was signed.</param>
    public static Decision Correct(
        SupplyContract contract,
        FirstDayCorrected corrected,
        IReadOnlyList<SupplyContract> atPod,
        SupplyContract? replaced,
        Offer offer
    )
    {
        var firstDay = corrected.FirstDay;
        if (contract.WhyNotInForce is { } notInForce)
        {
            return Decision.Refused(notInForce);
        }

        if (firstDay == contract.FirstDay)
        {
            return Decision.Nothing;
        }

        var wrongReason = SupplyOrders.Text("reason", corrected.Reason);
        if (!Rome.BillableDays.Contains(firstDay))
        {
            return Decision.FromChecks([$"first_day must be within {Rome.BillableDays}", wrongReason]);
        }

        var others = atPod.Where(other => other.Id != contract.Id && other.Id != replaced?.Id);
        string?[] causes =
        [
            .. CheckOwnDates(contract, firstDay, offer),
            CheckReplacedKeepsADay(replaced, firstDay),
            .. Amendments.FindOverlaps(contract.Days with { From = firstDay }, others),
            wrongReason,
        ];
        return Decision.FromChecks(causes, corrected);
    }

    public static Decision Void(SupplyContract contract, string reason)
    {
        if (contract.IsVoided)
        {
            return Decision.Nothing;
        }

        return Decision.FromChecks(
            [contract.WhyNotInForce, SupplyOrders.Text("reason", reason)],
            new SupplyVoided(reason)
        );
    }

    private static string?[] CheckOwnDates(SupplyContract contract, LocalDate firstDay, Offer offer)
    {
        var order = contract.Order;
        return
        [
            Check.RefuseIf(
                contract.EndsBefore(firstDay),
                $"first_day must not be after the last day, {contract.End?.Iso()}: a supply that never began is voided"
            ),
            NotBefore("signed", order.SignedOn),
            NotBefore("deposit_since", order.Takeover?.DepositSince),
            NotBefore("terms_from", order.Takeover?.TermsFrom),
            Eligibility.CheckCoolingOff(order with { Start = firstDay }, offer).Under(offer, Topic.CoolingOff),
        ];

        string? NotBefore(string field, LocalDate? day) =>
            Check.RefuseIf(firstDay < day, $"first_day must not be before the contract's {field}, {day?.Iso()}");
    }

    private static string? CheckReplacedKeepsADay(SupplyContract? replaced, LocalDate firstDay) =>
        Check.RefuseIf(
            firstDay <= replaced?.FirstDay,
            $"first_day must be after {replaced?.FirstDay.Iso()}, when the earlier holder's supply "
                + $"{replaced?.Id} starts"
        );
}
