using Billing.Pricing.Offers;

namespace Billing.Supplies.SupplyContracts;

/// <summary>One condition of a command. Each gives the cause for a refusal, or null if the command passes.</summary>
internal static class Check
{
    public static string? That(bool met, string cause) => met ? null : cause;

    /// <summary>Suits a limit that may be left out: a comparison with null is false, and so refuses nothing.</summary>
    public static string? RefuseIf(bool broken, string cause) => broken ? cause : null;

    /// <summary>A list that is null allows all.</summary>
    public static string? Among<T>(T value, IReadOnlyList<T>? allowed, string field)
        where T : struct, Enum
    {
        if (allowed is null || allowed.Contains(value))
        {
            return null;
        }

        var choices = string.Join(" or ", allowed.Select(choice => choice.Word()));
        return $"{field} must be {choices}, not {value.Word()}";
    }

    /// <summary>Adds to a cause the clause of the offer that it rests on.</summary>
    public static string? Under(this string? cause, Offer offer, Topic topic) =>
        cause is null ? null : offer.Refusal(topic, cause);
}
