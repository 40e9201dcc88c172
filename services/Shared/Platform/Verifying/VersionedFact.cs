using System.Text.Json;
using System.Text.Json.Nodes;

namespace Billing.Platform.Verifying;

/// <summary>One version of something that its owner tells other services, or of their copy of it.</summary>
public sealed record VersionedFact(string Key, int Version, JsonNode? Value)
{
    public static VersionedFact From<T>(string key, int version, T value) =>
        new(key, version, JsonSerializer.SerializeToNode(value, BillingJson.Options));

    public static VersionedFact From(Supply supply) => From(supply.Id.ToString(), supply.Revision, supply);

    public static VersionedFact From(MonthConsumption month) =>
        From(KeyOf(month.Supply, month.Month), month.Version, month);

    public static VersionedFact From(MarketMonth market) => From(market.Month.Iso(), market.Version, market);

    public static VersionedFact From(RatesPublished rates) => From(rates.FileId, rates.Sequence, rates);

    public static VersionedFact From(OfferPublished offer) =>
        From($"{offer.Offer.Id}/{offer.Offer.Version}", offer.Offer.Version, offer);

    public static VersionedFact From(OfferRetirementChanged retirement) =>
        From(retirement.Offer, retirement.Revision, retirement);

    /// <param name="totals">Null for a version that waits.</param>
    public static VersionedFact FromRating<TTotals>(
        SupplyId supply,
        YearMonth month,
        int version,
        DayRange? days,
        TTotals? totals
    )
        where TTotals : class => From(KeyOf(supply, month), version, new { days, totals });

    /// <summary>The supply in a month's key.</summary>
    public static string SupplyIn(string key) => key.Split('/')[0];

    private static string KeyOf(SupplyId supply, YearMonth month) => $"{supply}/{month.Iso()}";
}
