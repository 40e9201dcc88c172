using Billing.Pricing;
using Billing.Pricing.Offers;
using Billing.Supplies.Offers;
using Billing.Supplies.Signing;
using Billing.Supplies.SupplyContracts;

namespace Billing.Supplies.Renewals;

/// <summary>New terms, at renewal or in mid term: the notice is the same. With none, the old terms go on.</summary>
internal static class NoticeRules
{
    /// <param name="offerId">Left out, it is the latest version of the supply's own offer.</param>
    /// <param name="from">
    /// Left out, it is the day after the terms end or, if it is too late for that, the first 1st that the notice
    /// allows.
    /// </param>
    /// <param name="replace">
    /// Whether it may take the place of a notice for the same day, which another operator may have given.
    /// </param>
    public static Decision Give(
        SupplyContract contract,
        string? offerId,
        LocalDate? from,
        OfferCatalogue offers,
        LocalDateTime now,
        bool replace = false
    )
    {
        var supply = contract.ToSupply();
        var today = now.Date;
        var current = offers[supply.TermsOn(today).Offer];
        if (offers.FindLatest(offerId ?? current.Id) is not { } version)
        {
            return Decision.Refused($"there is no offer '{offerId}': import its file first");
        }

        if (RepeatsLastNotice(contract, version, from, today))
        {
            return Decision.Nothing;
        }

        var next = offers[version];
        var earliest = today + current.Renewal.Notice;
        var asked = from ?? FindRenewalDay(contract, offers, today) ?? FirstOfMonthFrom(earliest);
        var dates = new NoticeDates(earliest, asked);
        string?[] causes =
        [
            offers.CheckNotRetired(version.Id),
            CheckNoticePeriod(dates, current),
            CheckFamily(current, next, today),
            .. CheckFirstDay(contract, dates.Starts, replace),
            .. CheckNewOffer(supply.TermsOn(dates.Starts), version, next),
        ];

        var replaced = supply.TermsOn(dates.Starts.PlusDays(-1)).Offer;
        var indemnity = dates.IsShort ? Round.Cents(current.Renewal.Indemnity ?? 0) : 0;
        var notice = new NoticeGiven(today, version, asked, dates.Starts, replaced, indemnity);
        return Decision.FromChecks(causes, ToEvents(contract, notice, now));
    }

    /// <summary>The new offer's sign-up conditions that the supply does not meet. They refuse no notice.</summary>
    public static List<string> Warn(SupplyContract contract, NoticeGiven notice, OfferCatalogue offers)
    {
        var terms = contract.ToSupply().TermsOn(notice.From);
        var misfits = Eligibility.FindMisfits(contract.Order, terms, offers[notice.Offer]);
        return
        [
            .. misfits.Select(cause =>
                $"the new offer {notice.Offer.Id} is not meant for a supply like this one: {cause}"
            ),
        ];
    }

    private static bool RepeatsLastNotice(SupplyContract contract, OfferRef version, LocalDate? from, LocalDate today)
    {
        if (contract.Notices is not [.., var last] || last.Offer != version)
        {
            return false;
        }

        return from is null ? last.From > today : last.Asked == from;
    }

    /// <returns>The day after the terms end, or null if they have no end or it is too late to announce it.</returns>
    private static LocalDate? FindRenewalDay(SupplyContract contract, OfferCatalogue offers, LocalDate today) =>
        ExpiryRules.FindExpiry(contract, offers, today) is { Late: false } expiry ? expiry.TermsEnd.PlusDays(1) : null;

    private static LocalDate FirstOfMonthFrom(LocalDate day) =>
        day.Day == 1 ? day : day.ToYearMonth().PlusMonths(1).OnDayOfMonth(1);

    /// <summary>A short notice is allowed only on an offer that sets an indemnity for it.</summary>
    private static string? CheckNoticePeriod(NoticeDates dates, Offer current)
    {
        if (!dates.IsShort || current.Renewal.Indemnity is not null)
        {
            return null;
        }

        var cause = $"with the notice that is due, new terms can start on {dates.Earliest.Iso()} at the earliest";
        return current.Refusal(Topic.Terms, cause);
    }

    private static string? CheckFamily(Offer current, Offer next, LocalDate today)
    {
        if (!current.Renewal.SameFamily)
        {
            return null;
        }

        var isOffSale = today < next.Signing.From || today > next.Signing.Until;
        var cause = $"the notice must carry the offer of the family {current.Family} that is on sale today";
        return Check.RefuseIf(next.Family != current.Family || isOffSale, cause).Under(current, Topic.Terms);
    }

    private static IEnumerable<string> CheckFirstDay(SupplyContract contract, LocalDate starts, bool replace)
    {
        if (!contract.CanBeBilledOn(starts))
        {
            yield return $"the supply does not run on {starts.Iso()}";
        }

        if (!replace && contract.Notices.Any(notice => notice.From == starts))
        {
            yield return $"other terms are announced for {starts.Iso()}"
                + " already: send replace: true to put these in their place";
        }
    }

    /// <param name="terms">Those of the first day, as they are without the notice.</param>
    private static IEnumerable<string> CheckNewOffer(Terms terms, OfferRef version, Offer next)
    {
        if (terms.Offer == version)
        {
            yield return $"the supply is on version {version.Version} of {version.Id} already";
        }

        if (terms.Treatment == Treatment.SingleRate && !next.Energy.Prices.ContainsKey(Band.F0))
        {
            yield return $"the offer {next.Id} has no price for a single-rate supply";
        }
    }

    private static List<ISupplyContractEvent> ToEvents(SupplyContract contract, NoticeGiven notice, LocalDateTime now)
    {
        var change = new TermsChange { From = notice.From, Offer = notice.Offer };
        List<ISupplyContractEvent> events = [notice, new TermsChanged(change, contract.NextStamp(now), Source: null)];
        if (notice.Indemnity != 0)
        {
            var indemnity = new OneOff(
                $"indemnity-{contract.Revision + 1}",
                OneOffKind.Indemnity,
                -notice.Indemnity,
                Taxable: false,
                $"the notice of {notice.On.Iso()} was too short for {notice.Asked.Iso()}",
                contract.NextSource
            );
            events.Add(new ItemAdded(indemnity));
        }

        return events;
    }

    /// <param name="Earliest">The first day that the due notice allows.</param>
    /// <param name="Asked">The day that the notice names.</param>
    private sealed record NoticeDates(LocalDate Earliest, LocalDate Asked)
    {
        public bool IsShort => Asked < Earliest;

        /// <summary>After a short notice, the new terms wait for the first 1st that the due notice allows.</summary>
        public LocalDate Starts => IsShort ? FirstOfMonthFrom(Earliest) : Asked;
    }
}
