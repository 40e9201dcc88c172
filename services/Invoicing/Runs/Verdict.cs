using Billing.Invoicing.Accounts;
using Billing.Invoicing.Bills;
using Billing.Pricing.Offers;

namespace Billing.Invoicing.Runs;

/// <summary>What a run does with one account: a bill, a hold, both (when only the older periods are ready), or neither.</summary>
internal sealed record Verdict(Draft? Issue, Hold? Hold)
{
    /// <param name="runDay">The day of the monthly run that makes months due.</param>
    /// <param name="estimatesToCome">Whether the run is about to close the unrated months. It then waits for them, so as to issue one bill and not two.</param>
    public static Verdict On(Account account, LocalDate runDay, bool estimatesToCome, IReadOnlyDictionary<OfferRef, Offer> offers, ReviewSettings limits)
    {
        if (Draft.Of(account, runDay, offers) is not { } draft)
        {
            return new Verdict(null, null);
        }

        var hold = new Hold(runDay, account.Hold?.Since ?? runDay, draft.Unrated, draft.WaitsFor, [], null);
        if (!draft.CanIssue || (estimatesToCome && draft.Unrated.Count > 0))
        {
            return new Verdict(null, hold);
        }

        return Review.Of(draft, limits) is { Count: > 0 } doubts && account.ReleasedDraft != draft.Key
            ? new Verdict(null, hold with { Review = doubts, Draft = draft.Key })
            : new Verdict(draft, draft.WaitsFor.Count > 0 ? hold : null);
    }
}
