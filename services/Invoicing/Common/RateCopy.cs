using Billing.Platform.Storage;

namespace Billing.Invoicing.Common;

/// <summary>The few rates that belong to a bill and not to a month.</summary>
/// <param name="Id">The file's id.</param>
internal sealed record RateCopy(string Id, RatesPublished Rates) : IDocument
{
    public static string StreamPrefix => "rates";

    /// <returns>Null if the file has none of the rates that a bill uses, and was not taken back.</returns>
    public static RateCopy? From(RatesPublished published)
    {
        var rates = published.Rates.Where(row => IsUsedByBills(row.Value)).ToList();
        return rates.Count > 0 || published.TakenBack
            ? new RateCopy(published.FileId, published with { Rates = rates, Components = [] })
            : null;
    }

    private static bool IsUsedByBills(Rate rate) => rate.Component is "VAT" or "LEGAL_INTEREST" or "GO_AUCTION";
}
