using System.Text.Json.Serialization;

namespace Billing.Pricing.Offers;

/// <summary>A fee or, with a negative price, a discount.</summary>
/// <param name="When">It applies only while all of these hold.</param>
public sealed record Charge(string Name, ChargeBasis Per, decimal Price, IReadOnlyList<ChargeCondition> When)
{
    public bool AppliesTo(Terms terms)
    {
        for (var n = 0; n < When.Count; n++)
        {
            if (!Holds(When[n], terms))
            {
                return false;
            }
        }

        return true;
    }

    private static bool Holds(ChargeCondition condition, Terms terms) =>
        condition switch
        {
            ChargeCondition.Email => terms.Delivery == Delivery.Email,
            ChargeCondition.DirectDebit => terms.Payment != Payment.Transfer,
        };
}

/// <summary>What a charge's price is for.</summary>
public enum ChargeBasis
{
    Year,
    Month,
    Day,

    [JsonStringEnumMemberName("kWh")]
    Kwh,

    [JsonStringEnumMemberName("kW-year")]
    KwYear,
}

/// <summary>A postal or card mandate counts as direct debit.</summary>
public enum ChargeCondition
{
    Email,
    DirectDebit,
}
