using Billing.Invoicing.Accounts;
using Billing.Invoicing.Bills;
using Billing.Invoicing.Common.Failures;
using Billing.Platform.Storage;

namespace Billing.Invoicing.Issuing.Previews;

/// <param name="Bill">Null if nothing is due, or all that is due waits.</param>
internal sealed record Preview(Bill? Bill, IReadOnlyList<string> WaitsFor, IReadOnlyList<string> Review)
{
    /// <summary>A run would first ask for estimates, so its bill may be another.</summary>
    internal bool Asks { get; private init; }

    public static Preview FromFailure(Exception failure) =>
        new(Bill: null, WaitsFor: [WorkFailure.DescribeWait(Fault.From(failure))], Review: []);

    /// <summary>An instalment bill takes the plan's latest outlook, where a run would ask for a new one.</summary>
    public static async Task<Preview> Calculate(
        TrackedAccount tracked,
        LocalDate runDay,
        IssuingContext context,
        Biller biller
    )
    {
        if (Biller.NextDraft(tracked.Account, runDay, context) is not { } draft)
        {
            return new Preview(Bill: null, WaitsFor: [], Review: []);
        }

        var hasUnratedMonths = draft.Unrated.Count > 0;
        if (!draft.CanIssue)
        {
            return new Preview(Bill: null, draft.WaitsFor, Review: []) { Asks = hasUnratedMonths };
        }

        var outlook = OutlookRequests.NeededBy(tracked, draft, runDay, context.Offers);
        if (outlook is not null && !OutlookRequests.CanStandIn(tracked.Account, outlook))
        {
            const string Estimates =
                "rating's estimates for the plan's new year or the deposit, which the run asks for";
            return new Preview(Bill: null, WaitsFor: [Estimates], Review: []) { Asks = true };
        }

        var prepared = await biller.Prepare(tracked, draft, context);
        return new Preview(prepared.Bill, [.. draft.WaitsFor, .. prepared.WaitsFor], prepared.Doubts)
        {
            Asks = hasUnratedMonths,
        };
    }
}
