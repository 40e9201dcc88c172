using Billing.Invoicing.Accounts;
using Billing.Invoicing.Bills;
using Billing.Invoicing.Documents;
using Billing.Invoicing.Issuing.Holds;
using Billing.Invoicing.Issuing.Items;
using Billing.Invoicing.Plans;

namespace Billing.Invoicing.Issuing;

/// <summary>
/// Bills one account: every bill that is due and ready, oldest first, and then a hold for whatever is not. It does no
/// I/O.
/// </summary>
internal sealed class Biller(PlanBilling plans, ReviewSettings limits)
{
    /// <returns>Null if nothing is due.</returns>
    public static DraftBill? NextDraft(Account account, LocalDate runDay, IssuingBatch till) =>
        DraftBill.FindDue(account, runDay, till.Offers) ?? OneOffItems.CreditAfterClosing(account, till);

    /// <param name="runDay">The day of the monthly run that makes months due.</param>
    public async Task Bill(TrackedAccount file, LocalDate runDay, IssuingBatch till)
    {
        var earlier = file.Account.Hold;
        while (NextDraft(file.Account, runDay, till) is { } draft)
        {
            var hold = new Hold(runDay, file.Account.Hold?.Since ?? runDay, draft.Unrated, draft.WaitsFor, [], null);
            var request = OutlookRequests.NeededBy(file, draft, runDay, till.Offers);
            var lacksOutlook = request is not null && request.Key != file.Account.Outlook?.Key;

            // What is asked for now comes within moments. Waiting for it makes one bill where there would be two.
            var asks =
                draft.Unrated.Except(earlier?.Unrated ?? []).Any()
                || (lacksOutlook && request!.Key != earlier?.Outlook);
            till.Asked |= asks;
            if (asks || lacksOutlook || !draft.CanIssue)
            {
                till.Closed.AddRange(
                    draft.Unrated.Count > 0 ? [new ClosedSupply(file.Account.Supply!.Id, draft.Unrated.Max())] : []
                );
                till.Outlooks.AddRange(lacksOutlook ? [request!] : []);
                file.Record(
                    new BillHeld(
                        hold with
                        {
                            Outlook = request?.Key,
                            WaitsFor = lacksOutlook ? [.. draft.WaitsFor, "rating's estimates"] : draft.WaitsFor,
                        }
                    )
                );
                return;
            }

            var trial = file.CopyForTrial();
            var (documents, facts, waitsFor, doubts) = await Prepare(trial, draft, till);
            if (waitsFor.Count > 0 || (doubts.Count > 0 && file.Account.ReleasedDraft != draft.Key))
            {
                file.Record(
                    new BillHeld(
                        hold with
                        {
                            Outlook = request?.Key,
                            WaitsFor = [.. draft.WaitsFor, .. waitsFor],
                            Review = doubts,
                            Draft = doubts.Count > 0 ? draft.Key : null,
                        }
                    )
                );
                return;
            }

            file.Adopt(trial);
            documents.ForEach(document => file.Record(new BillIssued(till.Issue(document, facts!))));
            if (
                till.Bills[^1] is { Kind: BillKind.Periodic, Instalment: null, Days.To: var lastDay } bill
                && till.Arrears.LateBill.Indemnity(
                    $"late-{lastDay.Iso()}",
                    lastDay,
                    bill.Issued,
                    $"bills/{bill.Number}"
                )
                    is { } indemnity
            )
            {
                file.Record(new ItemRaised(indemnity));
            }
        }

        if (file.Account.Held)
        {
            file.Record(new HoldLifted());
        }
    }

    /// <summary>The documents that a draft makes, without numbers, the bill last. A preview stops here.</summary>
    public async Task<(
        List<Bill> Documents,
        BillFacts? Facts,
        IReadOnlyList<string> WaitsFor,
        IReadOnlyList<string> Doubts
    )> Prepare(TrackedAccount trial, DraftBill draft, IssuingBatch till)
    {
        var planned = await plans.PlanBill(trial, draft, trial.Account.PlanOf(till.Offers, till.Today), till.Today);
        var (items, itemsWaitFor) = OneOffItems.Collect(draft, till);
        if (planned is { WaitsFor.Count: > 0 } || itemsWaitFor.Count > 0)
        {
            return ([], null, [.. planned?.WaitsFor ?? [], .. itemsWaitFor], []);
        }

        var documents = BillMaker.Make(draft, planned, items, till);
        var facts = BillDocumentBuilder.CollectFacts(
            documents[^1],
            draft.Account,
            draft.TotalsOnceIssued,
            till.Debts(documents[^1].Supply)
        );
        return (
            documents,
            facts,
            [.. documents.SelectMany(document => till.SdiRejections(document, facts)).Distinct()],
            PlausibilityReview.FindDoubts(draft, documents[^1].Total, limits)
        );
    }
}
