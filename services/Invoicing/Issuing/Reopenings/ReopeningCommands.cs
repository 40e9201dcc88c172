using Billing.Invoicing.Accounts;
using Billing.Invoicing.Accounts.PlanState;
using Billing.Invoicing.Common;
using Billing.Invoicing.Plans.Sagas;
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
        var refunds = await LockUnpaidRefunds(work, ids);
        foreach (var tracked in accounts)
        {
            var account = tracked.Account;
            var events = streams.Single(stream => stream.Stored.Id == account.Id).Events;
            var reopening = new Reopening(sagas, tracked, account.PlanOf(offers, today), today);
            await reopening.Make(events, years[account.Id]);

            var payouts = events.OfType<BillIssued>().Where(issued => issued.Bill.Kind == Bills.BillKind.CreditNote);
            foreach (
                var refund in refunds[account.Id]
                    .ExceptBy(payouts.Select(issued => issued.Bill.Id), refund => refund.Id)
            )
            {
                work.Session.Delete(refund);
                tracked.Record(new CreditMoved(refund.Amount, refund.Id));
            }
        }
    }

    private static async Task<ILookup<string, Refund>> LockUnpaidRefunds(UnitOfWork work, List<string> supplies)
    {
        var ids = await work
            .Session.Query<Refund>()
            .Where(refund => refund.SupplyKey.IsOneOf(supplies))
            .Select(refund => refund.Id)
            .ToListAsync();
        await work.Lock(ids.Select(Locks.Refund));
        var refunds = await work.Session.LoadMany<Refund>(ids);
        return refunds.Where(refund => !refund.Paid).ToLookup(refund => refund.SupplyKey);
    }
}
