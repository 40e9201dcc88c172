namespace Billing.Contracts;

/// <summary>
/// Says where a value came from. A source is a path under <c>/api</c>, and after <c>#</c> the line or the version.
/// </summary>
public static class Sources
{
    public static string File(string fileId, int line) => $"files/{fileId}#{line}";

    /// <returns>Null if the source is no file.</returns>
    public static string? FindFileId(string source) =>
        source.Split('#')[0].Split('/', 2) is ["files", var fileId] ? fileId : null;

    public static string Offer(OfferRef offer) => $"offers/{offer.Id}#{offer.Version}";

    public static string Contract(Supply supply) => $"supplies/{supply.Id}/history#{supply.Revision}";

    public static string Consumption(MonthConsumption month) =>
        $"supplies/{month.Supply}/consumption/{month.Month.Iso()}#{month.Version}";

    public static string Rating(SupplyId supply, YearMonth month, int version) =>
        $"supplies/{supply}/months/{month.Iso()}#{version}";

    public static string Prices(MarketMonth month) => $"prices/{month.Month.Iso()}#{month.Version}";

    /// <summary>A reading that was typed in, not imported.</summary>
    public static string Reading(Pod pod, LocalDate day) => $"readings/{pod}#{day.Iso()}";
}
