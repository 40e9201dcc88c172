using Billing.Inputs;
using Billing.Pricing.Calendar;
using Billing.Pricing.Offers;

namespace Billing.Supplies.SupplyContracts;

/// <summary>What a change of terms must meet. Each check gives its cause, or null if the change passes.</summary>
internal static class TermsChangeConditions
{
    private const decimal MostKw = 1_000_000;

    /// <summary>The first reason why the change cannot even be applied, to see which terms it would give.</summary>
    public static string? CheckLimits(SupplyContract contract, TermsChange change)
    {
        if (!contract.CanBeBilledOn(change.From))
        {
            return $"the supply does not run on {change.From.Iso()}";
        }

        if (change.BonusTo is { } bonusTo)
        {
            var isFitDay = bonusTo >= change.From && Rome.BillableDays.Contains(bonusTo);
            if (change.Bonus is null || !isFitDay)
            {
                return $"bonus_to needs a bonus, and a day from {change.From.Iso()} to {Rome.BillableDays.To.Iso()}";
            }
        }

        return Check.RefuseIf(change.Kw is <= 0 or > MostKw, "kw must be above 0, and at most 1000000");
    }

    /// <summary>The mistakes in the terms that the change leads to.</summary>
    public static IEnumerable<string> CheckResultingTerms(Terms before, TermsChange change, Use signedUse)
    {
        // What the new use takes away by itself is no mistake. What the change itself asks for is, so it is applied
        // a second time.
        var fitted = TermsTimeline.FitToUse(change.ApplyTo(before, change.From, signedUse));
        return SupplyOrders.Mistakes(change.ApplyTo(fitted, change.From, signedUse));
    }

    /// <summary>What the office must meet, and the SII need not.</summary>
    public static string?[] CheckAgainstOffer(SupplyContract contract, TermsChange change, Offer offer)
    {
        var terms = contract.ToSupply().TermsOn(change.From);
        return
        [
            Check.That(change.Offer is null, "only a notice changes the offer"),
            SupplyOrders.Text("document", change.Document),
            CheckUse(change, terms, contract.Order.Use, offer),
            .. CheckPaymentAndDelivery(change, contract.Holder, offer),
            CheckDueDay(change, offer),
            CheckTaxes(change, terms, offer),
            .. CheckTreatment(change, terms, offer),
        ];
    }

    private static string? CheckUse(TermsChange change, Terms terms, Use signedUse, Offer offer)
    {
        if (change is { Use: null, Domestic: null, Resident: null })
        {
            return null;
        }

        return Check.Among(change.UseAfter(terms.Use, signedUse), offer.Changes.Uses, "use").Under(offer, Topic.Use);
    }

    private static IEnumerable<string?> CheckPaymentAndDelivery(TermsChange change, SupplyOrder holder, Offer offer)
    {
        if (change.Payment is { } payment)
        {
            yield return Check.Among(payment, offer.Signing.Payments, "payment").Under(offer, Topic.Payment);
        }

        if (change.Delivery is { } delivery)
        {
            yield return Check.Among(delivery, offer.Signing.Deliveries, "delivery").Under(offer, Topic.Payment);
        }

        if (change.Payment == Payment.DirectDebit && holder.Iban is null)
        {
            yield return "direct-debit needs the customer's iban first";
        }

        if (change.Delivery == Delivery.Email && holder.Email is null)
        {
            yield return "delivery by email needs the customer's email first";
        }
    }

    private static string? CheckDueDay(TermsChange change, Offer offer)
    {
        var picksDueDay = change.DueDay is not (null or 0);
        var isAllowed = !picksDueDay || offer.Changes.CustomerPicksDueDay;
        return Check.That(isAllowed, "on this offer the customer does not pick the due day").Under(offer, Topic.DueDay);
    }

    private static string? CheckTaxes(TermsChange change, Terms terms, Offer offer)
    {
        var lowersVat = change.ReducedVat == true && !terms.ReducedVat;
        var lowersExcise = change.ExciseExempt > (terms.ExciseExempt ?? 0);
        var lacksRequest = (lowersVat || lowersExcise) && change.Document is null;
        return Check
            .RefuseIf(
                lacksRequest,
                "reduced VAT or excise needs the customer's documented request: name it in document"
            )
            .Under(offer, Topic.Taxes);
    }

    private static IEnumerable<string> CheckTreatment(TermsChange change, Terms terms, Offer offer)
    {
        var goesHourly = change.Treatment == Treatment.Hourly && terms.Treatment != Treatment.Hourly;
        var lacksNotice = offer.Changes.HourlyNeedsNotice && change.Document is null;
        if (goesHourly && lacksNotice)
        {
            yield return offer.Refusal(Topic.Treatment, "hourly prices need a written notice: name it in document");
        }

        if (change.Treatment == Treatment.SingleRate && !offer.Energy.Prices.ContainsKey(Band.F0))
        {
            yield return "the offer has no price for a single-rate supply";
        }
    }
}
