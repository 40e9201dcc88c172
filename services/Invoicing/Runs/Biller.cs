using Billing.Invoicing.Accounts;
using Billing.Invoicing.Bills;
using Billing.Invoicing.Extras;
using Billing.Invoicing.Plans;
using Billing.Pricing.Offers;
using Billing.Pricing.Rates;

namespace Billing.Invoicing.Runs;

/// <summary>What one batch of a run shares, and what it comes to.</summary>
internal sealed class Till(BillCounter counter, LocalDate today, IReadOnlyDictionary<OfferRef, Offer> offers, IReadOnlyDictionary<string, CostCopy> costs)
{
    public BillCounter Counter { get; private set; } = counter;

    public LocalDate Today { get; } = counter.DateOn(today);

    public IReadOnlyDictionary<OfferRef, Offer> Offers => offers;

    public IReadOnlyDictionary<string, CostCopy> Costs => costs;

    /// <summary>Those that one-off items need.</summary>
    public RateBook Rates { get; init; } = new([]);

    public List<Bill> Bills { get; } = [];

    public List<ClosedSupply> Closed { get; } = [];

    public List<OutlookRequest> Outlooks { get; } = [];

    /// <summary>Whether anything was asked for the first time, so that the run should wait for the answer.</summary>
    public bool Asked { get; set; }

    public Bill Number(Bill bill)
    {
        Counter = Counter.Next(Today);
        Bills.Add(bill with { Id = Bill.IdOf(Counter.Number)!, Number = Counter.Number });
        return Bills[^1];
    }
}

/// <summary>Bills one account: every bill that is due and ready, oldest first, and then a hold for whatever is not. It does no I/O.</summary>
internal sealed class Biller(PlanBilling plans, ReviewSettings limits)
{
    /// <param name="runDay">The day of the monthly run that makes months due.</param>
    public async Task Bill(Casefile file, LocalDate runDay, Till till)
    {
        var earlier = file.Account.Hold;
        while ((Draft.Of(file.Account, runDay, till.Offers) ?? OneOffItems.CreditAfterClosing(file.Account, till)) is { } draft)
        {
            var hold = new Hold(runDay, file.Account.Hold?.Since ?? runDay, draft.Unrated, draft.WaitsFor, [], null);
            var request = OutlookRequests.For(file, draft, runDay, till.Offers);
            var lacksOutlook = request is not null && request.Key != file.Account.Outlook?.Key;

            // What is asked for now comes within moments. Waiting for it makes one bill where there would be two.
            var asks = draft.Unrated.Except(earlier?.Unrated ?? []).Any() || (lacksOutlook && request!.Key != earlier?.Outlook);
            till.Asked |= asks;
            if (asks || lacksOutlook || !draft.CanIssue)
            {
                till.Closed.AddRange(draft.Unrated.Count > 0 ? [new ClosedSupply(file.Account.Supply!.Id, draft.Unrated.Max())] : []);
                till.Outlooks.AddRange(lacksOutlook ? [request!] : []);
                file.Record(new BillHeld(hold with { Outlook = request?.Key, WaitsFor = lacksOutlook ? [.. draft.WaitsFor, "rating's estimates"] : draft.WaitsFor }));
                return;
            }

            var trial = file.Copy();
            var (documents, waitsFor, doubts) = await Try(trial, draft, till);
            if (waitsFor.Count > 0 || (doubts.Count > 0 && file.Account.ReleasedDraft != draft.Key))
            {
                file.Record(new BillHeld(hold with { Outlook = request?.Key, WaitsFor = [.. draft.WaitsFor, .. waitsFor], Review = doubts, Draft = doubts.Count > 0 ? draft.Key : null }));
                return;
            }

            file.Adopt(trial);
            documents.ForEach(document => file.Record(new BillIssued(till.Number(document))));
        }

        if (file.Account.Held)
        {
            file.Record(new HoldLifted());
        }
    }

    /// <summary>The documents that a draft makes, without numbers, the bill last. A preview stops here.</summary>
    public async Task<(List<Bill> Documents, IReadOnlyList<string> WaitsFor, IReadOnlyList<string> Doubts)> Try(Casefile trial, Draft draft, Till till)
    {
        var planned = await plans.Plan(trial, draft, trial.Account.PlanOf(till.Offers, till.Today), till.Today);
        var (items, itemsWaitFor) = OneOffItems.Of(draft, till);
        if (planned is { WaitsFor.Count: > 0 } || itemsWaitFor.Count > 0)
        {
            return ([], [.. planned?.WaitsFor ?? [], .. itemsWaitFor], []);
        }

        var documents = BillMaker.Make(draft, planned, items, till.Today, till.Offers, till.Costs);
        return (documents, [], Review.Of(draft, documents[^1].Total, limits));
    }
}
