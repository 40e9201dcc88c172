using Billing.Inputs;
using Billing.Pricing.Offers;
using Billing.Supplies.SupplyContracts;

namespace Billing.Supplies.Signing;

/// <summary>An offer's sign-up conditions. A contract taken over from another system has met them already.</summary>
internal static class Eligibility
{
    /// <param name="others">The customer's other supplies.</param>
    /// <returns>Every condition that is not met, and nulls for those that are.</returns>
    public static IEnumerable<string?> CheckConditions(
        SupplyOrder order,
        LocalDate signed,
        decimal annualKwh,
        Offer offer,
        QuoteIssued? quote,
        IReadOnlyList<SupplyContract> others
    )
    {
        var rules = offer.Signing;
        var (onPlan, excludes) = (order.Option == PaymentOption.Instalment, rules.Excludes);
        var quoted = onPlan && rules.QuoteDays is not null ? quote?.On : null;
        string?[] conditions =
        [
            Check.That(!(signed < rules.From), $"the offer is on sale from {rules.From?.Iso()}"),
            Check.That(
                !((quoted ?? signed) > rules.Until),
                $"the offer {(quoted is null ? "is on sale" : "honours quotes issued")} until {rules.Until?.Iso()}"
            ),
            Check.That(
                !(signed > quoted?.PlusDays(rules.QuoteDays ?? 0)),
                $"a plan must be signed within {rules.QuoteDays} days of its quote"
            ),
            Check.That(!(signed < quote?.On), "the quote was issued after the signing"),
            Check.Among(order.Use, rules.Uses, "use"),
            Check.Among(order.Voltage, rules.Voltages, "voltage"),
            Check.Among(order.Activation, rules.Activations, "activation"),
            Check.Among(order.Option, rules.Options, "option"),
            Check.That(!(annualKwh >= rules.UnderKwh), $"annual_kwh must be under {rules.UnderKwh?.Plain()}"),
            Check.That(!(order.Kw >= rules.UnderKw), $"kw must be under {rules.UnderKw?.Plain()}"),
            Check.That(
                order.Cadastral is null || rules.Cadastral?.Contains(order.Cadastral) != false,
                $"the cadastral category must be {string.Join(" or ", rules.Cadastral ?? [])}"
            ),
            Check.That(
                !(order.PublicBody && excludes.Contains(Excluded.PublicBodies)),
                "the offer is not for public bodies"
            ),
            Check.That(
                !(
                    excludes.Contains(Excluded.ExistingCustomers)
                    && others.Any(other =>
                        (other.Order.SignedOn ?? other.Order.Start) < signed && !(other.End < signed)
                    )
                ),
                "the offer is for new customers only"
            ),
            Check.That(
                !(
                    excludes.Contains(Excluded.MixedSites)
                    && others.Any(other =>
                        !(other.End < order.Start)
                        && rules.Uses?.Contains(other.ToSupply().TermsOn(order.Start).Use) == false
                    )
                ),
                "the offer is not for customers who also have a point of another kind"
            ),
        ];
        return
        [
            .. conditions.Select(cause => cause.Under(offer, Topic.Signing)),
            Check.Among(order.Payment, rules.Payments, "payment").Under(offer, Topic.Payment),
            Check.Among(order.Delivery, rules.Deliveries, "delivery").Under(offer, Topic.Payment),
            Check
                .That(
                    !(order.Start < ConfirmedOn(order, offer)),
                    $"the switch is confirmed on {ConfirmedOn(order, offer)?.Iso()}, and starts no sooner unless the customer asks for early_start"
                )
                .Under(offer, Topic.CoolingOff),
            Check
                .That(
                    !(order.ReducedVat || order.ExciseExempt > 0) || order.TaxDocument is not null,
                    "reduced VAT or excise needs the customer's documented request: name it in tax_document"
                )
                .Under(offer, Topic.Taxes),
            onPlan
            && offer.Plan is { } plan
            && Check.Among(order.Activation, plan.AtSigning, "for the plan at signing, activation") is { } closed
                ? plan.Refusal(PlanTopic.Signing, $"{closed}: sign as variable, and ask for the plan later")
                : null,
        ];
    }

    /// <returns>Null if the contract has no cooling-off period.</returns>
    public static LocalDate? ConfirmedOn(SupplyOrder order, Offer offer) =>
        order is { Activation: Activation.Switch, EarlyStart: false, SignedOn: { } signed }
        && offer.Signing.CoolingOffDays is { } days
            ? signed.PlusDays(days + 1)
            : null;
}
