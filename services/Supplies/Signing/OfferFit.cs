using Billing.Inputs;
using Billing.Pricing.Offers;
using Billing.Supplies.SupplyContracts;

namespace Billing.Supplies.Signing;

/// <summary>What an order must meet to be billed on its offer at all, whoever signed it and when.</summary>
internal static class OfferFit
{
    /// <param name="annualKwh">The order's own figure, or what stands in for it.</param>
    /// <returns>Every condition that is not met, and nulls for some that are.</returns>
    public static IEnumerable<string?> CheckOrder(
        SupplyOrder order,
        decimal? annualKwh,
        Offer offer,
        QuoteIssued? quote
    )
    {
        if (annualKwh is null)
        {
            yield return $"annual_kwh is missing, and the offer {offer.Id} has no typical figure to stand in for it";
        }

        if (order.Option != PaymentOption.Variable && offer.Plan is null)
        {
            yield return $"the offer {offer.Id} has no instalment plan, so the option must be variable";
        }

        if (order.Treatment == Treatment.SingleRate && !offer.Energy.Prices.ContainsKey(Band.F0))
        {
            yield return $"the offer {offer.Id} has no price for a single-rate supply: give it an F0 price";
        }

        yield return CheckQuote(order, annualKwh, quote);

        if (order.DueDay is not null && !offer.Changes.CustomerPicksDueDay)
        {
            yield return offer.Refusal(Topic.DueDay, "on this offer the customer does not pick the due day");
        }

        foreach (var cause in CheckFees(order, offer))
        {
            yield return cause.Under(offer, Topic.Fees);
        }

        yield return CheckTakenOverInstalment(order, offer);
    }

    private static string? CheckQuote(SupplyOrder order, decimal? annualKwh, QuoteIssued? quote)
    {
        if (order.Quote is null)
        {
            return null;
        }

        if (quote is null)
        {
            return $"there is no quote '{order.Quote}'";
        }

        var quoted = quote.Terms;
        var isForThisOrder =
            quoted.Offer.Id == order.Offer
            && quoted.Use == order.Use
            && quoted.Kw == order.Kw
            && quoted.AnnualKwh == annualKwh;
        return Check.That(isForThisOrder, $"the quote {quote.Id} is for another offer, use, kw or annual_kwh");
    }

    private static string?[] CheckFees(SupplyOrder order, Offer offer)
    {
        var hasFee = order.DistributorFee > 0 || order.HandlingFee > 0;
        var mostHandlingFee = offer.Signing.MaxHandlingFee;
        return
        [
            Check.RefuseIf(order.Activation == Activation.Switch && hasFee, "a switch is free"),
            Check.RefuseIf(
                order.HandlingFee > mostHandlingFee,
                $"handling_fee may be at most {mostHandlingFee?.Plain()}"
            ),
        ];
    }

    /// <summary>A plan with tiers can go on only from the instalment of one of them.</summary>
    private static string? CheckTakenOverInstalment(SupplyOrder order, Offer offer)
    {
        if (order.Takeover?.Instalment is not { } instalment || offer.Plan is not { Kind: PlanKind.Conguaglio } plan)
        {
            return null;
        }

        var isOfTier = plan.Tiers.Any(tier => tier.For(order.Use) == instalment);
        return Check.That(isOfTier, "instalment is not that of any of the offer's tiers");
    }
}
