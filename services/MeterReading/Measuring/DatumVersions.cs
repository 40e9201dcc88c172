using System.Text.Json;
using Billing.Inputs;

namespace Billing.MeterReading.Measuring;

internal static class DatumVersions
{
    /// <summary>
    /// The version of one day's datum that counts, whatever the order of arrival: the best quality, then the highest
    /// stamp, among those that are validated and came after the last cancellation.
    /// </summary>
    public static Sourced<T>? PickWinner<T>(IEnumerable<Sourced<T>> versions)
        where T : MeterDatum
    {
        var valid = versions.Where(version => version.Value.Validated).ToList();
        var cancellations = valid
            .Where(version => version.Value.Cancels)
            .Select(version => version.Value.Stamp)
            .ToList();
        var standing = valid.FindAll(version =>
            cancellations.TrueForAll(cancelled => Stamp.Order.Compare(version.Value.Stamp, cancelled) > 0)
        );

        // Two values under one stamp are the sender's mistake. Which wins must still not depend on which came first.
        return standing.Count <= 1
            ? standing.FirstOrDefault()
            : standing
                .OrderBy(version => version.Value.Quality)
                .ThenBy(version => version.Value.Stamp, Stamp.Order)
                .ThenBy(version => JsonSerializer.Serialize(version.Value, BillingJson.Options), StringComparer.Ordinal)
                .Last();
    }
}
