using Billing.Pricing.Months;
using Billing.Pricing.Offers;

namespace Billing.Pricing.Quotes;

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
    private const int IndexMonthsShown = 12;

    /// <returns>The sheet of the offer's latest version, or null if there is no such offer.</returns>
    public static OfferSheet? Of(string id, LocalDate today, PriceLists lists)
    {
        if (lists.Latest(id) is not { } version)
        {
            return null;
        }

        var offer = lists.Offers[version];
        var isIndexed = offer.Energy.Prices.Values.Any(price => price.UsesPun);
        var index = isIndexed ? ListLatestPun(today, lists) : [];
        var prices = offer.Energy.Prices.Select(price => new BandPrice(price.Key, price.Value.Text));
        return new OfferSheet(
            version,
            offer.Name,
            offer.Supplier,
            offer.Code,
            offer.Energy.Bands,
            [.. prices],
            offer.Charges,
            offer.PassThrough,
            offer.Billing,
            offer.Signing,
            offer.Renewal,
            offer.Deposit,
            offer.FuelMix,
            index,
            [.. FindHighestByBand(index)]
        );
    }

    private static List<IndexMonth> ListLatestPun(LocalDate today, PriceLists lists)
    {
        List<IndexMonth> known = [];
        foreach (var market in lists.Markets.Values.Select(market => market.Data))
        {
            if (market.Means is { } means && market.Month < today.ToYearMonth())
            {
                known.Add(new IndexMonth(market.Month, means.Value));
            }
        }

        return [.. known.OrderBy(month => month.Month).TakeLast(IndexMonthsShown)];
    }

    private static IEnumerable<HighestPun> FindHighestByBand(List<IndexMonth> index)
    {
        foreach (var band in Enum.GetValues<Band>())
        {
            if (index.MaxBy(month => month.Pun.Of(band)) is { } dearest)
            {
                yield return new HighestPun(band, dearest.Month, dearest.Pun.Of(band));
            }
        }
    }
}

public sealed record IndexMonth(YearMonth Month, PunMeans Pun);

/// <summary>The month of the sheet in which a band's PUN was highest.</summary>
public sealed record HighestPun(Band Band, YearMonth Month, decimal Pun);

/// <param name="Price">The formula, as the offer's file has it.</param>
public sealed record BandPrice(Band Band, string Price);
