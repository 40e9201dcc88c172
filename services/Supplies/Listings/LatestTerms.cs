using System.Globalization;
using Billing.Supplies.SupplyContracts;
using NodaTime.Text;

namespace Billing.Supplies.Listings;

/// <summary>
/// The prices that a supply has or was last told of, and their first day. Supplies that share these renew together.
/// </summary>
internal sealed record LatestTerms(OfferRef Offer, LocalDate From)
{
    public static LatestTerms FromContract(SupplyContract contract)
    {
        if (contract.Notices.OrderBy(notice => notice.From).LastOrDefault() is { } latest)
        {
            return new LatestTerms(latest.Offer, latest.From);
        }

        return new LatestTerms(contract.Offer, contract.Order.Takeover?.TermsFrom ?? contract.FirstDay);
    }

    public static LatestTerms Parse(string text)
    {
        if (text.Split(' ', 3) is not [var from, var version, var offerId])
        {
            throw new FormatException($"'{text}' is not a listing's terms.");
        }

        var offer = new OfferRef(offerId, int.Parse(version, CultureInfo.InvariantCulture));
        return new LatestTerms(offer, LocalDatePattern.Iso.Parse(from).Value);
    }

    /// <summary>The form in which a listing stores them.</summary>
    public override string ToString() => $"{From.Iso()} {Offer.Version} {Offer.Id}";
}

/// <summary>Terms, and their last day.</summary>
internal sealed record EndingTerms(LatestTerms Terms, LocalDate LastDay);
