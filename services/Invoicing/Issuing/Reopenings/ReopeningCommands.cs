using Billing.Invoicing.Accounts;
using Billing.Invoicing.Accounts.PlanState;
using Billing.Invoicing.Plans.Sagas;
using Billing.Invoicing.Receivables;
using Billing.Invoicing.Receivables.Refunds;
using Billing.Platform.Storage;
using Billing.Platform.Verifying;
using Billing.Pricing.Offers;
using Marten;

namespace Billing.Invoicing.Issuing.Reopenings;

/// <summary>Lets closed accounts run on, once their ends are taken back.</summary>
internal sealed class ReopeningCommands(PlanSagas sagas)
{
    /// <param name="accounts">They are locked, and the caller saves them.</param>
    public async Task Reopen(
        UnitOfWork work,
        IReadOnlyList<TrackedAccount> accounts,
        IReadOnlyDictionary<OfferRef, Offer> offers,
        LocalDate today
    )
    {
        if (accounts.Count == 0)
        {
            return;
        }

        List<string> ids = [.. accounts.Select(tracked => tracked.Account.Id)];
        var streams = await StoreChecks.LoadEvents(work, accounts.Select(tracked => tracked.Account));
        var sagasOfAll = await work
            .Session.Query<PlanYearSaga>()
            .Where(year => year.SupplyKey.IsOneOf(ids))
            .ToListAsync();
        var years = (await StoreChecks.LoadEvents(work, sagasOfAll)).ToLookup(year => year.Stored.SupplyKey);
        var refunds = new RefundLedger();
        refunds.AddStored(await work.Session.LoadWhere<Refund>(ReceivablesStore.OfSupplies, ids));
        foreach (var tracked in accounts)
        {
            var account = tracked.Account;
            var events = streams.Single(stream => stream.Stored.Id == account.Id).Events;
            var reopening = new Reopening(sagas, tracked, account.PlanOf(offers, today), today);
            await reopening.Make(events, years[account.Id]);

            var payouts = events.OfType<BillIssued>().Where(issued => issued.Bill.Kind == Bills.BillKind.CreditNote);
            var unpaid = refunds.FindAll(account.Id).Where(refund => refund.IsFree);
            foreach (var refund in unpaid.ExceptBy(payouts.Select(issued => issued.Bill.Id), refund => refund.Id))
            {
                tracked.Record(new CreditMoved(refunds.Withdraw(refund.Id), refund.Id));
            }
        }

        ReceivablesBatch.SaveRefunds(work, refunds);
    }
}
