using Billing.Pricing;
using Billing.Pricing.Calendar;
using Billing.Pricing.Offers;
using Billing.Supplies.Listings;
using Billing.Supplies.Offers;
using Billing.Supplies.SupplyContracts;

namespace Billing.Supplies.Renewals;

/// <summary>When a supply's prices end, and by when new ones must be announced for that day.</summary>
/// <param name="Late">That day has passed. New terms can only start later.</param>
internal sealed record Expiry(SupplyId Supply, OfferRef Offer, LocalDate TermsEnd, LocalDate NoticeBy, bool Late);

/// <summary>New terms, at renewal or in mid term: the notice is the same. With none, the old terms go on.</summary>
internal static class NoticeRules
{
    /// <returns>
    /// Null if the latest terms, announced ones included, have no end ahead, or the supply ends first.
    /// </returns>
    public static Expiry? FindExpiry(SupplyContract agreement, OfferCatalogue offers, LocalDate today) =>
        LatestTerms.FromContract(agreement) is var terms
        && FindRenewalDates(terms, offers, today) is var (end, by)
        && !(agreement.End <= end)
            ? new Expiry(agreement.SupplyId, terms.Offer, end, by, today > by)
            : null;

    /// <returns>Null if the terms have no end ahead.</returns>
    public static (LocalDate End, LocalDate NoticeBy)? FindRenewalDates(
        LatestTerms terms,
        OfferCatalogue offers,
        LocalDate today
    ) =>
        offers[terms.Offer].Renewal is var rules && rules.EndOf(terms.From, today) is { } end
            ? (end, LastDayFor(end.PlusDays(1), rules))
            : null;

    /// <param name="offerId">Left out, it is the latest version of the supply's own offer.</param>
    /// <param name="from">
    /// Left out, it is the day after the terms end or, if it is too late for that, the first 1st that the notice
    /// allows.
    /// </param>
    /// <param name="replace">
    /// Whether it may take the place of a notice for the same day, which another operator may have given.
    /// </param>
    public static Decision Give(
        SupplyContract agreement,
        string? offerId,
        LocalDate? from,
        OfferCatalogue offers,
        LocalDateTime now,
        bool replace = false
    )
    {
        var (supply, today) = (agreement.ToSupply(), now.Date);
        var current = offers[supply.TermsOn(today).Offer];
        if (offers.FindLatest(offerId ?? current.Id) is not { } version)
        {
            return Decision.Refused($"there is no offer '{offerId}': import its file first");
        }

        if (
            agreement.Notices is [.., var last]
            && last.Offer == version
            && (from is null ? last.From > today : last.Asked == from)
        )
        {
            return Decision.Nothing;
        }

        var (rules, next, earliest) = (current.Renewal, offers[version], today + current.Renewal.Notice);
        var firstAllowed = earliest.Day == 1 ? earliest : earliest.ToYearMonth().PlusMonths(1).OnDayOfMonth(1);
        var asked = from
            ?? (
                FindExpiry(agreement, offers, today) is { Late: false } expiry
                    ? expiry.TermsEnd.PlusDays(1)
                    : firstAllowed
            );
        var starts = asked < earliest ? firstAllowed : asked;
        string?[] causes =
        [
            Check
                .That(
                    asked >= earliest || rules.Indemnity is not null,
                    $"with the notice that is due, new terms can start on {earliest.Iso()} at the earliest"
                )
                .Under(current, Topic.Terms),
            Check
                .That(
                    !rules.SameFamily
                        || (
                            next.Family == current.Family
                            && !(today < next.Signing.From)
                            && !(today > next.Signing.Until)
                        ),
                    $"the notice must carry the offer of the family {current.Family} that is on sale today"
                )
                .Under(current, Topic.Terms),
            Check.That(
                agreement.Days.Contains(starts) && Rome.BillableDays.Contains(starts),
                $"the supply does not run on {starts.Iso()}"
            ),
            Check.That(
                replace || agreement.Notices.All(notice => notice.From != starts),
                $"other terms are announced for {starts.Iso()} already: send replace: true to put these in their place"
            ),
            Check.That(
                supply.TermsOn(starts).Offer != version,
                $"the supply is on version {version.Version} of {version.Id} already"
            ),
            Check.That(
                supply.TermsOn(starts).Treatment != Treatment.SingleRate || next.Energy.Prices.ContainsKey(Band.F0),
                $"the offer {next.Id} has no price for a single-rate supply"
            ),
        ];
        var indemnity = new OneOff(
            $"indemnity-{agreement.Revision + 1}",
            OneOffKind.Indemnity,
            -Round.Cents(rules.Indemnity ?? 0),
            Taxable: false,
            $"the notice of {today.Iso()} was too short for {asked.Iso()}",
            agreement.NextSource
        );
        return Decision.FromChecks(
            causes,
            [
                new NoticeGiven(
                    today,
                    version,
                    asked,
                    starts,
                    supply.TermsOn(starts.PlusDays(-1)).Offer,
                    starts == asked ? 0 : -indemnity.Amount
                ),
                new TermsChanged(
                    new TermsChange { From = starts, Offer = version },
                    new Stamp(now, Rectification: true, agreement.Revision),
                    null
                ),
                .. starts != asked && indemnity.Amount != 0
                    ? [new ItemAdded(indemnity)]
                    : Array.Empty<ISupplyContractEvent>(),
            ]
        );
    }

    /// <summary>Months differ in length, so the day is checked by counting forward again.</summary>
    private static LocalDate LastDayFor(LocalDate start, Renewal rules) =>
        Enumerable
            .Range(-3, 7)
            .Select(shift => (start - rules.Notice).PlusDays(shift))
            .Last(day => day + rules.Notice <= start);
}
