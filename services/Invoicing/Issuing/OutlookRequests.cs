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
        TrackedAccount file,
        DraftBill draft,
        LocalDate runDay,
        IReadOnlyDictionary<OfferRef, Offer> offers
    )
    {
        var request = new OutlookRequest(
            "",
            file.Account.Supply!,
            runDay,
            [],
            Deposits.QuoteFor(draft, runDay, offers)
        );
        if (draft.InstalmentMonth is { } month)
        {
            var oldest = file.OpenYears.First().Year;
            request = request with
            {
                Years =
                [
                    .. Enumerable
                        .Range(0, (PlanYearState.MonthsFrom(oldest.First, month) / 12) + 1)
                        .Select(n => oldest.First.PlusMonths(12 * n)),
                ],
                Opening = file.OpenYears.Last() is { Kind: PlanKind.RataFissa, Year: { Basis: null } first }
                    ? first.Opening
                    : request.Opening,
                EarlierKwh = oldest.EarlierKwh,
            };
        }

        return request is { Years.Count: 0, Opening: null }
            ? null
            : request with
            {
                Key = Fingerprint.Compute(
                    draft.InstalmentMonth?.Iso() + JsonSerializer.Serialize(request, BillingJson.Options)
                ),
            };
    }

    /// <summary>
    /// Whether the account's latest outlook will do for a preview: it has all the years, and was asked for with any
    /// quote that is needed.
    /// </summary>
    public static bool CanStandIn(Account account, OutlookRequest wanted) =>
        account.Outlook is { } outlook
        && (wanted.Opening is null || outlook.Key == account.Hold?.Outlook)
        && !wanted.Years.Except(outlook.Years.Select(year => year.First)).Any();
}
