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
        var allowedFee = fees.Where(IsFixed).Take(1);
        var extraFees = fees.Except(allowedFee).ToList();
        var isForHouseholds = offer.Signing.Uses?.Any(use => use != Use.Business) ?? true;
        if (extraFees.Count == 0 || !isForHouseholds)
        {
            return [];
        }

        var names = string.Join(" and ", extraFees.Select(fee => $"'{fee.Name}'"));
        return [$"{Rule}, and this offer also has {names}"];
    }

    private static bool IsFixed(Charge fee) =>
        fee.Per switch
        {
            ChargeBasis.Year or ChargeBasis.Month or ChargeBasis.Day => true,
            ChargeBasis.Kwh or ChargeBasis.KwYear => false,
        };
}
