using Billing.Pricing.Months;
using Billing.Pricing.Offers;

namespace Billing.Pricing.Quotes;

public sealed record IndexMonth(YearMonth Month, PunMeans Pun);

public sealed record HighestPun(Band Band, YearMonth Month, decimal Pun);

public sealed record BandPrice(Band Band, string Price);

/// <summary>What an offer's summary sheet shows.</summary>
/// <param name="Index">The latest twelve months whose PUN is known, in EUR/kWh. Empty for a fixed price.</param>
public sealed record OfferSheet(
    OfferRef Offer,
    string Name,
    string? Supplier,
    string? Code,
    BandScheme Bands,
    IReadOnlyList<BandPrice> Prices,
    IReadOnlyList<Charge> Charges,
    IReadOnlyList<PassThrough> PassThrough,
    BillingCycle Billing,
    Signing Signing,
    Renewal Terms,
    Deposit? Deposit,
    FuelMix? FuelMix,
    IReadOnlyList<IndexMonth> Index,
    IReadOnlyList<HighestPun> Highest
)
{
    /// <returns>The sheet of the offer's latest version, or null if there is no such offer.</returns>
    public static OfferSheet? Of(string id, LocalDate today, PriceLists lists)
    {
        if (lists.Latest(id) is not { } version)
        {
            return null;
        }

        var offer = lists.Offers[version];
        List<IndexMonth> index =
        [
            .. lists
                .Markets.Values.Select(market => market.Data)
                .Where(month =>
                    month.Means is not null
                    && month.Month < today.ToYearMonth()
                    && offer.Energy.Prices.Values.Any(price => price.UsesPun)
                )
                .OrderBy(month => month.Month)
                .TakeLast(12)
                .Select(month => new IndexMonth(month.Month, month.Means!.Value)),
        ];
        var highest = index
            .SelectMany(
                _ => Enum.GetValues<Band>(),
                (month, band) => new HighestPun(band, month.Month, month.Pun.Of(band))
            )
            .GroupBy(each => each.Band, (_, months) => months.MaxBy(each => each.Pun)!);
        return new OfferSheet(
            version,
            offer.Name,
            offer.Supplier,
            offer.Code,
            offer.Energy.Bands,
            [.. offer.Energy.Prices.Select(price => new BandPrice(price.Key, price.Value.Text))],
            offer.Charges,
            offer.PassThrough,
            offer.Billing,
            offer.Signing,
            offer.Renewal,
            offer.Deposit,
            offer.FuelMix,
            index,
            [.. highest]
        );
    }
}
