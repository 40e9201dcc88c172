using Billing.Invoicing.Accounts;

namespace Billing.Invoicing.Issuing.Holds;

/// <summary>Says why a bill is held, and whether an operator may release it.</summary>
internal static class BillHolds
{
    /// <summary>It has doubts, and no operator has released these very figures.</summary>
    public static bool NeedsReview(DraftBill draft, PreparedBill prepared) =>
        prepared.Doubts.Count > 0 && draft.Account.ReleasedDraft != draft.Key;

    /// <summary>For a draft that cannot be worked out until rating has answered.</summary>
    public static Hold ForEstimates(DraftBill draft, LocalDate runDay, NeededEstimates estimates)
    {
        var hold = ForDraft(draft, runDay, estimates);
        return estimates.MissingOutlook is null
            ? hold
            : hold with
            {
                WaitsFor = [.. draft.WaitsFor, "rating's estimates"],
            };
    }

    /// <summary>For a draft that was worked out, and then lacked an input or looked implausible.</summary>
    public static Hold ForPreparedBill(
        DraftBill draft,
        LocalDate runDay,
        NeededEstimates estimates,
        PreparedBill prepared
    ) =>
        ForDraft(draft, runDay, estimates) with
        {
            WaitsFor = [.. draft.WaitsFor, .. prepared.WaitsFor],
            Review = prepared.Doubts,
            Draft = prepared.Doubts.Count > 0 ? draft.Key : null,
        };

    /// <returns>Null if the bill may be released.</returns>
    public static string? WhyNotRelease(Hold hold, ReleaseBill request)
    {
        if (hold.Draft is null)
        {
            return $"the bill is not under review: it waits for {string.Join("; ", hold.WaitsFor)}";
        }

        if (request.Draft is not null && request.Draft != hold.Draft)
        {
            return "the figures have changed since that draft";
        }

        return string.IsNullOrWhiteSpace(request.Reason) ? "a release needs a reason" : null;
    }

    public static BillReleased Release(Hold hold, string reason) =>
        new(hold.Draft ?? throw new InvalidOperationException("The bill is not under review."), reason);

    private static Hold ForDraft(DraftBill draft, LocalDate runDay, NeededEstimates estimates)
    {
        var since = draft.Account.Hold?.Since ?? runDay;
        return new Hold(runDay, since, draft.Unrated, draft.WaitsFor, Review: [], Draft: null)
        {
            Outlook = estimates.Outlook?.Key,
        };
    }
}
