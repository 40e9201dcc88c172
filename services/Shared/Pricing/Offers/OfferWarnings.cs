namespace Billing.Pricing.Offers;

/// <summary>What is doubtful in an offer that is published all the same.</summary>
public static class OfferWarnings
{
    private const string Rule =
        "from 1 January 2027 a household contract must have one yearly fee and one price per kWh (ARERA 386/2025)";

    /// <summary>
    /// Discounts do not count, and neither does one price that varies by band or hour. A contract signed earlier may
    /// renew after that day, so the days of sale do not matter.
    /// </summary>
    public static IReadOnlyList<string> Of(Offer offer)
    {
        var fees = offer.Charges.Where(charge => charge.Price > 0).ToList();
        var extra = fees.Except(
                fees.Where(fee => fee.Per is ChargeBasis.Year or ChargeBasis.Month or ChargeBasis.Day).Take(1)
            )
            .Select(fee => $"'{fee.Name}'")
            .ToList();
        return extra.Count > 0 && offer.Signing.Uses?.Any(use => use != Use.Business) != false
            ? [$"{Rule}, and this offer also has {string.Join(" and ", extra)}"]
            : [];
    }
}
