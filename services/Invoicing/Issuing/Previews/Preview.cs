using Billing.Invoicing.Accounts;
using Billing.Invoicing.Bills;

namespace Billing.Invoicing.Issuing.Previews;

/// <param name="Bill">Null if nothing is due, or all that is due waits.</param>
internal sealed record Preview(Bill? Bill, IReadOnlyList<string> WaitsFor, IReadOnlyList<string> Review)
{
    /// <summary>A run would first ask for estimates, so its bill may be another.</summary>
    internal bool Asks { get; private init; }

    /// <summary>An instalment bill takes the plan's latest outlook, where a run would ask for a new one.</summary>
    public static async Task<Preview> Calculate(TrackedAccount file, LocalDate runDay, IssuingBatch till, Biller biller)
    {
        var draft = Biller.NextDraft(file.Account, runDay, till);
        if (draft is not { CanIssue: true })
        {
            return new Preview(null, draft?.WaitsFor ?? [], []) { Asks = draft?.Unrated.Count > 0 };
        }

        if (
            OutlookRequests.NeededBy(file, draft, runDay, till.Offers) is { } wanted
            && !OutlookRequests.CanStandIn(file.Account, wanted)
        )
        {
            return new Preview(
                null,
                ["rating's estimates for the plan's new year or the deposit, which the run asks for"],
                []
            )
            {
                Asks = true,
            };
        }

        var (documents, _, waitsFor, doubts) = await biller.Prepare(file, draft, till);
        return new Preview(documents.LastOrDefault(), [.. draft.WaitsFor, .. waitsFor], doubts)
        {
            Asks = draft.Unrated.Count > 0,
        };
    }
}
