using Billing.Invoicing.Accounts;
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
    public static DraftBill? NextDraft(Account account, LocalDate runDay, IssuingContext context) =>
        DraftBill.FindDue(account, runDay, context.Offers) ?? GuaranteesOfOrigin.CreditAfterClosing(account, context);

    /// <param name="runDay">The day of the monthly run that makes months due.</param>
    public async Task Bill(TrackedAccount tracked, LocalDate runDay, IssuingContext context, IssuingResult result)
    {
        if (tracked.Account.BillsLagVoiding)
        {
            LeaveToVoiding(tracked);
            return;
        }

        var earlierHold = tracked.Account.Hold;
        DraftBill? justIssued = null;
        while (NextDraft(tracked.Account, runDay, context) is { } draft)
        {
            if (justIssued?.Kind == draft.Kind && justIssued.Key == draft.Key)
            {
                throw new InvalidOperationException("The bill is still due once it is issued, and would never stop.");
            }

            // What is asked for now comes within moments. Waiting for it makes one bill where there would be two.
            var estimates = NeededEstimates.Find(tracked, draft, runDay, context.Offers);
            var isFirstRequest = estimates.GoBeyond(earlierHold);
            if (isFirstRequest || estimates.MissingOutlook is not null || !draft.CanIssue)
            {
                result.Asked |= isFirstRequest;
                estimates.AddRequestsTo(result);
                tracked.Record(new BillHeld(BillHolds.ForEstimates(draft, runDay, estimates)));
                return;
            }

            var trial = tracked.CopyForTrial();
            var prepared = await Prepare(trial, draft, context);
            if (prepared.WaitsFor.Count > 0 || BillHolds.NeedsReview(draft, prepared))
            {
                tracked.Record(new BillHeld(BillHolds.ForPreparedBill(draft, runDay, estimates, prepared)));
                return;
            }

            tracked.Adopt(trial);
            justIssued = draft;
            foreach (var document in prepared.Documents)
            {
                tracked.Record(new BillIssued(result.Issue(document)));
            }

            if (LateBillIndemnities.RaisedBy(result.Bills[^1], draft, context) is { } indemnity)
            {
                tracked.Record(indemnity);
            }
        }

        if (tracked.Account.Held)
        {
            tracked.Record(new HoldLifted());
        }
    }

    /// <summary>Works a draft out, and checks it. A preview stops here.</summary>
    /// <param name="trial">Its plan takes the bill's steps, so pass a copy unless the account is thrown away.</param>
    public async Task<PreparedBill> Prepare(TrackedAccount trial, DraftBill draft, IssuingContext context)
    {
        var plan = trial.Account.PlanOf(context.Offers, context.Today);
        var planned = await plans.PlanBill(trial, draft, plan, context.Today);
        var oneOffs = OneOffItems.Collect(draft, context);
        List<string> waitsFor = [.. planned?.WaitsFor ?? [], .. oneOffs.WaitsFor];
        if (waitsFor.Count > 0)
        {
            return new PreparedBill(Documents: [], waitsFor, Doubts: []);
        }

        var maker = new BillMaker(draft, context);
        var bill = maker.MakeBill(planned, oneOffs.Items);
        var payouts = (planned?.Payouts ?? []).Select(maker.MakePayout);
        var unpaid = context.UnpaidDebts(bill.Supply);
        var facts = BillDocumentBuilder.CollectFacts(bill, draft.Account, draft.TotalsOnceIssued, unpaid) with
        {
            PartsOffer = new PartsOffers(draft, bill, context).Find(),
        };
        var documents = payouts.Append(bill).Select(document => new UnnumberedDocument(document, facts)).ToList();
        return new PreparedBill(
            documents,
            WaitsFor: context.FindSdiRejections(documents),
            Doubts: PlausibilityReview.FindDoubts(draft, bill.Total, limits)
        );
    }

    /// <summary>Nothing is billed until the earlier bills have followed the voiding, so any hold stays.</summary>
    private static void LeaveToVoiding(TrackedAccount tracked)
    {
        if (tracked.Account is { Retry: true, Hold: { } hold })
        {
            tracked.Record(new BillHeld(hold));
        }
    }
}
