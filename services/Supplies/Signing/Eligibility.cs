using Billing.Inputs;
using Billing.Pricing.Offers;
using Billing.Supplies.SupplyContracts;

namespace Billing.Supplies.Signing;

/// <summary>An offer's sign-up conditions. A contract taken over from another system has met them already.</summary>
internal static class Eligibility
{
    /// <returns>Every condition that is not met, and nulls for those that are.</returns>
    public static IEnumerable<string?> CheckConditions(
        SigningApplication application,
        LocalDate signed,
        decimal annualKwh,
        Offer offer
    )
    {
        var order = application.IsForPublicBody ? application.Order with { PublicBody = true } : application.Order;
        var rules = offer.Signing;
        var otherContracts = application.CustomerContracts.Where(other => !other.Withdrawn).ToList();
        string?[] signingConditions =
        [
            .. CheckDates(order, signed, offer, application.Quote),
            .. CheckSupply(order, annualKwh, offer),
            .. CheckCustomer(order, signed, offer, otherContracts),
        ];
        return
        [
            .. signingConditions.Select(cause => cause.Under(offer, Topic.Signing)),
            Check.Among(order.Payment, rules.Payments, "payment").Under(offer, Topic.Payment),
            Check.Among(order.Delivery, rules.Deliveries, "delivery").Under(offer, Topic.Payment),
            CheckCoolingOff(order, offer).Under(offer, Topic.CoolingOff),
            CheckTaxes(order).Under(offer, Topic.Taxes),
            CheckPlanAtSigning(order, offer),
        ];
    }

    /// <summary>
    /// Why an offer is not meant for a supply that runs already. How and when it was signed no longer counts.
    /// </summary>
    /// <param name="terms">Those that it has when the offer would start.</param>
    public static IEnumerable<string> FindMisfits(SupplyOrder signed, Terms terms, Offer offer)
    {
        var rules = offer.Signing with { Activations = null, Options = null };
        var order = signed with { Use = terms.Use, Voltage = terms.Voltage, Kw = terms.Kw };
        string?[] causes =
        [
            .. CheckSupply(order, terms.AnnualKwh, offer with { Signing = rules }),
            .. CheckCustomer(order, terms.From, offer, otherContracts: []),
            Check.Among(terms.Payment, rules.Payments, "payment"),
            Check.Among(terms.Delivery, rules.Deliveries, "delivery"),
        ];
        return causes.OfType<string>();
    }

    /// <summary>
    /// The day after the cooling-off period. Only a switch has one, unless it asks for an early start.
    /// </summary>
    /// <returns>Null if the contract has no cooling-off period.</returns>
    public static LocalDate? ConfirmedOn(SupplyOrder order, Offer offer)
    {
        if (order is not { Activation: Activation.Switch, EarlyStart: false, SignedOn: { } signed })
        {
            return null;
        }

        return offer.Signing.CoolingOffDays is { } days ? signed.PlusDays(days + 1) : null;
    }

    private static string?[] CheckDates(SupplyOrder order, LocalDate signed, Offer offer, QuoteIssued? quote)
    {
        // Where an offer honours a plan's quote for some days, it is the quote that must be in time.
        var rules = offer.Signing;
        var honoursQuote = order.Option == PaymentOption.Instalment && rules.QuoteDays is not null;
        var quotedOn = honoursQuote ? quote?.On : null;
        var quoteValidUntil = quotedOn?.PlusDays(rules.QuoteDays ?? 0);
        var untilThen = quotedOn is null ? "is on sale" : "honours quotes issued";
        return
        [
            Check.RefuseIf(signed < rules.From, $"the offer is on sale from {rules.From?.Iso()}"),
            Check.RefuseIf((quotedOn ?? signed) > rules.Until, $"the offer {untilThen} until {rules.Until?.Iso()}"),
            Check.RefuseIf(
                signed > quoteValidUntil,
                $"a plan must be signed within {rules.QuoteDays} days of its quote"
            ),
            Check.RefuseIf(signed < quote?.On, "the quote was issued after the signing"),
        ];
    }

    private static string?[] CheckSupply(SupplyOrder order, decimal annualKwh, Offer offer)
    {
        var rules = offer.Signing;
        return
        [
            Check.Among(order.Use, rules.Uses, "use"),
            Check.Among(order.Voltage, rules.Voltages, "voltage"),
            Check.Among(order.Activation, rules.Activations, "activation"),
            Check.Among(order.Option, rules.Options, "option"),
            Check.RefuseIf(annualKwh >= rules.UnderKwh, $"annual_kwh must be under {rules.UnderKwh?.Plain()}"),
            Check.RefuseIf(order.Kw >= rules.UnderKw, $"kw must be under {rules.UnderKw?.Plain()}"),
            CheckCadastralCategory(order.Cadastral, rules.Cadastral),
        ];
    }

    private static string? CheckCadastralCategory(string? category, IReadOnlyList<string>? allowed)
    {
        if (category is null || allowed is null)
        {
            return null;
        }

        return Check.That(allowed.Contains(category), $"the cadastral category must be {string.Join(" or ", allowed)}");
    }

    private static IEnumerable<string> CheckCustomer(
        SupplyOrder order,
        LocalDate signed,
        Offer offer,
        List<SupplyContract> otherContracts
    )
    {
        var excludes = offer.Signing.Excludes;
        if (excludes.Contains(Excluded.PublicBodies) && order.PublicBody)
        {
            yield return "the offer is not for public bodies";
        }

        if (
            excludes.Contains(Excluded.ExistingCustomers)
            && otherContracts.Exists(other => WasCustomerOn(signed, other))
        )
        {
            yield return "the offer is for new customers only";
        }

        if (
            excludes.Contains(Excluded.MixedSites)
            && otherContracts.Exists(other => HasOtherUseOn(order.Start, other, offer))
        )
        {
            yield return "the offer is not for customers who also have a point of another kind";
        }
    }

    private static bool WasCustomerOn(LocalDate day, SupplyContract contract)
    {
        var customerSince = contract.Order.SignedOn ?? contract.FirstDay;
        return customerSince < day && !contract.EndsBefore(day);
    }

    /// <summary>Whether, on that day, the contract is for a use that the offer is not for.</summary>
    private static bool HasOtherUseOn(LocalDate day, SupplyContract contract, Offer offer)
    {
        if (contract.EndsBefore(day) || offer.Signing.Uses is not { } uses)
        {
            return false;
        }

        return !uses.Contains(contract.ToSupply().TermsOn(day).Use);
    }

    public static string? CheckCoolingOff(SupplyOrder order, Offer offer)
    {
        var confirmed = ConfirmedOn(order, offer);
        return Check.RefuseIf(
            order.Start < confirmed,
            $"the switch is confirmed on {confirmed?.Iso()}"
                + ", and starts no sooner unless the customer asks for early_start"
        );
    }

    private static string? CheckTaxes(SupplyOrder order)
    {
        var lowersTaxes = order.ReducedVat || order.ExciseExempt > 0;
        return Check.RefuseIf(
            lowersTaxes && order.TaxDocument is null,
            "reduced VAT or excise needs the customer's documented request: name it in tax_document"
        );
    }

    /// <summary>A plan may be open at signing only to some kinds of activation.</summary>
    private static string? CheckPlanAtSigning(SupplyOrder order, Offer offer)
    {
        if (order.Option != PaymentOption.Instalment || offer.Plan is not { } plan)
        {
            return null;
        }

        if (Check.Among(order.Activation, plan.AtSigning, "for the plan at signing, activation") is not { } cause)
        {
            return null;
        }

        return plan.Refusal(PlanTopic.Signing, $"{cause}: sign as variable, and ask for the plan later");
    }
}
