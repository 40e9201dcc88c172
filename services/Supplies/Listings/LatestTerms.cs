using System.Globalization;
using Billing.Supplies.SupplyContracts;
using NodaTime.Text;

namespace Billing.Supplies.Listings;

/// <summary>
/// The prices that a supply has or was last told of, and their first day. Supplies that share these renew together.
/// </summary>
internal sealed record LatestTerms(OfferRef Offer, LocalDate From)
{
    public static LatestTerms FromContract(SupplyContract agreement) =>
        agreement.Notices.OrderBy(notice => notice.From).LastOrDefault() is { } latest
            ? new LatestTerms(latest.Offer, latest.From)
            : new LatestTerms(agreement.Offer, agreement.Order.Takeover?.TermsFrom ?? agreement.Order.Start);

    public static LatestTerms Parse(string text) =>
        text.Split(' ', 3) is [var from, var version, var offer]
            ? new LatestTerms(
                new OfferRef(offer, int.Parse(version, CultureInfo.InvariantCulture)),
                LocalDatePattern.Iso.Parse(from).Value
            )
            : throw new FormatException($"'{text}' is not a listing's terms.");

    public override string ToString() => $"{From.Iso()} {Offer.Version} {Offer.Id}";
}
