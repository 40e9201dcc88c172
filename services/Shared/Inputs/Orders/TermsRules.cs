using Billing.Inputs.Values;
using Billing.Pricing.Rates;
using static Billing.Inputs.Orders.FieldRules;

namespace Billing.Inputs.Orders;

/// <summary>The rules for a supply's terms, both when it starts and after any change.</summary>
internal static class TermsRules
{
    /// <summary>The last day that every month has.</summary>
    public const int LatestDueDay = 28;

    public const int LongestArea = 64;

    private const int LongestHealthTier = 20;

    /// <returns>For each rule its mistake, or null.</returns>
    public static string?[] Check(Terms terms) =>
        [
            CheckPower(terms),
            Within("annual_kwh", terms.AnnualKwh, Bounds.Kwh),
            Require(!terms.Canone || terms.Use == Use.Resident, "canone is only for resident use"),
            Require(terms.Bonus == SocialBonus.None || terms.IsHousehold(), "bonus is only for households"),
            Require(terms.HealthBonus is null || terms.IsHousehold(), "health_bonus is only for households"),
            Require(
                terms.HealthBonus is null || IsHealthTier(terms.HealthBonus),
                "health_bonus must be up to 20 capital letters, digits and underscores"
            ),
            Require(!terms.ReducedVat || terms.Use == Use.Business, "reduced_vat is only for business use"),
            Require(terms.Voltage == Voltage.Low || !terms.IsHousehold(), "voltage must be LV for a household"),
            Require(terms.ExciseExempt is null or (> 0 and <= 1), "excise_exempt must be a share from 0 to 1"),
            Require(terms.DueDay is null or (>= 1 and <= LatestDueDay), "due_day must be from 1 to 28"),
            OptionalText("area", terms.Area, LongestArea),
        ];

    private static string? CheckPower(Terms terms)
    {
        var atLeastContractKw = Bounds.ContractKw with { Least = terms.Kw };
        return Within("kw", terms.Kw, Bounds.ContractKw)
            ?? Within("available_kw", terms.AvailableKw, atLeastContractKw);
    }

    private static bool IsHealthTier(string tier) =>
        tier.Length is >= 1 and <= LongestHealthTier && tier.All(IsTierCharacter);

    private static bool IsTierCharacter(char character) =>
        character is (>= 'A' and <= 'Z') or (>= '0' and <= '9') or '_';
}
