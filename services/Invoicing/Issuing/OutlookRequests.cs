using System.Text.Json;
using Billing.Invoicing.Accounts;
using Billing.Invoicing.Accounts.PlanState;
using Billing.Invoicing.Issuing.Items;
using Billing.Platform.Storage;
using Billing.Pricing.Offers;

namespace Billing.Invoicing.Issuing;

/// <summary>What a bill must ask of meter-reading and rating before it can be made.</summary>
internal static class OutlookRequests
{
    /// <summary>Its key changes with anything that would change the answer, apart from readings and rates.</summary>
    /// <returns>Null for a bill with no instalment, and no deposit that needs a quote.</returns>
    public static OutlookRequest? NeededBy(
        TrackedAccount tracked,
        DraftBill draft,
        LocalDate runDay,
        IReadOnlyDictionary<OfferRef, Offer> offers
    )
    {
        var depositQuote = Deposits.QuoteFor(draft, runDay, offers);
        var request = new OutlookRequest(Key: "", tracked.Account.RequiredSupply, runDay, Years: [], depositQuote);
        if (draft.InstalmentMonth is { } month)
        {
            request = WithPlanYears(request, tracked, month);
        }

        if (request is { Years.Count: 0, Opening: null })
        {
            return null;
        }

        var content = draft.InstalmentMonth?.Iso() + JsonSerializer.Serialize(request, BillingJson.Options);
        return request with { Key = Fingerprint.Compute(content) };
    }

    /// <summary>
    /// Whether the account's latest outlook will do for a preview: it has all the years, and was asked for with any
    /// quote that is needed.
    /// </summary>
    public static bool CanStandIn(Account account, OutlookRequest wanted)
    {
        if (account.Outlook is not { } outlook)
        {
            return false;
        }

        var hasQuoteIfNeeded = wanted.Opening is null || outlook.Key == account.Hold?.Outlook;
        var missingYears = wanted.Years.Except(outlook.Years.Select(year => year.First));
        return hasQuoteIfNeeded && !missingYears.Any();
    }

    /// <summary>
    /// Asks for every year from the oldest that is open to the instalment's. A Rata Fissa that has no instalment yet
    /// needs its opening quote too.
    /// </summary>
    private static OutlookRequest WithPlanYears(OutlookRequest request, TrackedAccount tracked, YearMonth instalment)
    {
        var oldest = tracked.OpenYears.First().Year;
        var newest = tracked.OpenYears.Last();
        var yearCount = (PlanYearState.MonthsFrom(oldest.First, instalment) / PlanYearState.MonthsInYear) + 1;
        var firstMonths = Enumerable
            .Range(0, yearCount)
            .Select(year => oldest.First.PlusMonths(PlanYearState.MonthsInYear * year));
        var needsFirstInstalment = newest is { Kind: PlanKind.RataFissa, Year.Basis: null };
        return request with
        {
            Years = [.. firstMonths],
            Opening = needsFirstInstalment ? newest.Year.Opening : request.Opening,
            EarlierKwh = oldest.EarlierKwh,
        };
    }
}
