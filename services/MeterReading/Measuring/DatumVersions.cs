using System.Text.Json;
using Billing.Inputs;

namespace Billing.MeterReading.Measuring;

/// <summary>Chooses among the versions of one day's reading, curve or quantity.</summary>
internal static class DatumVersions
{
    /// <summary>Why a version that lost does not count.</summary>
    public const string Superseded = "a later or better version for the same day counts in its place";

    /// <summary>
    /// The version that counts, whatever the order of arrival: the best quality, then the highest stamp, among those
    /// that are validated and came after the last cancellation.
    /// </summary>
    /// <returns>Null if none stands. A cancellation never wins.</returns>
    public static Sourced<T>? PickWinner<T>(IEnumerable<Sourced<T>> versions)
        where T : MeterDatum
    {
        var validated = versions.Where(version => version.Value.Validated).ToList();
        var cancellations = validated.FindAll(version => version.Value.Cancels);
        var standing = validated.FindAll(version =>
            cancellations.TrueForAll(cancellation => IsLater(version.Value, cancellation.Value))
        );
        if (standing.Count <= 1)
        {
            return standing.FirstOrDefault();
        }

        // Two values under one stamp are the sender's mistake. Which wins must still not depend on which came first,
        // so their text breaks the tie.
        return standing
            .OrderBy(version => version.Value.Quality)
            .ThenBy(version => version.Value.Stamp, Stamp.Order)
            .ThenBy(version => JsonSerializer.Serialize(version.Value, BillingJson.Options), StringComparer.Ordinal)
            .Last();
    }

    /// <summary>Whether a cancellation among the versions of its day has withdrawn it.</summary>
    public static bool IsCancelled<T>(T datum, IEnumerable<Sourced<T>> versions)
        where T : MeterDatum =>
        versions.Any(version => version.Value is { Cancels: true, Validated: true } && !IsLater(datum, version.Value));

    private static bool IsLater(MeterDatum datum, MeterDatum other) =>
        Stamp.Order.Compare(datum.Stamp, other.Stamp) > 0;
}
