using Billing.Pricing.Offers;

namespace Billing.Supplies.SupplyContracts;

/// <summary>What a command leads to: events, or every reason to refuse it. A repeated command has neither.</summary>
internal sealed record Decision(IReadOnlyList<ISupplyContractEvent> Events, IReadOnlyList<string> Causes)
{
    public static Decision Nothing { get; } = new([], []);

    /// <summary>
    /// It replaces what someone else entered, so its sender must show that they have seen the latest revision.
    /// </summary>
    public bool Overwrites { get; init; }

    /// <param name="causes">Nulls are the checks that passed.</param>
    public static Decision FromChecks(
        IEnumerable<string?> causes,
        params IReadOnlyList<ISupplyContractEvent> otherwise
    ) =>
        causes.OfType<string>().ToList() is { Count: > 0 } found
            ? new Decision([], found)
            : new Decision(otherwise, []);

    public static Decision Refused(string cause) => new([], [cause]);
}

internal static class Check
{
    public static string? That(bool met, string cause) => met ? null : cause;

    /// <summary>A list that is null allows all.</summary>
    public static string? Among<T>(T value, IReadOnlyList<T>? allowed, string field)
        where T : struct, Enum =>
        That(
            allowed?.Contains(value) != false,
            $"{field} must be {string.Join(" or ", allowed?.Select(each => each.Word()) ?? [])}, not {value.Word()}"
        );

    public static string? Under(this string? cause, Offer offer, Topic topic) =>
        cause is null ? null : offer.Refusal(topic, cause);
}
