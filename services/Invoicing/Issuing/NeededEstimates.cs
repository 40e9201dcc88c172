using Billing.Invoicing.Accounts;
using Billing.Pricing.Offers;

namespace Billing.Invoicing.Issuing;

/// <summary>What a draft needs from meter-reading and rating: its unrated months, and perhaps an outlook.</summary>
/// <param name="Outlook">The outlook that its instalment or deposit rests on, whether it has come or not.</param>
internal sealed record NeededEstimates(DraftBill Draft, OutlookRequest? Outlook)
{
    /// <summary>Null if none is needed, or the account has it.</summary>
    public OutlookRequest? MissingOutlook => Outlook?.Key == Draft.Account.Outlook?.Key ? null : Outlook;

    public static NeededEstimates Find(
        TrackedAccount tracked,
        DraftBill draft,
        LocalDate runDay,
        IReadOnlyDictionary<OfferRef, Offer> offers
    ) => new(draft, OutlookRequests.NeededBy(tracked, draft, runDay, offers));

    /// <summary>Whether anything is missing that was not asked for when the bill was last held.</summary>
    public bool GoBeyond(Hold? earlier)
    {
        var hasNewMonths = Draft.Unrated.Except(earlier?.Unrated ?? []).Any();
        var hasNewOutlook = MissingOutlook is { } missing && missing.Key != earlier?.Outlook;
        return hasNewMonths || hasNewOutlook;
    }

    public void AddRequestsTo(IssuingResult result)
    {
        if (Draft.Unrated.Count > 0)
        {
            result.MonthsToClose.Add(new ClosedSupply(Draft.Account.RequiredSupply.Id, Draft.Unrated.Max()));
        }

        if (MissingOutlook is { } missing)
        {
            result.OutlookRequests.Add(missing);
        }
    }
}
